package diverged

import (
	"math/bits"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// anchor sets a border between letters of the first copy against one of the second.
type anchor struct {
	left, right int
	kind        core.Type
}

func (at anchor) distance() int { return at.right - at.left }

// band numbers the diagonals of both types, 1<<shift to a band.
func (at anchor) band(shift int) int {
	if at.kind == core.Inverted {
		return (at.right+at.left)>>shift<<1 | 1
	}
	return at.distance() >> shift << 1
}

// bands holds a stretch of first copies for each band of diagonals, during a sweep from left to right. Bands share slots.
type bands []bandSlot

type bandSlot struct {
	band int
	core.Span
}

// reset empties b, and gives it room for about n bands.
func (b *bands) reset(n int) {
	size := 1 << min(bits.Len(uint(n)), 16)
	if cap(*b) < size {
		*b = make(bands, size)
	}
	*b = (*b)[:size]
	clear(*b)
}

func (b bands) slot(band int) *bandSlot { return &b[band&(len(b)-1)] }

// trail notes a hit at a position of a band, and returns the length of the run of hits that it ends: on
// this band or drifting in from a neighbour, each within step of the last. A wide step counts as an eighth of that.
func (b bands) trail(band, at, step int) (length int) {
	for near := band - 2; near <= band+2; near += 2 {
		if s := b.slot(near); s.band == near && s.End > 0 && at-s.End <= step {
			length = max(length, s.Len()+min(at-s.End, step/8))
		}
	}
	*b.slot(band) = bandSlot{band, core.Span{Start: at - length, End: at}}
	return length
}

// coverage says how far the alignments of a sweep go on each band, so that no hit aligns them again.
type coverage struct {
	short bands       // which it may forget
	long  map[int]int // by the same bands
	vast  map[int]int // by wide ones
}

const (
	// Aligning the same letters again costs little up to a short length, and much from a vast one.
	shortAlignment, vastAlignment = 2000, 100_000
	// An alignment covers the hits within a few diagonals of its path, and a vast one all that could bridge to it.
	narrowShift, wideShift = 3, 8
)

// reset empties c, for hits up to window apart.
func (c *coverage) reset(window int) {
	c.short.reset(4 * window >> narrowShift)
	c.long, c.vast = map[int]int{}, map[int]int{}
}

// covers reports whether a marked alignment passes at, or has yet to.
func (c *coverage) covers(at anchor) bool {
	band := at.band(narrowShift)
	if s := c.short.slot(band); s.band == band && at.left <= s.End {
		return true
	}
	return at.left < c.long[band] || at.left < c.vast[at.band(wideShift)]
}

// mark notes an alignment, up to a place in its first copy.
func (c *coverage) mark(al *alignment, upTo int) {
	at := al.first()
	for _, op := range al.path {
		if at.left >= upTo {
			break
		}
		if op.Kind() >= align.Insertion {
			c.markTo(at, al.counts.A)
		}
		at = at.past(op)
	}
	c.markTo(at, al.counts.A)
}

func (c *coverage) markTo(at anchor, length int) {
	switch band := at.band(narrowShift); {
	case length < shortAlignment:
		if s := c.short.slot(band); s.End < at.left {
			s.band, s.End = band, at.left
		}
	case length < vastAlignment:
		c.long[band] = max(c.long[band], at.left)
	default:
		for band, step := at.band(wideShift), -2; step <= 2; step += 2 {
			c.vast[band+step] = max(c.vast[band+step], at.left)
		}
	}
}

// past returns the anchor at the other end of op.
func (at anchor) past(op align.Op) anchor { return at.moved(op.Reads()) }

// moved returns the anchor a letters further along the first copy and b along the second.
func (at anchor) moved(a, b int) anchor {
	if at.kind == core.Inverted {
		b = -b
	}
	return anchor{at.left + a, at.right + b, at.kind}
}
