package align

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"
)

// A Walker aligns unpacked letters within a hard band of diagonals, as a sequence laid
// against itself needs: without the band it would find the diagonal on which all letters agree.
//
// It is greedy. Wave d holds, for each diagonal, the furthest point that d differences reach.
// Whenever the leading point ends a long exact match, the path to it is settled and the waves
// start afresh from there. So they stay narrow, and memory does not grow with the length.
//
// Letters are bytes below Unmatched. Every slice of them needs Slack more bytes of capacity.
// The zero value is ready, and what a method returns is valid until the next call.
type Walker struct {
	cells   []int32 // each wave's points, as letters of a, between two dead cells on either side
	waves   []walkerWave
	strides []Stride
}

const (
	// Unmatched is the letter that equals nothing, not even itself.
	Unmatched = 0x80
	// Slack is how far a Walker may read past the end of its letters.
	Slack = 8
	// Point is the score of an equal pair. A Band's Cost is in the same measure.
	Point = 16
)

// Band says where an alignment may go and when it gives up.
type Band struct {
	Width int // the furthest diagonal on either side of the first
	Cost  int // what a substitution or a gap's letter scores less than an equal pair
	Drop  int // the alignment ends once it has lost this many equal pairs' worth
}

// Stride is one difference and the equal pairs after it. The difference takes A letters of a
// and B of b, each 0 or 1. Only an alignment's first stride has none.
type Stride struct {
	Equal int32
	A, B  uint8
}

// walkerWave places a wave: diagonal k is cells[zero+k].
type walkerWave struct{ zero, low, high int }

// walkerPoint is a cell of a wave. Its diagonal is the letters taken of b less those of a.
type walkerPoint struct{ wave, diagonal, taken, score int }

const (
	unmatchedBytes = Unmatched * 0x0101010101010101

	deadCell     = -1 << 30
	settlingRun  = 14      // equal pairs that are taken to lie on the best path
	settlingSize = 1 << 14 // cells after which the path is settled without such a run
	leastLag     = 14      // how far a point may trail the leading one, in letters of a and b together; more while the score falls
	leastDrop    = 12      // a weak alignment may lose this and its own score, however large Drop is
)

// Extend returns the best alignment that it finds of a prefix of a with a prefix of b.
func (w *Walker) Extend(a, b []byte, band Band) []Stride {
	w.walk(a, b, band, false)
	return w.strides
}

// Cross aligns all of a with all of b, however unlike they are. It looks Drop letters around
// for a better path, and leaves the band only at the end, for the letters that one side has over.
func (w *Walker) Cross(a, b []byte, band Band) []Stride {
	i, j := w.walk(a, b, band, true)
	for ; i < len(a) || j < len(b); i, j = i+1, j+1 {
		var rest Stride
		if i < len(a) {
			rest.A = 1
		}
		if j < len(b) {
			rest.B = 1
		}
		w.strides = append(w.strides, rest)
	}
	return w.strides
}

// walk settles one stretch after another, and returns the letters taken of a and b.
func (w *Walker) walk(a, b []byte, band Band, forced bool) (i, j int) {
	i = slideBytes(a, b, 0, 0)
	j = i
	w.strides = append(w.strides[:0], Stride{Equal: int32(i)})
	for score, more := i*Point, true; more && i < len(a) && j < len(b); {
		var to walkerPoint
		drop := band.Drop * Point
		if !forced {
			drop = min(drop, leastDrop*Point+score)
		}
		to, more = w.search(a[i:], b[j:], -band.Width-(j-i), band.Width-(j-i), band.Cost, drop, forced)
		w.traceBack(to)
		i, j, score = i+to.taken, j+to.taken+to.diagonal, score+to.score
	}
	return i, j
}

// search sends waves from a difference at the start of a and b, on diagonals from least to most.
// It returns the point to settle on, and whether the alignment may go on from there.
func (w *Walker) search(a, b []byte, least, most, cost, drop int, forced bool) (best walkerPoint, more bool) {
	w.cells = append(w.cells[:0], deadCell, deadCell, 0, deadCell, deadCell)
	w.waves = append(w.waves[:0], walkerWave{zero: 2})
	peak := 0
	for d := 1; ; d++ {
		last := w.waves[d-1]
		low, high := max(last.low-1, least), min(last.high+1, most)
		at, width := len(w.cells), high-low+1
		w.cells = slices.Grow(w.cells, width+2)[:at+width+2]
		before, wave := w.cells[last.zero+low-1:][:width+2], w.cells[at:]
		lead, ended := advanceWalk(wave[:width], before, a, b, low)
		wave[width], wave[width+1] = deadCell, deadCell

		taken, diagonal := int(wave[lead]), low+lead
		reach := 2*taken + diagonal
		point := walkerPoint{d, diagonal, taken, reach*(Point/2) - d*cost}
		peak = max(peak, point.score)
		floor := reach - leastLag - min(3*(peak-point.score), drop)/Point
		if !forced {
			floor = max(floor, (best.score-drop+d*cost)/(Point/2))
		}
		if reach < floor {
			return best, false
		}
		first, final := 0, width-1
		for ; 2*int(wave[first])+low+first < floor; first++ {
			wave[first] = deadCell
		}
		for ; 2*int(wave[final])+low+final < floor; final-- {
			wave[final] = deadCell
		}
		w.waves = append(w.waves, walkerWave{at - low, low + first, low + final})

		if forced || point.score > best.score {
			best = point
			run := taken - int(max(before[lead], before[lead+1]+1, before[lead+2]+1))
			if run >= settlingRun || len(w.cells) > settlingSize {
				return best, true
			}
		}
		if ended {
			return best, forced
		}
	}
}

