// Package brute computes features straight from their definitions. It is the
// oracle that tests hold the engines against, and takes quadratic time or more.
// It reads a query's fields and calls none of its methods, so it shares no fault with them.
package brute

import (
	"cmp"
	"slices"
	"strings"

	"gapscan/internal/core"
)

// Find returns the features of letters, as core.Pack takes them, in row order.
func Find(letters []byte, query core.Query) []core.Feature {
	return find(letters, query, core.Span{End: len(letters)})
}

// FindCircular is Find with maximality judged around the circle.
func FindCircular(letters []byte, query core.Query) (kept []core.Feature) {
	n, turnsAround, once := len(letters), 1, false
	if q, ok := query.(*core.Repeats); ok {
		if once = q.Once; q.Mismatches > 0 {
			turnsAround = 2 // a locus can be longer than its row
		}
	}
	origin := turnsAround * n
	for _, f := range find(slices.Repeat(letters, 2*turnsAround+1), query, core.Span{Start: origin, End: origin + n}) {
		f.Start, f.End = f.Start-origin, f.End-origin
		if f.End-f.Start <= n && (!once || isShorterWay(f, n)) {
			kept = append(kept, f)
		}
	}
	return kept
}

// isShorterWay sets a pair against the same copies taken the other way round a circle of n letters.
func isShorterWay(f core.Feature, n int) bool {
	otherStart, otherPeriod := (f.Start+f.Period)%n, n-f.Period
	return cmp.Or(f.Period-otherPeriod, f.Start-otherStart) < 0
}

func find(w []byte, query core.Query, starts core.Span) (found []core.Feature) {
	switch q := query.(type) {
	case *core.Repeats:
		found = classed(w, repeats(w, q, starts), q.Classes)
	case *core.Subreps:
		found = classed(w, subreps(w, q, starts), q.Classes)
	case *core.Runs:
		found = runs(w, q, starts)
	}
	slices.SortFunc(found, func(a, b core.Feature) int {
		return cmp.Or(a.Start-b.Start, a.End-b.End, strings.Compare(a.Type.String(), b.Type.String()), a.Period-b.Period)
	})
	return found
}

func holds(span core.Span, position int) bool { return span.Start <= position && position < span.End }

func classed(w []byte, features []core.Feature, wanted core.Set[core.Class]) (kept []core.Feature) {
	for _, f := range features {
		if f.Class = Class(w[f.Start : f.End-f.Period]); wanted.Has(f.Class) {
			kept = append(kept, f)
		}
	}
	return kept
}

func repeats(w []byte, q *core.Repeats, starts core.Span) (found []core.Feature) {
	for _, kind := range q.Types.Members() {
		eachRow(w, kind, q.MinLen, q.Mismatches, func(f core.Feature) {
			copyLen := f.End - f.Start - f.Period
			gap := f.Period - copyLen
			if holds(starts, f.Start) && q.MinGap <= gap && gap <= q.MaxGap && f.Period*q.Alpha.Den <= copyLen*q.Alpha.Num {
				found = append(found, f)
			}
		})
	}
	return found
}

func subreps(w []byte, q *core.Subreps, starts core.Span) (found []core.Feature) {
	eachRow(w, core.Direct, q.MinLen, 0, func(f core.Feature) {
		length := f.End - f.Start
		if holds(starts, f.Start) && length < 2*f.Period && length*q.Delta.Den >= f.Period*(q.Delta.Den+q.Delta.Num) &&
			MinPeriod(w[f.Start:f.End]) == f.Period {
			f.Type = core.Subrepetition
			found = append(found, f)
		}
	})
	return found
}

func runs(w []byte, q *core.Runs, starts core.Span) (found []core.Feature) {
	eachRow(w, core.Direct, 1, 0, func(f core.Feature) {
		length := f.End - f.Start
		hasCopies := func(c core.CopyCount) bool { return c.Period == f.Period && length >= c.Copies*c.Period }
		if holds(starts, f.Start) && length >= 2*f.Period && length >= q.MinLen && q.MinPeriod <= f.Period && f.Period <= q.MaxPeriod &&
			length*q.MinExponent.Den >= f.Period*q.MinExponent.Num && (len(q.MinCopies) == 0 || slices.ContainsFunc(q.MinCopies, hasCopies)) &&
			MinPeriod(w[f.Start:f.End]) == f.Period {
			f.Type, f.Class = core.Run, core.NoClass
			found = append(found, f)
		}
	})
	return found
}

// periodicPrefix returns the length of the longest prefix of w that has the given period.
func periodicPrefix(w []byte, period int) int {
	length := period
	for length < len(w) && w[length] != core.Blank && w[length-period] == w[length] {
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
