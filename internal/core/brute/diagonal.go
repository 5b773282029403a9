package brute

import (
	"cmp"
	"slices"
	"strings"

	"gapscan/internal/core"
)

// pair says how two letters compare.
type pair uint8

const (
	equal pair = iota
	unequal
	blank
)

func compare(a, b byte) pair {
	switch {
	case a == core.Blank || b == core.Blank:
		return blank
	case a == b:
		return equal
	}
	return unequal
}

// eachRow walks every diagonal of a type, and calls use with the row of each locus, whatever its gap.
// Without mismatches these are the maximal matches of at least minLen letters.
func eachRow(w []byte, kind core.Type, minLen, allowed int, use func(core.Feature)) {
	partner := slices.Clone(w)
	if kind == core.Inverted || kind == core.Complement {
		for i, letter := range w {
			partner[i] = "TGCA "[strings.IndexByte("ACGT ", letter)]
		}
	}
	// The first copy is read forward from left, and the second from right by step, until they meet or it ends.
	var pairs []pair
	walk := func(left, right, step int) {
		pairs = pairs[:0]
		for i, j := left, right; i < j && j < len(w); i, j = i+1, j+step {
			pairs = append(pairs, compare(w[i], partner[j]))
		}
		eachLocus(pairs, minLen, allowed, func(locus core.Span) {
			row, mismatches := bestStretch(pairs, locus, minLen)
			start, second := left+row.Start, min(right+step*row.Start, right+step*(row.End-1))
			use(core.Feature{Start: start, End: second + row.Len(), Period: second - start, Type: kind, Mismatches: uint32(mismatches)})
		})
	}
	for i := 1; i < len(w); i++ {
		if kind == core.Direct || kind == core.Complement {
			walk(0, i, 1)
		} else {
			walk(0, i, -1)
			walk(i, len(w)-1, -1)
		}
	}
}

// eachLocus calls use with each maximal stretch of hits that overlap or touch.
func eachLocus(pairs []pair, minLen, allowed int, use func(core.Span)) {
	var locus core.Span
	var counts [blank + 1]int // in the last minLen pairs
	for i, p := range pairs {
		if counts[p]++; i >= minLen {
			counts[pairs[i-minLen]]--
		}
		hit := core.Span{Start: i + 1 - minLen, End: i + 1}
		switch {
		case hit.Start < 0 || counts[blank] > 0 || counts[unequal] > allowed:
		case locus.Len() == 0:
			locus = hit
		case hit.Start <= locus.End:
			locus.End = hit.End
		default:
			use(locus)
			locus = hit
		}
	}
	if locus.Len() > 0 {
		use(locus)
	}
}

// bestStretch scores the stretches of at least minLen pairs in a locus. Of equals it returns the shortest, and then the first.
func bestStretch(pairs []pair, locus core.Span, minLen int) (best core.Span, bestMismatches int) {
	if !slices.Contains(pairs[locus.Start:locus.End], unequal) {
		return locus, 0
	}
	bestScore := -core.Unbounded
	for start := locus.Start; start+minLen <= locus.End; start++ {
		if start > locus.Start && pairs[start-1] == equal {
			continue // it would score more with that match
		}
		score, mismatches := 0, 0
		for end := start + 1; end <= locus.End; end++ {
			if pairs[end-1] == equal {
				score++
			} else {
				score, mismatches = score-2, mismatches+1
			}
			if score >= bestScore && end-start >= minLen && cmp.Or(score-bestScore, best.Len()-(end-start)) > 0 {
				best, bestScore, bestMismatches = core.Span{Start: start, End: end}, score, mismatches
			}
		}
	}
	return best, bestMismatches
}
