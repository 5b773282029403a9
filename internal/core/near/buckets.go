package near

import (
	"math/bits"

	"gapscan/internal/core"
)

// buckets holds right samples sorted by the hash of their seed, and then by position.
// A left sample's partners then lie side by side, and are compared at no cache miss.
type buckets struct {
	samples
	bounds []uint32 // bucket h is bounds[h] to bounds[h+1]
	shift  uint
}

// startCounting prepares b for about so many samples.
func (b *buckets) startCounting(e *engine, g grid, count int, mask uint64) {
	tableBits := e.tableBits(count/2, bits.OnesCount64(mask)+2)
	b.grid, b.shift, b.bounds = g, uint(64-tableBits), resize(b.bounds, 1<<tableBits+2)
	clear(b.bounds)
}

func (b *buckets) count(words []uint64, mask uint64) {
	counts, shift := b.bounds[2:], b.shift
	for _, word := range words {
		counts[hash(word&mask, shift)]++
	}
}

// startFiling turns the counts into each bucket's next free place, which filing moves to its end.
func (b *buckets) startFiling() {
	total := uint32(0)
	for i, count := range b.bounds {
		total += count
		b.bounds[i] = total
	}
	if int(total) > cap(b.words) {
		b.words, b.numbers = make([]uint64, total), make([]uint32, total)
	}
	b.words, b.numbers = b.words[:total], b.numbers[:total]
}

func (b *buckets) file(from *samples, mask uint64) {
	free, shift, words, numbers := b.bounds[1:], b.shift, b.words, b.numbers
	for i, word := range from.words {
		place := &free[hash(word&mask, shift)]
		words[*place], numbers[*place] = word, from.numbers[i]
		*place++
	}
}

func (b *buckets) fill(e *engine, from *samples, mask uint64) {
	b.startCounting(e, from.grid, len(from.words), mask)
	b.count(from.words, mask)
	b.startFiling()
	b.file(from, mask)
}

// fillFromRecord is fill for all of a level's right samples, which it reads twice and never holds.
func (b *buckets) fillFromRecord(e *engine, r *record, l *level, mask uint64) {
	var some samples
	each := func(use func()) {
		for rest, step := r.domain, e.tuning.tile*l.rightStride; rest.Len() > 0; rest.Start += step {
			some.start(l.rightGrid(0), r.domain.Start)
			some.add(&r.seeds, firstOf(rest, step))
			use()
		}
	}
	some.start(l.rightGrid(0), r.domain.Start)
	b.startCounting(e, some.grid, r.domain.Len()/l.rightStride, mask)
	each(func() { b.count(some.words, mask) })
	b.startFiling()
	each(func() { b.file(&some, mask) })
}

// probeBlock is how many left samples look up their buckets together, so that their cache misses overlap.
const probeBlock = 64

// probe meets the scanner's left samples with their partners in span that are proposed under one mask.
func (s *scanner) probe(l *level, mask int, b *buckets, span core.Span) {
	left, seed, low := &s.left, l.masks[mask], lowBits&firstLetters(l.width)
	var found [probeBlock]struct{ from, to uint32 }
	for first := 0; first < len(left.words); first += probeBlock {
		words := left.words[first:min(first+probeBlock, len(left.words))]
		for i, word := range words {
			bounds := b.bounds[hash(word&seed, b.shift):]
			found[i].from, found[i].to = bounds[0], bounds[1]
		}
		for _, bucket := range found[:len(words)] {
			if bucket.from < bucket.to {
				s.touched += b.words[bucket.to-1] + uint64(b.numbers[bucket.to-1])
			}
		}
		for i, word := range words {
			from, to := int(found[i].from), int(found[i].to)
			if from == to {
				continue
			}
			at := left.position(left.numbers[first+i])
			partners := intersect(span, l.distance.Moved(at))
			numbers := b.numbers[from:to]
			from, to = from+countBelow(numbers, b.before(partners.Start)), from+countBelow(numbers, b.before(partners.End))
			for ; from < to; from++ {
				if from += nextWithin(b.words[from:to], word, low, l.tolerance); from < to && (word^b.words[from])&seed == 0 {
					s.meet(l, mask, at, b.position(b.numbers[from]), word^b.words[from])
				}
			}
		}
	}
}

// countBelow returns how many of the sorted numbers, of which there are some, are below bound.
func countBelow(numbers []uint32, bound int) int {
	if int(numbers[len(numbers)-1]) < bound {
		return len(numbers)
	}
	from := 0
	for n := len(numbers); n > 1; n -= n / 2 {
		from += n / 2 & -bit(int(numbers[from+n/2-1]) < bound)
	}
	return from
}

// nextWithin returns the index of the first of words that differs from word in at most tolerance of the low letters, or their number.
//
//go:noinline
func nextWithin(words []uint64, word, low uint64, tolerance int) int {
	for i, other := range words {
		if differing(word^other, low) <= tolerance {
			return i
		}
	}
	return len(words)
}
