package kolpakov

import "gapscan/internal/core"

// repeatSearch finds FGR′_i: the repeats that start no later than the factor
// f_i and end in it. The frontier before f_i lies in the left copy, in the right
// copy or in the gap. Each table of LP below looks one letter past the last
// allowed end, to tell a repeat that ends there from one that goes on.
type repeatSearch struct {
	search
	alpha  core.Ratio
	minLen int
}

// findRepeats returns the maximal direct repeats within q's limits, in row order and without class.
func findRepeats(w *word, q *core.Repeats) []core.Feature {
	s := repeatSearch{search{word: w, wants: q.Admits}, q.Alpha, q.MinLen}
	// Of the repeats with one span, those with longer copies have the frontier in a copy, so mid goes last.
	return s.run(func(previous, f factor) {
		s.lrt(f)
		s.rrt(previous, f)
		s.mid(f)
	}).features(core.Direct)
}

// lrt finds the repeats whose left copy contains the frontier, in O(l_i) time.
// The right copy lies in f, so neither the period nor a copy is longer than f.
func (s *repeatSearch) lrt(f factor) {
	lp, ls := s.lp(f.Start, f.End+1), s.lsAcross(f.Start-f.Len(), f.Start, f.End)
	for p := 1; p <= f.Len(); p++ {
		// Adjacent copies that meet at the frontier both contain it. They are left to rrt.
		if right, left := int(lp[p]), int(ls[p]); right <= f.Len()-p && left < p {
			s.offer(f.Start, p, left, right)
		}
	}
}

// rrt finds the repeats whose right copy contains the frontier, in
// O(α(l_{i−1}+l_i)) time. That copy starts after the previous factor does, or
// the left copy would have been the source of a longer factor.
func (s *repeatSearch) rrt(previous, f factor) {
	maxPeriod := s.alpha.Floor(previous.Len() - 1 + f.Len())
	lp := s.lpAcross(f.Start-maxPeriod, f.Start, f.End+1)
	ls := s.ls(previous.Start-maxPeriod, f.Start)
	for p := 1; p < len(lp); p++ {
		if right := int(lp[p]); 0 < right && right <= f.Len() {
			s.offer(f.Start-p, p, int(ls[p]), right)
		}
	}
}

// mid finds the repeats that have the frontier inside their gap, in O(α²l_i) time.
//
// Let the right copy be [x, y), counted from the start of f. The gap is longer
// than x and at most α−1 times the copy, so x < y·(α−1)/α. Marks that shrink from
// l_i by that ratio, the paper's d_s−1, therefore leave no such copy between them.
func (s *repeatSearch) mid(f factor) {
	for outer := f.Len(); outer > s.minLen; {
		inner := outer - s.alpha.Inverse().Ceil(outer)
		if inner > 0 {
			s.midBetween(f.Start, inner, outer)
		}
		outer = inner
	}
}

// midBetween finds MP_s: the repeats of mid whose right copy covers the letter
// at frontier+inner but not the one at frontier+outer. It takes O(α·outer) time.
func (s *repeatSearch) midBetween(frontier, inner, outer int) {
	mark, maxPeriod := frontier+inner, s.alpha.Floor(outer-1)
	lp := s.lpAcross(mark-maxPeriod, mark, frontier+outer+1)
	ls := s.ls(frontier-maxPeriod, mark)
	for p := 1; p < len(lp); p++ {
		right, left := int(lp[p]), int(ls[p])
		betweenMarks := 0 < right && right <= outer-inner
		frontierInGap := mark-p+right < frontier && frontier < mark-left
		if betweenMarks && frontierInGap {
			s.offer(mark-p, p, left, right)
		}
	}
}
