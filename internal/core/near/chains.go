package near

import (
	"math"
	"math/bits"
	"unsafe"

	"gapscan/internal/core"
)

// A table has chainRoom places for each sample in the window, as far as it stays in a cache.
const (
	chainRoom    = 32
	maxChainBits = 16
)

// chains links each left sample to the last one whose seed had the same hash. Samples
// are known by stamps, which only grow, so the table needs no clearing between joins.
type chains struct {
	table []uint32
	links []uint32
	leads []lead
	base  uint32 // the stamp of the first left sample
	next  uint32 // the first stamp that is unused
	hasher
}

// lead is a right sample and the first stamp on its chain.
type lead struct{ probe, stamp uint32 }

// tableBits returns the base-2 logarithm of a table with about so many places.
func (e *engine) tableBits(places, most int) int {
	return max(1, min(bits.Len(uint(places)), most, e.tuning.maxTableBits))
}

// start prepares c for a join, and returns the most left samples that a window holds.
func (c *chains) start(e *engine, l *level, lefts, rights int) (window uint32) {
	window = uint32(min(l.distance.Len()/l.leftStride+1, lefts))
	if l.joinsItself() {
		window = uint32(min(l.distance.End, lefts))
	}
	tableBits := e.tableBits(int(window)*chainRoom, maxChainBits)
	if len(c.table) < 1<<tableBits || int(c.next)+int(window)+lefts >= math.MaxInt32 {
		c.table, c.next = make([]uint32, max(len(c.table), 1<<tableBits)), 0
	}
	c.base, c.hasher = c.next+window+1, e.hasher(tableBits)
	c.next = c.base + uint32(lefts)
	c.links, c.leads = resize(c.links, lefts), resize(c.leads, rights)
	return window
}

// chain joins the scanner's samples under one mask.
func (s *scanner) chain(l *level, mask int) {
	window := s.chains.start(s.engine, l, len(s.left.words), len(s.right.words))
	leads := s.chains.link(&s.left, &s.right, l.masks[mask], l.distance.Start, window)
	s.follow(l, mask, &s.right, s.chains.narrow(leads, s.left.words, s.right.words, l.masks[mask], window), core.Unbounded)
}

// chainToItself is chain for all masks, where one list of samples up to end can serve both copies.
func (s *scanner) chainToItself(l *level, lefts core.Span, end int) {
	s.left.start(l.leftGrid(0), lefts.Start)
	s.left.add(&s.seeds, core.Span{Start: lefts.Start, End: end})
	words := s.left.words
	for i, mask := range l.masks {
		window := s.chains.start(s.engine, l, len(words), len(words))
		leads := s.chains.linkToItself(words, mask, window)
		s.follow(l, i, &s.left, s.chains.narrow(leads, words, words, mask, window), lefts.End)
	}
}

// link chains the left samples as they come far enough behind the right ones, and returns the
// right ones whose chain may begin in the window. That is a coin toss, so no branch asks.
func (c *chains) link(left, right *samples, mask uint64, nearest int, window uint32) []lead {
	table, links, leads, h := c.table, c.links[:len(left.words)], c.leads, c.hasher
	linked, count := 0, 0
	for probe, word := range right.words {
		for last := right.position(right.numbers[probe]) - nearest; linked < len(links) && left.position(left.numbers[linked]) <= last; linked++ {
			head := &table[h.hash(left.words[linked]&mask)]
			links[linked], *head = *head, c.base+uint32(linked)
		}
		stamp := table[h.hash(word&mask)]
		leads[count] = lead{uint32(probe), stamp}
		count += bit(c.base+uint32(linked)-stamp <= window)
	}
	return leads[:count]
}

func (c *chains) linkToItself(words []uint64, mask uint64, window uint32) []lead {
	leads := c.leads[:0]
	for first := 0; first < len(words); first += 64 {
		block := words[first:min(first+64, len(words))]
		for near := c.linkBlock(block, c.links[first:], c.base+uint32(first), mask, window); near != 0; near &= near - 1 {
			probe := first + bits.TrailingZeros64(near)
			leads = append(leads, lead{uint32(probe), c.links[probe]})
		}
	}
	return leads
}

//go:noinline
func (c *chains) linkBlock(words []uint64, links []uint32, own uint32, mask uint64, window uint32) (near uint64) {
	table, h := unsafe.Pointer(unsafe.SliceData(c.table)), c.hasher
	links = links[:len(words)]
	for i, word := range words {
		head := (*uint32)(unsafe.Add(table, 4*h.hash(word&mask)))
		stamp := *head
		links[i], *head = stamp, own
		near = near>>1 | (uint64(own-stamp)-uint64(window)-1)&(1<<63)
		own++
	}
	return near >> ((64 - len(words)) & 63)
}

// narrow drops the leads that are one sample with another seed.
//
//go:noinline
func (c *chains) narrow(leads []lead, lefts, rights []uint64, mask uint64, window uint32) []lead {
	count := 0
	for _, lead := range leads {
		first := lead.stamp - c.base
		leads[count] = lead
		count += bit((lefts[first]^rights[lead.probe])&mask == 0) | bit(lead.stamp-c.links[first] <= window)
	}
	return leads[:count]
}

// follow walks the leads' chains through their windows, and meets the left samples before end that are proposed.
func (s *scanner) follow(l *level, mask int, right *samples, leads []lead, end int) {
	c, left := &s.chains, &s.left
	seed, low := l.masks[mask], lowBits&firstLetters(l.width)
	for _, lead := range leads {
		word, at := right.words[lead.probe], right.position(right.numbers[lead.probe])
		partners := core.Span{Start: at - l.distance.End + 1, End: min(at-l.distance.Start+1, end)}
		for stamp := lead.stamp; stamp >= c.base; stamp = c.links[stamp-c.base] {
			partner := left.position(left.numbers[stamp-c.base])
			if partner < partners.Start {
				break
			}
			if diff := left.words[stamp-c.base] ^ word; diff&seed == 0 && differing(diff, low) <= l.tolerance && partner < partners.End {
				s.meet(l, mask, partner, at, diff)
			}
		}
	}
}
