// Package tandemtest plants tandem arrays, for tests and benchmarks.
package tandemtest

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/arrays/spaced/spacedtest"
	"gapscan/internal/core/wordgen"
)

// Array is a word that holds one array.
type Array struct {
	Word, Unit []byte
	Span       core.Span
}

const flank = 300

// Plant returns copies of a unit between random bases, each changed at the given rate.
func Plant(rng *rand.Rand, unit []byte, copies int, rate float64) Array {
	word := wordgen.Random(rng, flank, core.Bases)
	for range copies {
		word = append(word, spacedtest.Diverge(rng, unit, rate)...)
	}
	return Array{Span: core.Span{Start: flank, End: len(word)}, Unit: unit, Word: append(word, wordgen.Random(rng, flank, core.Bases)...)}
}

// Random plants 3 to 30 copies, and at least 100 bases, of a unit whose length lies in a range.
func Random(rng *rand.Rand, shortest, longest int, rate float64) Array {
	for {
		unit := wordgen.Random(rng, between(rng, shortest, longest), core.Bases)
		if bytes.Index(slices.Concat(unit[1:], unit), unit) == len(unit)-1 {
			return Plant(rng, unit, max(between(rng, 3, 30), 99/len(unit)+1), rate)
		}
	}
}

// between draws evenly on a logarithmic scale.
func between(rng *rand.Rand, low, high int) int {
	return int(math.Round(float64(low) * math.Pow(float64(high)/float64(low), rng.Float64())))
}

// IsGivenBy reports whether a row has the array's period, within 2%, and shares 85% of the longer of the two.
func (a Array) IsGivenBy(row core.Span, period int) bool {
	return 50*max(period-len(a.Unit), len(a.Unit)-period) <= len(a.Unit) && a.Shares(row, 85)
}

// Shares reports whether a row and the array share that percentage of the longer of the two.
func (a Array) Shares(row core.Span, percent int) bool {
	return 100*(min(a.Span.End, row.End)-max(a.Span.Start, row.Start)) >= percent*max(a.Span.Len(), row.Len())
}
