package diverged

import (
	"math"
	"math/bits"
	"strings"

	"gapscan/internal/core/match"
)

// A seed is named by its centre, a border between two letters, and lies within half a word of it.
const (
	wordLen  = match.WordBits / 2
	halfWord = wordLen / 2
)

// pattern is a spaced seed that reads the same on both strands.
type pattern struct {
	mask         uint64 // of the letters that must match, in the word around the centre
	weight, half int    // their number, and the furthest one's distance
}

// newPattern takes the half that follows the centre.
func newPattern(half string) pattern {
	p := pattern{weight: 2 * strings.Count(half, "1"), half: len(half)}
	for i, c := range half {
		if c == '1' {
			p.mask |= 3<<(2*(halfWord+i)) | 3<<(2*(halfWord-1-i))
		}
	}
	return p
}

var (
	weight8  = newPattern("101011")
	weight10 = newPattern("10110011")
	weight12 = newPattern("101100111")
	weight14 = newPattern("11010010111")
	weight16 = newPattern("110100110111")
)

// sampling says which centres are seeds, by the purines (R) and pyrimidines (Y)
// around them. Each rule picks the same places in both copies and on both strands.
type sampling int

const (
	everyCentre sampling = 1
	halfCentres sampling = 2  // RY or YR
	fewCentres  sampling = 64 // RRYRYY
)

// seeding is how one index picks seeds, and which pairs of them are worth an alignment.
type seeding struct {
	pattern
	sampling sampling
	// A hit may have most mismatches in the inner letters around its centre and the better flank together.
	inner, before, after uint64
	most                 int
}

// The weakest pair of a query should expect so many hits, and within so many letters if it is longer.
const wantedHits, plannedLen = 4, 200

// planSeeds returns the cheapest seeding that gives the wanted hits, or else the
// most sensitive one that chance allows in a window of that many letters.
func planSeeds(minLen int, identity float64, window int) seeding {
	choices := []struct {
		pattern
		sampling sampling
	}{
		{weight16, halfCentres}, {weight14, halfCentres}, {weight12, halfCentres},
		{weight12, everyCentre}, {weight10, everyCentre}, {weight8, everyCentre},
	}
	chosen := choices[0]
	for _, next := range choices[1:] {
		hits := float64(min(minLen, plannedLen)-2*chosen.half+1) / float64(chosen.sampling)
		for range chosen.weight {
			hits *= identity
		}
		// A lighter pattern costs nothing more while chance seldom gives a seed a partner.
		keys := 1 << (2 * next.weight)
		if isFree := next.sampling == halfCentres && 8*window <= keys; window > keys || hits >= wantedHits && !isFree {
			break
		}
		chosen = next
	}
	return newSeeding(chosen.pattern, chosen.sampling, minLen, identity)
}

func newSeeding(p pattern, sampling sampling, minLen int, identity float64) seeding {
	const evenBits = 0x5555555555555555
	letters := func(from, to int) uint64 { return (1<<(2*to) - 1<<(2*from)) & evenBits }
	reach := min(max(minLen*3/7, p.half), halfWord+wordLen)
	inner := min(reach, halfWord)
	s := seeding{pattern: p, sampling: sampling,
		inner: letters(halfWord-inner, halfWord+inner), before: letters(wordLen-(reach-inner), wordLen), after: letters(0, reach-inner)}
	// The mean and one and a half deviations. The conversions forbid fused operations, which differ by CPU.
	mean := float64(float64(bits.OnesCount64(s.inner)+reach-inner-p.weight) * (1 - min(identity, 0.95)))
	s.most = int(mean + float64(1.5*math.Sqrt(mean*identity)))
	return s
}
