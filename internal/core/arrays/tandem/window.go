package tandem

import (
	"encoding/binary"
	"slices"

	"gapscan/internal/core"
)

// window is a copy of some packed letters. The bits under a blank and around a sequence
// may hold anything, so here they are zero, and words can be read with no care for them.
type window struct {
	packed []byte // between margins
	start  int    // its first position in the sequence; those of its methods count from there
}

const windowMargin = 16

// load copies span, and the up to three letters before it that share its first byte.
func (w *window) load(seq *core.Seq, span core.Span) {
	var margin [windowMargin]byte
	w.start = span.Start &^ 3
	w.packed = append(slices.Grow(w.packed[:0], span.Len()/4+3*windowMargin), margin[:]...)
	w.packed = append(w.packed, seq.Packed[core.Margin+w.start/4:core.Margin+(span.End+3)/4]...)
	w.packed = append(w.packed, margin[:]...)
	w.zero(span.End-w.start, span.End-w.start+3)
	for _, blank := range seq.BlanksFrom(w.start) {
		if blank.Start >= span.End {
			break
		}
		w.zero(max(blank.Start-w.start, 0), min(blank.End, span.End)-w.start)
	}
}

func (w *window) zero(from, to int) {
	letters := w.packed[windowMargin:]
	for from < to {
		if whole := (to - from) / 4; from%4 == 0 && whole > 0 {
			clear(letters[from/4:][:whole])
			from += 4 * whole
			continue
		}
		letters[from/4] &^= 3 << (from % 4 * 2)
		from++
	}
}

// word returns at least 29 letters from a position on, which may lie a little outside the window.
func (w *window) word(at int) uint64 {
	return binary.LittleEndian.Uint64(w.packed[windowMargin+at>>2:]) >> (at & 3 * 2)
}

// unequal has every other bit for those of 16 letters that differ from the ones a distance before.
func (w *window) unequal(at, distance int) uint32 {
	return uint32(unequalLetters(w.word(at), w.word(at-distance)))
}

func unequalLetters(x, y uint64) uint64 { return ((x ^ y) | (x^y)>>1) & 0x5555555555555555 }
