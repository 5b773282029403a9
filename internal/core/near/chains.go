package near

import (
	"math"
	"math/bits"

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
	shift uint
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
	c.base, c.shift = c.next+window+1, uint(64-tableBits)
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
	table, links, leads, shift := c.table, c.links[:len(left.words)], c.leads, c.shift
	linked, count := 0, 0
	for probe, word := range right.words {
		for last := right.position(right.numbers[probe]) - nearest; linked < len(links) && left.position(left.numbers[linked]) <= last; linked++ {
			head := &table[hash(left.words[linked]&mask, shift)]
			links[linked], *head = *head, c.base+uint32(linked)
		}
		stamp := table[hash(word&mask, shift)]
		leads[count] = lead{uint32(probe), stamp}
		count += bit(c.base+uint32(linked)-stamp <= window)
	}
	return leads[:count]
}

//go:noinline
func (c *chains) linkToItself(words []uint64, mask uint64, window uint32) []lead {
	table, links, leads, shift := c.table, c.links[:len(words)], c.leads, c.shift
	count, own := 0, c.base
	for probe, word := range words {
		head := &table[hash(word&mask, shift)]
		stamp := *head
		links[probe], *head = stamp, own
		leads[count] = lead{uint32(probe), stamp}
		count += bit(own-stamp <= window)
		own++
	}
	return leads[:count]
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
