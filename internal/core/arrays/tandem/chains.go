package tandem

import (
	"math/bits"
	"slices"
)

// chain gathers the words that recur at about one distance, near each other.
type chain struct {
	first, end int32 // where its first word starts, and one past where its last does
	hits       int32
	best       series // its longest
}

// chains has an open chain for each class of distance.
type chains struct {
	slots []chain
	used  []int32
	word  int32
}

// seed is an exact match from which to align, as the start of its later copy and its distance.
type seed struct {
	at, distance int32
	length       int32
	span         int32 // of its chain
	density      int32 // the share of the chain's words that recur, in parts of fullDensity
}

const fullDensity = 32

// distanceClass numbers the distances in groups, which widen from 1 to 32 to allow for drift.
func distanceClass(distance int32) int32 {
	shift := min(max(bits.Len32(uint32(distance))-4, 0), 5)
	return int32(8*shift) + distance>>shift
}

func (c *chains) open(word, reach int) {
	for _, slot := range c.used {
		c.slots[slot] = chain{}
	}
	if need := int(distanceClass(int32(reach))) + 1; need > len(c.slots) {
		c.slots = slices.Grow(c.slots, need)[:need]
	}
	c.used, c.word = c.used[:0], int32(word)
}

// evidenceLen is how far a chain must stretch before a long period is worth an alignment. It
// keeps out most interspersed repeats, whose copies are short beside their distance.
const evidenceLen = 1000

// addSeries adds a series of words at one distance. A chain ends at a long silence, and also once
// it is long enough to judge, so that a long array has seeds all along.
func (t *tile) addSeries(s series) {
	class := distanceClass(s.distance)
	c := &t.chains.slots[class]
	silence, enough := min(s.distance+8, evidenceLen/2), min(2*s.distance+128, 2*evidenceLen)
	if c.hits > 0 && s.at-c.end <= silence && c.end-c.first <= enough {
		c.end, c.hits = s.at+s.hits, c.hits+s.hits
		if s.hits > c.best.hits {
			c.best = s
		}
		return
	}
	if c.hits == 0 {
		t.chains.used = append(t.chains.used, class)
	} else if c.end-c.first+t.chains.word > min(c.best.distance/4, evidenceLen) {
		t.closeChain(c)
	}
	*c = chain{s.at, s.at + s.hits, s.hits, s}
}

// closeChain makes a seed of a chain that is long for its distance, and more than a lone word.
func (t *tile) closeChain(c *chain) {
	word := t.chains.word
	span := c.end - c.first + word - 1
	if span < min(c.best.distance/4, evidenceLen) {
		return
	}
	s := seed{
		at: c.best.at, distance: c.best.distance, length: c.best.hits + word - 1,
		span: span, density: int32(int(c.hits) * fullDensity / int(span+8)),
	}
	if t.promising(s, c) {
		t.seeds = append(t.seeds, s)
	}
}

// promising is a cheap look at a seed: its chain must hold much more, or else its diagonal.
func (t *tile) promising(s seed, c *chain) bool {
	const flank = 16
	distance, before, after := int(s.distance), int(s.at)-flank, int(s.at+s.length)
	need := max(16+min(distance/8, 12), 2*(t.limits.shortest()-distance)-16) - 2*int(s.length)
	if others := int(c.hits - c.best.hits); others > 0 && (s.density >= fullDensity/16 || t.chains.word > 8) {
		need -= 2*(others+int(t.chains.word)-1) - 8
	}
	return need <= 0 || need <= gain(bits.Reverse32(t.window.unequal(before, distance))>>1)+gain(t.window.unequal(after, distance))
}

// gain returns the best score of the first pairs of 16, given every other bit for those that differ.
func gain(unequal uint32) (best int) {
	rest := uint64(unequal) | 0x55<<32
	for differences := range 4 {
		best = max(best, bits.TrailingZeros64(rest)-7*differences)
		rest &= rest - 1
	}
	return best
}

// densestFirst returns the seeds in the order in which they are tried.
func (t *tile) densestFirst() []seed {
	var starts [fullDensity + 1]int
	for _, s := range t.seeds {
		starts[fullDensity-s.density]++
	}
	sum := 0
	for i, count := range starts {
		starts[i], sum = sum, sum+count
	}
	t.sorted = slices.Grow(t.sorted[:0], sum)[:sum]
	for _, s := range t.seeds {
		t.sorted[starts[fullDensity-s.density]] = s
		starts[fullDensity-s.density]++
	}
	return t.sorted
}
