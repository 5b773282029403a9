package spaced

import (
	"math/bits"
	"slices"

	"gapscan/internal/core"
)

const (
	// stepPeriods is how many of the longest periods lie between grid points, at least.
	stepPeriods = 256
	// probePeriods is how many of the longest periods are searched on each side of
	// a grid point, to learn whether an array comes near it.
	probePeriods = 12
	// maxUncut bounds a piece, in grid steps, so that an endless array costs linear time.
	maxUncut = 16
)

// Finder is one worker's scratch space. The zero value is ready for use.
type Finder struct {
	seq    *core.Seq
	limits Limits
	step   int // between grid points: a power of two, as chunks are. Tests lower it

	piece core.Span // the part of seq under search. Other positions count from its start
	text  []byte    // its letters as codes; empty until a seed needs them
	floor int       // no chain reaches left of this
	next  int       // seeds before this are skipped
	found []core.Feature

	lastSeen *[1 << (2 * seedLen)]uint16
	odds     odds
	unit     pattern
	chain    chain
	scratch
}

// scratch holds the buffers that keep nothing between calls.
type scratch struct {
	spacer  pattern
	cells   []cell
	costs   []int
	ballots []ballot
	elected []byte
	lengths []int
	words   map[uint32]struct{}
}

// Find appends, in row order, the arrays that start in starts, judged on the whole
// of seq, which is read as linear DNA. The limits must pass Check. It is quickest
// on spans of 256 kb or more.
func (f *Finder) Find(dst []core.Feature, seq *core.Seq, limits Limits, starts core.Span) []core.Feature {
	if limits != f.limits {
		f.limits, f.step = limits, 1<<bits.Len(uint(stepPeriods*limits.maxPeriod()))
	}
	if f.limits.MinCopies > seq.Len || f.limits.minLen() > seq.Len || starts.Start >= starts.End {
		return dst
	}
	f.seq = seq
	from := starts.Start / f.step
	for !f.cutsAt(from) {
		from--
	}
	for from*f.step < min(starts.End, seq.Len) {
		to := from + 1
		for !f.cutsAt(to) {
			to++
		}
		for _, array := range f.search(from*f.step, to*f.step) {
			if array.Start >= starts.Start && array.Start < starts.End && len(array.Detail.Copies) >= f.limits.MinCopies {
				dst = append(dst, array)
			}
		}
		from = to
	}
	f.seq = nil // a record may be large, and its reader recycles it
	return dst
}

// cutsAt reports whether pieces meet at the given grid point.
func (f *Finder) cutsAt(point int) bool {
	if !f.arrayNear(point) {
		return true
	}
	if point%maxUncut != 0 {
		return false
	}
	for back := 1; back < maxUncut; back++ {
		if !f.arrayNear(point - back) {
			return false
		}
	}
	return true
}

// arrayNear reports whether a cut at the grid point might take a copy from an array.
func (f *Finder) arrayNear(point int) bool {
	at, period := point*f.step, f.limits.maxPeriod()
	if at <= 0 || at >= f.seq.Len {
		return false
	}
	return slices.ContainsFunc(f.search(at-probePeriods*period, at+probePeriods*period), func(array core.Feature) bool {
		return array.Start-2*period < at && at < array.End+2*period
	})
}

// search returns the arrays of a piece, as if it were the whole sequence. They are valid until the next search.
func (f *Finder) search(start, end int) []core.Feature {
	f.piece = core.Span{Start: max(start, 0), End: min(end, f.seq.Len)}
	f.text, f.found, f.floor, f.next = f.text[:0], f.found[:0], 0, 0
	from := f.piece.Start
	for _, blank := range f.seq.BlanksFrom(from) {
		if blank.Start >= f.piece.End {
			break
		}
		f.scanSeeds(from, blank.Start)
		from = blank.End
	}
	f.scanSeeds(from, f.piece.End)
	return f.found
}