// advance fills a wave, whose first diagonal is low, from the one before, which starts a diagonal
// lower. It returns the index of the furthest point, and whether any has used up a or b.
func advanceWalk(wave, before []int32, a, b []byte, low int) (lead int, ended bool) {
	furthest, long := advanceBriefly(wave, before, a, b, low)
	if reach := furthest >> leadBits; long < 0 && reach < 2*len(a) && reach+2*low+len(wave) <= 2*len(b) {
		return furthest & (1<<leadBits - 1), false
	}
	for ; long >= 0; long-- {
		// Only the cells that took eight pairs may go on; the test for that is cheaper than the slide.
		if i := int(wave[long]); i < len(a) && i+low+long < len(b) && a[i] == b[i+low+long] {
			i += slideBytes(a, b, i, i+low+long)
			wave[long], furthest = int32(i), max(furthest, (2*i+long)<<leadBits|long)
		}
	}
	if reach := furthest >> leadBits; reach < 2*len(a) && reach+2*low+len(wave) <= 2*len(b) {
		return furthest & (1<<leadBits - 1), false
	}
	furthest = -1
	for n, taken := range wave {
		limit := min(len(a), len(b)-low-n)
		i := min(int(taken), limit)
		wave[n], ended, furthest = int32(i), ended || i == limit, max(furthest, (2*i+n)<<leadBits|n)
	}
	return furthest & (1<<leadBits - 1), ended
}

const leadBits = 24

// advanceBriefly is advance for runs of up to eight pairs, with no care for the ends, and free of
// branches. It returns the furthest reach above its index, and the last cell whose run may go on, or -1.
func advanceBriefly(wave, before []int32, a, b []byte, low int) (furthest, long int) {
	larger := func(x, y int) int { return x + (y-x)&((x-y)>>63) } // max would branch
	startA, startB := unsafe.Pointer(unsafe.SliceData(a)), unsafe.Pointer(unsafe.SliceData(b))
	before, long = before[:len(wave)+2], -1
	for n := range wave {
		i := larger(int(before[n]), larger(int(before[n+1]), int(before[n+2]))+1)
		word := binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(startA, i))[:])
		unequal := word ^ binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(startB, i+low+n))[:]) | word&unmatchedBytes
		if unequal == 0 {
			long = n
		}
		i += bits.TrailingZeros64(unequal) >> 3
		wave[n] = int32(i)
		furthest = max(furthest, (2*i+n)<<leadBits|n)
	}
	return furthest, long
}

// traceBack appends the strides that lead to a point.
func (w *Walker) traceBack(to walkerPoint) {
	base := len(w.strides) - 1
	w.strides = slices.Grow(w.strides, to.wave)[:base+1+to.wave]
	k, taken := to.diagonal, int32(to.taken)
	for d := to.wave; d > 0; d-- {
		before := w.cells[w.waves[d-1].zero+k-1:][:3]
		stride, from := Stride{A: 1, B: 1}, 1
		if before[2] > before[1] {
			stride, from = Stride{A: 1}, 2
		}
		if before[0] > before[from]+1 {
			stride, from = Stride{B: 1}, 0
		}
		stride.Equal = taken - before[from] - int32(stride.A)
		w.strides[base+d] = stride
		k, taken = k+from-1, before[from]
	}
}

// unequalBytes has a byte that is not zero for each of eight pairs that differs.
func unequalBytes(a, b []byte, i, j int) uint64 {
	word := binary.LittleEndian.Uint64(a[i : i+8])
	return word ^ binary.LittleEndian.Uint64(b[j:j+8]) | word&unmatchedBytes
}

// slideBytes counts the equal pairs from a[i] and b[j] on.
func slideBytes(a, b []byte, i, j int) int {
	limit := min(len(a)-i, len(b)-j)
	for run := 0; run < limit; run += 8 {
		if unequal := unequalBytes(a, b, i+run, j+run); unequal != 0 {
			return min(run+bits.TrailingZeros64(unequal)>>3, limit)
		}
	}
	return limit
}

// UnequalBits returns a bit for each of the first 16 pairs of a and b that differs.
func UnequalBits(a, b []byte) uint16 {
	gather := func(unequal uint64) uint16 {
		const low7 = 0x7f7f7f7f7f7f7f7f
		return uint16((unequal&low7 + low7 | unequal) &^ low7 * 0x0002040810204081 >> 56)
	}
	return gather(unequalBytes(a, b, 0, 0)) | gather(unequalBytes(a, b, 8, 8))<<8
}

// CountEqual returns how many of the first n pairs of a and b are equal; n is a multiple of 8.
func CountEqual(a, b []byte, n int) int {
	const low7 = 0x7f7f7f7f7f7f7f7f
	equal := n
	for i := 0; i < n; i += 8 {
		unequal := unequalBytes(a, b, i, i)
		equal -= bits.OnesCount64((unequal&low7 + low7 | unequal) &^ low7)
	}
	return equal
}
