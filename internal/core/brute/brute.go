// Package brute computes features straight from their definitions. It is the
// oracle that tests hold the engines against, and takes quadratic time or more.
package brute

import (
	"slices"
	"strings"

	"gapscan/internal/core"
)

// Find returns the features of letters, as core.Pack takes them, in row order.
func Find(letters []byte, query core.Query) (found []core.Feature) {
	switch q := query.(type) {
	case *core.Repeats:
		found = classed(letters, repeats(letters, q), q.Classes)
	case *core.Subreps:
		found = classed(letters, subreps(letters, q), q.Classes)
	case *core.Runs:
		found = runs(letters, q)
	}
	slices.SortFunc(found, core.Compare)
	return found
}

func classed(w []byte, features []core.Feature, wanted core.Set[core.Class]) (kept []core.Feature) {
	for _, f := range features {
		if f.Class = Class(w[f.Start : f.End-f.Period]); wanted.Has(f.Class) {
			kept = append(kept, f)
		}
	}
	return kept
}

func repeats(w []byte, q *core.Repeats) (found []core.Feature) {
	if q.Types.Has(core.Direct) {
		found = direct(w, func(f core.Feature) bool { return q.Admits(f.End-f.Start-f.Period, f.Period) })
	}
	for _, kind := range []core.Type{core.Inverted, core.Mirror} {
		if q.Types.Has(kind) {
			found = append(found, reflected(w, q, kind)...)
		}
	}
	return found
}

func subreps(w []byte, q *core.Subreps) []core.Feature {
	found := slices.DeleteFunc(repeats(w, q.Repeats()), func(f core.Feature) bool { return MinPeriod(w[f.Start:f.End]) != f.Period })
	for i := range found {
		found[i].Type = core.Subrepetition
	}
	return found
}

func runs(w []byte, q *core.Runs) []core.Feature {
	found := direct(w, func(f core.Feature) bool {
		return f.End-f.Start >= 2*f.Period && q.Admits(f.End-f.Start, f.Period) && MinPeriod(w[f.Start:f.End]) == f.Period
	})
	for i := range found {
		found[i].Type, found[i].Class = core.Run, core.NoClass
	}
	return found
}

// FindCircular is Find with maximality judged around the circle.
func FindCircular(letters []byte, q core.Query) (kept []core.Feature) {
	n := len(letters)
	for _, f := range Find(slices.Repeat(letters, 3), q) {
		f.Start, f.End = f.Start-n, f.End-n
		if f.Start >= 0 && f.Start < n && f.End-f.Start <= n {
			kept = append(kept, f)
		}
	}
	return kept
}

func equal(a, b byte) bool { return a == b && a != core.Blank }

// direct walks every diagonal, and returns the maximal matches that are wanted.
func direct(w []byte, wanted func(core.Feature) bool) (found []core.Feature) {
	for period := 1; period < len(w); period++ {
		for start := 0; start+period < len(w); start++ {
			end := start + period
			for end < len(w) && equal(w[end-period], w[end]) {
				end++
			}
			if f := (core.Feature{Start: start, End: end, Period: period}); end > start+period && wanted(f) {
				found = append(found, f)
			}
			start = end - period
		}
	}
	return found
}

// reflected tries every pair of outer ends and matches inward from them.
func reflected(w []byte, q *core.Repeats, kind core.Type) (found []core.Feature) {
	partner := slices.Clone(w)
	if kind == core.Inverted {
		for i, letter := range w {
			partner[i] = "TGCA "[strings.IndexByte("ACGT ", letter)]
		}
	}
	for start := range w {
		for end := start + 2; end <= len(w); end++ {
			if start > 0 && end < len(w) && equal(w[start-1], partner[end]) {
				continue
			}
			copyLen := 0
			for 2*(copyLen+1) <= end-start && equal(w[start+copyLen], partner[end-1-copyLen]) {
				copyLen++
			}
			if period := end - start - copyLen; q.Admits(copyLen, period) {
				found = append(found, core.Feature{Start: start, End: end, Period: period, Type: kind})
			}
		}
	}
	return found
}

// periodicPrefix returns the length of the longest prefix of w that has the given period.
func periodicPrefix(w []byte, period int) int {
	length := period
	for length < len(w) && equal(w[length-period], w[length]) {
		length++
	}
	return length
}

// MinPeriod returns the smallest period of w.
func MinPeriod(w []byte) int {
	period := 1
	for periodicPrefix(w, period) < len(w) {
		period++
	}
	return period
}

// Class returns the class of a repeat with the given first copy.
func Class(first []byte) core.Class {
	if 2*MinPeriod(first) <= len(first) {
		return core.Periodic
	}
	backward := slices.Clone(first)
	slices.Reverse(backward)
	for period := 1; 2*period <= len(first); period++ {
		length := max(periodicPrefix(first, period), periodicPrefix(backward, period))
		if length >= 2*period && 2*length >= len(first) {
			return core.Semiperiodic
		}
	}
	return core.Ordinary
}
