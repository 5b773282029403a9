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

// bands holds a stretch of first copies for each band of diagonals, during a sweep
// from left to right. Bands share slots, so it may forget one.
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

// coverShift makes an alignment cover the hits within a few diagonals of its path.
const coverShift = 3

// covers reports whether an alignment that was marked passes at, or has yet to.
func (b bands) covers(at anchor) bool {
	band := at.band(coverShift)
	s := b.slot(band)
	return s.band == band && at.left <= s.End
}

// mark notes how far an alignment goes on each band, up to a place in its first copy.
func (b bands) mark(al *alignment, upTo int) {
	at := al.first()
	for _, op := range al.path {
		if at.left >= upTo {
			break
		}
		if op.Kind() >= align.Insertion {
			b.markTo(at)
		}
		at = at.past(op)
	}
	b.markTo(at)
}

func (b bands) markTo(at anchor) {
	band := at.band(coverShift)
	if s := b.slot(band); s.End < at.left {
		s.band, s.End = band, at.left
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
