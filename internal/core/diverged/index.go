package diverged

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
	"gapscan/internal/hugepage"
)

// seed is a place whose key may recur. A key is the lesser of the two strands' readings.
type seed struct {
	place uint32 // the centre, counted from the index's start
	hash  uint32 // of the key, with the strand that gave it in the lowest bit
	next  uint32 // the next seed in the same slot of the table
}

// index chains the seeds of a stretch by key.
type index struct {
	seeding
	text  match.Text
	start int
	seeds []seed // by place; the last is a guard beyond every place
	table []uint32
}

// maxIndexLen keeps places within 32 bits.
const maxIndexLen = math.MaxUint32 - 1

// build indexes the seeds that lie whole in view and touch no blank and none of the
// sorted masked spans. Their partners will be sought up to window letters on.
func (x *index) build(text match.Text, s seeding, view core.Span, masked []core.Span, window int) {
	x.seeding, x.text, x.start, x.seeds = s, text, view.Start, x.seeds[:0]
	if expected := view.Len()/int(s.sampling)*9/8 + 64; cap(x.seeds) < expected {
		x.seeds = hugepage.Make[seed](0, expected)
	}
	for open := range outside(view, masked) {
		for clean := range outside(open, text.Seq.BlanksFrom(open.Start)) {
			x.sample(clean.Start+s.half, clean.End-s.half+1)
		}
	}
	x.seeds = append(x.seeds, seed{place: math.MaxUint32})
	x.link(min(window/int(s.sampling), len(x.seeds)))
}

// centres returns a bit, at twice its distance from at, for each seed among the next centresPerWord places.
func (x *index) centres(at int) uint64 {
	const all = 0x5555555555555555 & (1<<(2*centresPerWord) - 1)
	word := x.text.Word(at - 3)
	y := word ^ word>>1 // set for a pyrimidine
	switch x.sampling {
	case halfCentres:
		return (y>>4 ^ y>>6) & all
	case fewCentres:
		return ^(y | y>>2 | y>>6) & (y >> 4) & (y >> 8) & (y >> 10) & all
	}
	return all
}

const centresPerWord = wordLen - 5

// sample adds the seeds with centres from from up to to.
func (x *index) sample(from, to int) {
	for at := from; at < to; at += centresPerWord {
		centres := x.centres(at) & (1<<(2*min(to-at, centresPerWord)) - 1)
		count := len(x.seeds)
		x.seeds = slices.Grow(x.seeds, centresPerWord)[:count+bits.OnesCount64(centres)]
		for i, added := 0, x.seeds[count:]; i < len(added); i, centres = i+1, centres&(centres-1) {
			centre := at + bits.TrailingZeros64(centres)>>1
			word := match.Load(x.text.First, 2*(centre-halfWord)) & match.WordMask
			key := min(word&x.mask<<1, otherStrand(word)&x.mask<<1|1)
			added[i] = seed{place: uint32(centre - x.start), hash: uint32(key>>1*hashMultiplier>>32)&^1 | uint32(key&1)}
		}
	}
}

// hashMultiplier is fixed, since lossy tables let rows depend on it.
const hashMultiplier = 0x9E3779B97F4A7C15

func otherStrand(word uint64) uint64 { return match.Reverse(word, true) ^ match.ComplementBits }

// link chains the seeds, of which about inWindow are within reach of one another.
func (x *index) link(inWindow int) {
	slots := bits.Len(uint(inWindow))
	if slots < 19 {
		slots += 2
	}
	if slots = min(slots, 30); cap(x.table) < 1<<slots {
		x.table = hugepage.Make[uint32](0, 1<<slots)
	}
	table, guard := x.table[:1<<slots], len(x.seeds)-1
	clear(table)
	for i := guard - 1; i >= 0; i-- {
		head := &table[x.seeds[i].hash>>(32-slots)]
		x.seeds[i].next, *head = uint32(guard)-*head, uint32(guard-i)
	}
}

// hits calls found for each seed with its centre in firsts, in order, and each of its
// partners within window that passes the filter. A seed has at most most partners: the nearest.
func (x *index) hits(firsts core.Span, window, most int, types core.Set[core.Type], found func(anchor)) {
	seeds := x.seeds
	from := sort.Search(len(seeds)-1, func(i int) bool { return x.start+int(seeds[i].place) >= firsts.Start })
	to := sort.Search(len(seeds)-1, func(i int) bool { return x.start+int(seeds[i].place) >= firsts.End })
	for _, first := range seeds[from:to] {
		last, left := uint32(min(int(first.place)+window, maxIndexLen)), most
		for second := &seeds[first.next]; second.place <= last && left > 0; second = &seeds[second.next] {
			if differs := first.hash ^ second.hash; differs <= 1 {
				left--
				at := anchor{x.start + int(first.place), x.start + int(second.place), core.Type(differs)}
				if types.Has(at.kind) && x.promises(at) {
					found(at)
				}
			}
		}
	}
}

// promises reports whether the letters around a hit are as alike as a wanted pair's, on one side at least.
func (x *index) promises(at anchor) bool {
	const flank = halfWord + wordLen
	t := &x.text
	before, inner, after := t.Word(at.right-flank), t.Word(at.right-halfWord), t.Word(at.right+halfWord)
	if at.kind == core.Inverted {
		before, inner, after = otherStrand(after), otherStrand(inner), otherStrand(before)
	}
	unequal := func(diff, letters uint64) int { return bits.OnesCount64((diff | diff>>1) & letters) }
	return unequal(inner^t.Word(at.left-halfWord), x.inner)+
		min(unequal(before^t.Word(at.left-flank), x.before), unequal(after^t.Word(at.left+halfWord), x.after)) <= x.most
}
