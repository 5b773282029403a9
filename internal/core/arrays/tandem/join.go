package tandem

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// array is a series of pieces of about one period. Its tally is that of one alignment
// of all but its last copy with all but its first.
type array struct {
	first, last mark
	period      int
	anchor      int
	tally
	parts []*piece

	unit    []byte
	higher  *array
	dropped bool
}

func (a *array) span() core.Span { return core.Span{Start: a.first.earlier(), End: a.last.later} }

// longestBreak is the most letters between two pieces of one array: a ruined copy spoils the
// alignment for two periods.
func longestBreak(period int) int { return period + min(period, 20_000) + 16 }

// join makes arrays of an island's pieces, which it reorders.
func (r *resolver) join(pieces []*piece) []*array {
	slices.SortStableFunc(pieces, func(p, q *piece) int {
		return cmp.Or(cmp.Compare(p.first().later, q.first().later), cmp.Compare(q.last().later, p.last().later))
	})
	var all, open []*array
	for _, p := range pieces {
		open = slices.DeleteFunc(open, func(a *array) bool { return p.first().later-a.last.later > longestBreak(a.period) })
		if !slices.ContainsFunc(open, func(a *array) bool { return kin(a.period, p.period) && r.attach(a, p) }) {
			a := &array{first: p.first(), last: p.last(), period: p.period, anchor: p.anchor, tally: p.tally, parts: []*piece{p}}
			all, open = append(all, a), append(open, a)
		}
	}
	for _, a := range all {
		r.settlePeriod(a)
	}
	return all
}

// attach adds a piece to an array, and reports whether it belongs there.
func (r *resolver) attach(a *array, p *piece) bool {
	next := slices.IndexFunc(p.marks, func(m mark) bool { return m.later >= a.last.later && m.earlier() >= a.last.earlier() })
	if next < 0 {
		return !p.markedlyBetter(a.tally) || p.period == a.period // it lies inside
	}
	var rest tally
	for _, m := range p.marks[next+1:] {
		rest = rest.plus(m.tally())
	}
	// Letters that neither alignment could cross cost at least half a point each.
	gap := p.marks[next].later - a.last.later
	if next == 0 && gap > 2*min(a.score(), p.score()) || gap > longestBlank && r.blanksIn(core.Span{Start: a.last.earlier(), End: p.marks[next].later}) > longestBlank {
		return false
	}
	whole := a.plus(r.cross(a.last, p.marks[next], a.period)).plus(rest)
	if !whole.reaches(r.limits.MinIdentity) || next == 0 && whole.score() < max(a.score(), p.score()) {
		return false
	}
	if p.columns > a.columns {
		a.period = p.period
	}
	a.last, a.tally, a.parts = p.last(), whole, append(a.parts, p)
	return true
}

// longestBlank is the most blanks that a join crosses. More are a gap in the assembly.
const longestBlank = 100

func (r *resolver) blanksIn(span core.Span) (count int) {
	for _, blank := range r.seq.BlanksFrom(span.Start) {
		if blank.Start >= span.End {
			break
		}
		count += shared(blank, span)
	}
	return count
}

// cross aligns the letters between two points.
func (r *resolver) cross(from, to mark, period int) tally {
	earlier := unpack(&r.rooms[0], r.seq, core.Span{Start: from.earlier(), End: to.earlier()})
	later := unpack(&r.rooms[1], r.seq, core.Span{Start: from.later, End: to.later})
	band := r.limits.band(period)
	band.Width = min(band.Width, int(from.distance)-1)
	return tallyOf(r.walker.Cross(earlier, later, band))
}

// settlePeriod takes the median of the pieces' periods, and the anchor of the longest that has it.
func (r *resolver) settlePeriod(a *array) {
	r.periods = r.periods[:0]
	for _, p := range a.parts {
		r.periods = append(r.periods, weighted{p.period, p.columns})
	}
	a.period = median(r.periods)
	longest := 0
	for _, p := range a.parts {
		if p.period == a.period && p.columns > longest {
			a.anchor, longest = p.anchor, p.columns
		}
	}
}

// complete lengthens an array that lacks a few letters of two copies, on the side where more of
// them agree. An alignment ends at its best score, so it leaves out a difference near a copy's end.
func (r *resolver) complete(a *array) {
	lack := 2*a.period - a.span().Len()
	if lack <= 0 || lack > 2+a.period/8 {
		return
	}
	before, after := a.first, a.last
	before.later, after.later = before.later-lack, after.later+lack
	left, right := tally{-1, lack}, tally{-1, lack}
	if before.earlier() >= 0 {
		left = r.cross(before, a.first, a.period)
	}
	if after.later <= r.seq.Len {
		right = r.cross(a.last, after, a.period)
	}
	switch {
	case right.equal >= max(left.equal, 0):
		a.last, a.tally = after, a.plus(right)
	case left.equal >= 0:
		a.first, a.tally = before, a.plus(left)
	}
}

// polish lengthens an array of a short period over a stray letter near its ends. Against the
// neighbouring copies that letter is two differences, and against the unit only one.
func (r *resolver) polish(a *array) {
	const longestPeriod, reach = 12, 32
	span, p := a.span(), a.period
	if p > longestPeriod || span.Len() < 2*p {
		return
	}
	further := func(letters []byte) (taken int) { // letters starts with the array's outermost copy
		strides := r.walker.Extend(letters[p:], repeated(&r.rooms[1], letters[:p], 2*reach), align.Band{Width: p / 2, Cost: 70, Drop: 8})
		for _, s := range strides {
			taken += int(s.Equal) + int(s.A)
		}
		return taken
	}
	before, after := a.first, a.last
	before.later -= further(reversed(&r.rooms[2], unpack(&r.rooms[0], r.seq, core.Span{Start: max(0, span.Start-reach), End: span.Start + p})))
	after.later += further(unpack(&r.rooms[0], r.seq, core.Span{Start: span.End - p, End: min(r.seq.Len, span.End+reach)}))
	if whole := a.plus(r.cross(before, a.first, p)).plus(r.cross(a.last, after, p)); whole.reaches(r.limits.MinIdentity) {
		a.first, a.last, a.tally = before, after, whole
	}
}

func shared(a, b core.Span) int { return max(0, min(a.End, b.End)-max(a.Start, b.Start)) }

// resolver is the scratch space in which islands become rows.
type resolver struct {
	limits  Limits
	seq     *core.Seq
	walker  align.Walker
	rooms   [3][]byte
	periods []weighted
	poll    poll
}
