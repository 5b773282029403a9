package tandem

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// complete lengthens an array that lacks a few letters of two copies, on the side where more of
// them agree. An alignment ends at its best score, so it leaves out a difference near a copy's end.
func (r *resolver) complete(a *array) {
	lack := 2*a.period - a.span().Len()
	if lack <= 0 || lack > 2+min(a.period/8, evidenceLen) {
		return
	}
	before, after := a.first, a.last
	before.later, after.later = before.later-lack, after.later+lack
	left, right := tally{-1, lack}, tally{-1, lack}
	if before.earlier() >= 0 {
		left = r.cross(before, a.first).tally()
	}
	if after.later <= r.seq.Len {
		right = r.cross(a.last, after).tally()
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
	const longestPeriod = 12
	span := a.span()
	if a.period > longestPeriod || span.Len() < 2*a.period {
		return
	}
	before, after := a.first, a.last
	before.later -= r.goesOn(align.Backward(r.seq, core.Span{End: span.Start + a.period}), a.period)
	after.later += r.goesOn(align.Forward(r.seq, core.Span{Start: span.End - a.period, End: r.seq.Len}), a.period)
	if before.earlier() < 0 || before == a.first && after == a.last {
		return
	}
	whole := a.plus(r.cross(before, a.first).tally())
	if whole = whole.plus(r.cross(a.last, after).tally()); whole.reaches(r.limits.MinIdentity) {
		a.first, a.last, a.tally = before, after, whole
	}
}

// goesOn returns how many letters after a ray's first copy align with that copy repeated.
func (r *resolver) goesOn(ray align.Ray, period int) int {
	const reach = 32
	r.codes = ray.AppendCodes(r.codes[:0], period, blankCode)
	if slices.Contains(r.codes, blankCode) {
		return 0
	}
	ray = ray.Skip(period)
	ray.Len = min(ray.Len, reach)
	r.cycle.fill(r.codes, reach+period)
	r.more = r.aligner.Extend(r.more[:0], ray, r.cycle.from(0), align.Limits{Penalty: 9, Drop: 16, MaxInserted: period / 2, MaxDeleted: period / 2})
	return r.more.Counts().A
}
