package sampled

import (
	"math/bits"

	"gapscan/internal/core/match"
)

// Odd multipliers that spread a number over the high bits of a product.
const (
	spreadFirst = 0x9E3779B1
	spreadLast  = 0x85EBCA77
	spreadWhole = 0x9E3779B97F4A7C15
)

// seeds describes evenly spaced seeds, in the order of their positions.
type seeds struct {
	first  match.Ray
	stride int
	length int
	flip   uint64
}

// from returns the seeds from the one with the given number on.
func (s seeds) from(number int) seeds {
	s.first.At += number * s.stride
	return s
}

// pieceLen returns how many letters 32 bits hold, wherever in a byte they start.
func pieceLen(t *match.Text) int {
	if t.IsDNA() {
		return 13
	}
	return 4
}

// sketchKeys hashes each seed's first piece and, if it is longer, its last.
func sketchKeys(t *match.Text, keys []uint32, s seeds) {
	done := sketchVector(t, keys, s)
	sketchPortable(t, keys[done:], s.from(done))
}

func sketchPortable(t *match.Text, keys []uint32, s seeds) {
	first, step, dna := t.First, t.Bits(s.stride), t.IsDNA()
	mask, far := uint32(t.Mask(min(s.length, pieceLen(t)))), t.Bits(s.length-pieceLen(t))
	bit := t.Bits(s.first.Span(t.Width).Start)
	switch {
	case s.first.Direction == match.Backward:
		for i := range keys {
			keys[i] = uint32(match.Reverse(match.Load(first, bit), dna)^s.flip) & mask * spreadFirst
			if far > 0 {
				keys[i] += uint32(match.Reverse(match.Load(first, bit-far), dna)^s.flip) & mask * spreadLast
			}
			bit += step
		}
	case far > 0:
		for i := range keys {
			keys[i] = uint32(match.Load(first, bit))&mask*spreadFirst + uint32(match.Load(first, bit+far))&mask*spreadLast
			bit += step
		}
	default:
		for i := range keys {
			keys[i] = uint32(match.Load(first, bit)) & mask * spreadFirst
			bit += step
		}
	}
}

// A whole key is the seed's bits, as one number, modulo carry·2^wordBits − 1.
// Under that modulus a division by 2^r takes a shift and a small product.
const (
	carry   = 43
	modulus = carry<<match.WordBits - 1
)

// halve returns a number below 2^62 that is x/2^r under the modulus, for r up to wordBits.
func halve(x uint64, r int) uint64 {
	return x>>(r&63) + x<<((match.WordBits-r)&63)&match.WordMask*carry
}

// roller holds the letters that a ray has passed, as a fraction under the modulus.
type roller struct {
	match.Ray
	passed uint64
}

func roll(t *match.Text, r *roller, letters int, flip uint64) {
	for letters > 0 {
		step := min(letters, t.Width)
		r.passed = halve(r.passed+(t.Read(r.Ray)^flip)&t.Mask(step), t.Bits(step))
		r.Ray = r.Skip(step)
		letters -= step
	}
}

// wholeKeys hashes all of each seed's letters. It costs more than sketchKeys,
// but tells apart the seeds of a satellite, which differ in a few letters only.
func wholeKeys(t *match.Text, keys []uint32, s seeds) {
	i, start := 0, s.first
	if start.Direction == match.Backward {
		i = len(keys) - 1
		start.At += i * s.stride
	}
	front, back := roller{Ray: start}, roller{Ray: start}
	roll(t, &front, s.length, s.flip)
	scale := uint64(1)
	for left := t.Bits(s.length); left > 0; left -= match.WordBits {
		scale = halve(scale, min(left, match.WordBits))
	}
	for {
		high, low := bits.Mul64(back.passed, scale)
		_, before := bits.Div64(high, low, modulus)
		keys[i] = uint32((front.passed + modulus - before) % modulus * spreadWhole >> 32)
		if i += start.Direction; i < 0 || i == len(keys) {
			return
		}
		roll(t, &front, s.stride, s.flip)
		roll(t, &back, s.stride, s.flip)
	}
}
