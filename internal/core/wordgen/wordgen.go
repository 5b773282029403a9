// Package wordgen makes the words that tests and benchmarks scan: random,
// periodic and planted ones, as core.Pack takes them.
package wordgen

import (
	"bytes"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"gapscan/internal/core"
)

// Seeded returns a generator that always gives the same numbers for a seed.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// All yields every word over letters of length 1 to maxLen, in a buffer that it reuses.
func All(letters string, maxLen int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		var extend func(word []byte) bool
		extend = func(word []byte) bool {
			for i := 0; i < len(letters) && len(word) < maxLen; i++ {
				if next := append(word, letters[i]); !yield(next) || !extend(next) {
					return false
				}
			}
			return true
		}
		extend(make([]byte, 0, maxLen))
	}
}

// Random returns n letters drawn evenly from letters.
func Random(rng *rand.Rand, n int, letters string) []byte {
	word := make([]byte, n)
	for i := range word {
		word[i] = letters[rng.IntN(len(letters))]
	}
	return word
}

// Periodic returns the first n letters of unit repeated.
func Periodic(unit string, n int) []byte { return bytes.Repeat([]byte(unit), n/len(unit)+1)[:n] }

// Fibonacci returns the first n letters of the Fibonacci word over A and T.
func Fibonacci(n int) []byte {
	word := []byte("AT")
	for previous := 1; len(word) < n; {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return word[:n]
}

// ThueMorse returns the first n letters of the Thue-Morse word over A and T.
func ThueMorse(n int) []byte {
	word := make([]byte, n)
	for i := range word {
		word[i] = "AT"[bits.OnesCount(uint(i))%2]
	}
	return word
}

// Mutate redraws each base of word with the given probability, in place, and returns word.
func Mutate(rng *rand.Rand, word []byte, rate float64) []byte {
	for i := range word {
		if rng.Float64() < rate {
			word[i] = core.Bases[rng.IntN(len(core.Bases))]
		}
	}
	return word
}

// Centromere simulates alpha satellite: a unit of twelve diverged 171-base
// monomers, repeated with three mutations in a thousand bases.
func Centromere(rng *rand.Rand, n int) []byte {
	unit := Mutate(rng, bytes.Repeat(Random(rng, 171, core.Bases), 12), 0.25)
	return Mutate(rng, Periodic(string(unit), n), 0.003)
}

// Satellite simulates a centromere of Arabidopsis: copies of a 178-base unit that are
// several percent apart, among blocks of them that were duplicated later, near or far.
func Satellite(rng *rand.Rand, n int) []byte {
	const unitLen = 178
	// Copies vary mostly at the same sites, so they share stretches by chance too.
	unit := Random(rng, unitLen, "AAATTTCCGG")
	variant := Mutate(rng, slices.Clone(unit), 0.3)
	var word []byte
	for len(word) < n {
		if copies := len(word) / unitLen; copies > 0 && rng.Float64() < 0.6 {
			back := 1 + rng.IntN(min(copies, 1<<rng.IntN(9)))
			block := word[len(word)-back*unitLen:][:min(back, 1+rng.IntN(1<<rng.IntN(6)))*unitLen]
			word = append(word, Mutate(rng, slices.Clone(block), 0.004*rng.Float64())...)
			continue
		}
		for i, letter := range Mutate(rng, slices.Clone(unit), 0.006) {
			if rng.Float64() < 0.12 {
				letter = variant[i]
			}
			word = append(word, letter)
		}
	}
	return word[:n]
}

// ReverseComplement returns the other strand of a DNA word.
func ReverseComplement(word []byte) []byte {
	other := slices.Clone(word)
	slices.Reverse(other)
	for i, letter := range other {
		if code := strings.IndexByte(core.Bases, letter); code >= 0 {
			other[i] = core.Bases[code^2]
		}
	}
	return other
}

// Planted returns n bases of noise, blanks, tandem arrays and copies of earlier
// stretches in every orientation, at all scales.
func Planted(rng *rand.Rand, n int) []byte {
	word := Random(rng, 8, core.Bases)
	for len(word) < n {
		size := 1 + rng.IntN(1+n>>rng.IntN(bits.Len(uint(n)))/3)
		back := 1 + rng.IntN(min(len(word), size<<rng.IntN(6)))
		piece := slices.Clone(word[len(word)-back:][:min(size, back)])
		switch rng.IntN(8) {
		case 0:
			piece = Random(rng, size, core.Bases)
		case 1:
			piece = Periodic(string(core.Blank), 1+size/8)
		case 2:
			piece = Periodic(string(Random(rng, 1+rng.IntN(7), core.Bases)), size)
		case 3:
			piece = Mutate(rng, Periodic(string(piece), 3*size), 0.01)
		case 4:
			slices.Reverse(piece)
		case 5:
			piece = ReverseComplement(piece)
		}
		word = append(word, piece...)
	}
	return word[:n]
}

// Any returns a DNA word of n positions from a randomly chosen one of the families above.
func Any(rng *rand.Rand, n int) []byte {
	switch rng.IntN(8) {
	case 0:
		return Random(rng, n, []string{"AT", "AAAT", "ACGT", "AATT "}[rng.IntN(4)])
	case 1:
		return Periodic(string(Random(rng, 1+rng.IntN(9), "ATC")), n)
	case 2:
		return Mutate(rng, Periodic(string(Random(rng, 1+rng.IntN(1<<rng.IntN(7)), "AT")), n), 0.02)
	case 3:
		return Mutate(rng, [][]byte{Fibonacci(n), ThueMorse(n)}[rng.IntN(2)], 0.002)
	}
	return Planted(rng, n)
}

// Pick returns one of the choices.
func Pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// PackWithNoise packs word with random bits wherever a Seq may hold any.
func PackWithNoise(rng *rand.Rand, word []byte, alphabet core.Alphabet) *core.Seq {
	pad := Random(rng, core.Margin*8>>alphabet.Shift(), Pick(rng, "A", "AT", core.Bases))
	filled := slices.Concat(pad, word, pad)
	for i, letter := range filled {
		if letter == core.Blank {
			filled[i] = filled[i-Pick(rng, 1, 2, 2, 6)]
		}
	}
	seq := core.Pack(word, alphabet)
	seq.Packed = core.Pack(filled, alphabet).Packed[core.Margin:]
	return seq
}
