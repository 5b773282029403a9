package tandem

import (
	"bytes"
	"slices"

	"gapscan/internal/core"
)

// resolver is the scratch space in which islands become rows.
type resolver struct {
	tracer
	limits Limits
	window window
	cycle  cycle
	codes  []byte
	poll   poll
}

// resolve appends the rows of an island, in no order.
func (r *resolver) resolve(rows []core.Feature, seq *core.Seq, pieces []*piece) []core.Feature {
	r.seq = seq
	for _, a := range r.settle(r.admitted(pieces)) {
		span := a.span()
		if !r.limits.wants(span.Len(), a.period) {
			continue
		}
		detail := &core.Detail{CopyLen: len(a.unit), Equal: a.equal, Columns: a.columns, Unit: a.unit}
		if a.higher != nil {
			detail.HigherPeriod = a.higher.period
		}
		rows = append(rows, core.Feature{Start: span.Start, End: span.End, Period: a.period, Type: core.Tandem, Class: core.NoClass, Detail: detail})
	}
	return rows
}

// admitted joins pieces into arrays, and returns those that may become rows.
func (r *resolver) admitted(pieces []*piece) []*array {
	return slices.DeleteFunc(r.join(pieces), func(a *array) bool {
		r.complete(a)
		r.polish(a)
		return !r.admits(a)
	})
}

// settle chooses among arrays and gives the chosen their units. That may bring new arrays, and
// then the choice is made again.
func (r *resolver) settle(arrays []*array) []*array {
	for {
		choose(arrays)
		var next []*array
		changed := false
		for _, a := range arrays {
			stays := true
			var added []*array
			switch {
			case a.dropped && !a.parted:
				added, a.parted = r.refit(a, a.period, a.left...), true
			case !a.dropped && a.unit == nil:
				stays, added = r.elect(a)
			}
			if changed = changed || !stays || len(added) > 0; stays {
				next = append(next, a)
			}
			next = append(next, added...)
		}
		if !changed {
			return slices.DeleteFunc(arrays, isDropped)
		}
		arrays = next
	}
}

// elect gives an array its unit, and reports whether it stays. If the unit is a shorter one repeated,
// the array makes way for those of that period, and for what they leave of it. So it does if only a part
// follows the unit: a few differences between neighbours turn one microsatellite into another.
func (r *resolver) elect(a *array) (stays bool, successors []*array) {
	var follows core.Span
	a.unit, follows = r.consensus(a)
	root, span := rootLen(a.unit), a.span()
	switch {
	case root < len(a.unit) || !kin(root, a.period):
		successors = r.refit(a, root, span)
	case span.Len()-follows.Len() > root+2 && a.refits < mostRefits:
		successors = r.refit(a, root, follows)
		if len(successors) == 0 && follows.Len() > 0 {
			return false, r.refit(a, a.period, around(span, follows, a.period)...)
		}
	default:
		// Between a few copies, the usual distance is that of any two; the unit's length is the better guess.
		if span.Len() < samples*a.period || a.period < microPeriod {
			a.period = root
		}
		return r.admits(a), nil
	}
	if len(successors) == 0 {
		return false, nil
	}
	taken := core.Span{Start: successors[0].span().Start, End: successors[len(successors)-1].span().End}
	return false, append(successors, r.refit(a, a.period, around(span, taken, a.period)...)...)
}

// around returns what a part leaves of span on either side.
func around(span, part core.Span, period int) []core.Span {
	return []core.Span{{Start: span.Start, End: part.Start + leeway(period)}, {Start: part.End - leeway(period), End: span.End}}
}

// leeway is how far an array may reach into its neighbour, as those of a compound microsatellite do.
func leeway(period int) int { return min(period, 12) }

// mostRefits bounds how often an array is cut from another, so that the work on it ends.
const mostRefits = 3

// refit returns the arrays of a period in some stretches of an array.
func (r *resolver) refit(a *array, period int, stretches ...core.Span) (arrays []*array) {
	for _, span := range stretches {
		span = core.Span{Start: max(span.Start, a.span().Start), End: min(span.End, a.span().End)}
		if a.refits == mostRefits || span.Len() < max(2*period, r.limits.shortest()) {
			continue
		}
		whole := r.cross(point{span.Start + period, period}, point{span.End, period})
		var pieces []*piece
		for _, p := range r.stretches(nil, whole, r.limits.MinIdentity, func(t *trail) bool { return t.score() >= leastPieceScore }) {
			pieces = append(pieces, &p)
		}
		arrays = append(arrays, r.admitted(pieces)...)
	}
	for _, b := range arrays {
		b.refits = a.refits + 1
	}
	return arrays
}

// rootLen returns the length of the shortest word of which unit is a power.
func rootLen(unit []byte) int {
	for root := 1; 2*root <= len(unit); root++ {
		if len(unit)%root == 0 && bytes.Equal(unit[root:], unit[:len(unit)-root]) {
			return root
		}
	}
	return len(unit)
}
