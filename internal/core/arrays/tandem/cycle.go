package tandem

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// blankCode stands for a blank among unpacked codes.
const blankCode = 4

// cycle is a unit repeated, as a sequence that can be aligned.
type cycle struct {
	seq     core.Seq
	unitLen int
}

// fill repeats the codes of a unit over length letters. A blank becomes the first letter.
func (c *cycle) fill(unit []byte, length int) {
	size := core.DNA.PackedLen(length)
	packed := slices.Grow(c.seq.Packed[:0], size+2*core.Margin)[:size+2*core.Margin]
	c.seq, c.unitLen = core.Seq{Packed: packed, Len: length}, len(unit)
	// The bytes repeat after as many as the unit has letters.
	letters, phase := packed[core.Margin:][:size+8], 0
	known := min(len(unit), len(letters))
	for i := range known {
		var four byte
		for range 4 {
			four = four>>2 | unit[phase]<<6
			if phase++; phase == len(unit) {
				phase = 0
			}
		}
		letters[i] = four
	}
	for known < len(letters) {
		known += copy(letters[known:], letters[:known])
	}
}

func (c *cycle) from(phase int) align.Ray {
	return align.Forward(&c.seq, core.Span{Start: phase, End: c.seq.Len})
}

// phaseLen is the number of letters by which a stretch is placed on the unit.
const phaseLen = 24

// bestPhase returns the first place in the unit where most of the first letters of a word agree.
func (c *cycle) bestPhase(word uint64, letters int) (phase int) {
	mask, fewest := uint64(1)<<(2*min(letters, phaseLen))-1, phaseLen+1
	for first := 0; first < c.unitLen && fewest > 0; first += 8 {
		other := binary.LittleEndian.Uint64(c.seq.Packed[core.Margin+first/4:])
		for i := first; i < min(first+8, c.unitLen); i++ {
			if unequal := bits.OnesCount64(unequalLetters(word, other) & mask); unequal < fewest {
				phase, fewest = i, unequal
			}
			other >>= 2
		}
	}
	return phase
}
