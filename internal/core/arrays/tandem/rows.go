package tandem

import (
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
