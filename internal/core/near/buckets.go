package near

import (
	"math/bits"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// buckets holds right samples sorted by the hash of their seed, and then by position.
// A left sample's partners then lie side by side, and are compared at no cache miss.
type buckets struct {
	grid
	hasher
	checks, numbers []uint32
	bounds          []uint32 // bucket h is bounds[h] to bounds[h+1]
}

// startCounting prepares b for about so many samples.
func (b *buckets) startCounting(e *engine, g grid, count int, mask uint64) {
	tableBits := e.tableBits(count/2, bits.OnesCount64(mask)+1)
	b.grid, b.hasher, b.bounds = g, e.hasher(tableBits), resize(b.bounds, 1<<tableBits+2)
	clear(b.bounds)
}

func (b *buckets) count(words []uint64, mask uint64) {
	counts, h := b.bounds[2:], b.hasher
	for _, word := range words {
		counts[h.hash(word&mask)]++
	}
}

// startFiling turns the counts into each bucket's next free place, which filing moves to its end.
func (b *buckets) startFiling() {
	total := uint32(0)
	for i, count := range b.bounds {
		total += count
		b.bounds[i] = total
	}
	b.checks, b.numbers = resize(b.checks, int(total)+passLanes), resize(b.numbers, int(total))
}

func (b *buckets) file(from *samples, mask uint64) {
	free, h, checks, numbers, used := b.bounds[1:], b.hasher, b.checks, b.numbers, firstLetters(b.width)
	for i, word := range from.words {
		place := &free[h.hash(word&mask)]
		checks[*place], numbers[*place] = fold(word&used), from.numbers[i]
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
const probeBlock = 256

// probe meets the scanner's left samples with their partners in span that are proposed under one mask.
func (s *scanner) probe(l *level, mask int, b *buckets, span core.Span) {
	for first := 0; first < len(s.left.words); first += probeBlock {
		probes := s.lookUp(l, l.masks[mask], b, span, core.Span{Start: first, End: min(first+probeBlock, len(s.left.words))})
		for len(probes) > 0 {
			var passes []pass
			passes, probes = s.sieve.sift(b.checks, probes, l.tolerance)
			for _, pass := range s.dropBehind(l, b, passes) {
				s.meetPass(l, mask, b, span, pass)
			}
		}
	}
}

// lookUp returns the probes of some left samples. Only in a large bucket is it worth finding the window first.
func (s *scanner) lookUp(l *level, mask uint64, b *buckets, span, samples core.Span) []probe {
	probes, used := s.probes[:samples.Len()], firstLetters(l.width)
	for i, word := range s.left.words[samples.Start:samples.End] {
		bounds := (*[2]uint32)(b.bounds[b.hash(word&mask):])
		probes[i] = probe{uint32(samples.Start + i), fold(word & used), bounds[0], bounds[1]}
	}
	count := 0
	for _, p := range probes {
		if int(p.to-p.from) > s.tuning.smallBucket {
			partners, numbers := intersect(span, l.distance.Moved(s.left.place(p.sample))), b.numbers[p.from:p.to]
			p.from, p.to = p.from+uint32(countBelow(numbers, b.before(partners.Start))), p.from+uint32(countBelow(numbers, b.before(partners.End)))
		}
		probes[count] = p
		count += bit(p.from < p.to)
	}
	return probes[:count]
}

// dropBehind drops the passes that lie before their windows, as a sample's own does. No branch waits for their cache misses.
func (s *scanner) dropBehind(l *level, b *buckets, passes []pass) []pass {
	var last [sieveLen]uint32
	for i, pass := range passes {
		last[i] = b.numbers[int(pass.first)+bits.Len32(pass.lanes)-1]
	}
	count := 0
	for i, pass := range passes {
		passes[count] = pass
		count += bit(b.position(last[i])-s.left.place(pass.sample) >= l.distance.Start)
	}
	return passes[:count]
}

// meetPass meets a left sample with those of a pass that lie in its window, and whose whole words are proposed.
func (s *scanner) meetPass(l *level, mask int, b *buckets, span core.Span, pass pass) {
	word, at := s.left.words[pass.sample], s.left.place(pass.sample)
	partners := intersect(span, l.distance.Moved(at))
	for lanes := pass.lanes; lanes != 0; lanes &= lanes - 1 {
		partner := b.position(b.numbers[int(pass.first)+bits.TrailingZeros32(lanes)])
		if partner < partners.Start || partner >= partners.End {
			continue
		}
		diff := word ^ s.seeds.Read(match.Ray{At: partner, Direction: l.direction})
		if diff&l.masks[mask] == 0 && differing(diff, lowBits&firstLetters(l.width)) <= l.tolerance {
			s.meet(l, mask, at, partner, diff)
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
