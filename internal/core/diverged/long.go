package diverged

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
)

// findLong aligns the pairs that tiles would miss or each align anew. Seeds of two
// direct copies are a gap and a whole copy apart, so they can lie beyond any window,
// and an inverted pair can start far from where its copies come near each other.
// Such copies are long, so one seed in 64 is enough, and a hit counts only at the
// end of a trail whose length suits its distance. Arrays seed nothing here.
func (s *scanner) findLong(r *record) (found findings) {
	const partners, trailShift = 8, 7
	if len(r.tiles) == 1 && r.window >= r.starts.Len() {
		return found
	}
	s.covered.reset(r.starts.Len())
	s.trails.reset(r.starts.Len() >> trailShift)
	var x index
	shape := weight16
	if r.starts.Len() < 1<<(2*weight12.weight) {
		shape = weight12
	}
	seeds := newSeeding(shape, fewCentres, s.sizes.slack, s.identity.share())
	for start := r.starts.Start; start < r.starts.End; start += maxIndexLen / 2 {
		view := r.clip(core.Span{Start: start, End: start + maxIndexLen})
		x.build(r.text, seeds, view, nil, view.Len())
		// On a circle, the inner end of an inverted pair may lie beyond the turn in which it starts.
		firsts := core.Span{Start: start, End: min(start+maxIndexLen/2, r.starts.End+r.turn/2)}
		s.hits.each(&x, firsts, r.starts.Len(), partners, s.query.Types, func(at anchor) {
			beyond := at.distance() - s.query.MaxGap
			if s.covered.covers(at) || !r.mayBeShorterWay(at) || at.kind == core.Inverted && beyond > 4*s.sizes.slack ||
				s.trails.trail(at.band(trailShift), at.left, s.sizes.slack/2) < max(s.sizes.slack/4, beyond/32) ||
				s.inArray(r, at.left) || s.inArray(r, at.right) {
				return
			}
			al := s.alignPair(r, at, &found)
			found.paths = append(found.paths, alignment{al.place, slices.Clone(al.path), al.counts})
		})
	}
	slices.SortStableFunc(found.paths, func(a, b alignment) int { return cmp.Compare(a.left.Start, b.left.Start) })
	return found
}

func (s *scanner) inArray(r *record, at int) bool {
	return s.blockArrays(r, at/s.sizes.block).around(at).Len() > 0
}
