package tandem

import (
	"bytes"
	"cmp"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// poll gathers what an array's copies hold at each letter of a draft unit.
type poll struct {
	unit     []byte
	votes    [][5]int32 // for each code, and for no letter at all
	inserts  []insert
	inserted []byte
	phase    int // the letter of the unit at which the array starts, or -1
	next     []byte
}

// insert is a run of letters that a copy has before a letter of the unit.
type insert struct{ before, from, to int }

const (
	absent = 4
	// A long array is polled in this many samples, spread evenly, each of two copies or sampleLen letters.
	samples   = 16
	sampleLen = 256
	rounds    = 3
)

// consensus returns the letters that most copies have, from the phase at which the array starts.
// It begins with a typical copy, and mends it until the copies' votes change nothing.
func (r *resolver) consensus(a *array) []byte {
	p, span := &r.poll, a.span()
	voted := a.differences() > 0 && 2*span.Len() >= 5*a.period // two copies have no majority
	first := span.Start
	if voted {
		first = min(max(a.anchor, span.Start), span.End-a.period)
	}
	p.unit, p.phase = append(p.unit[:0], unpack(&r.rooms[0], r.seq, core.Span{Start: first, End: first + a.period})...), 0
	for round := 0; voted && round < rounds; round++ {
		p.open()
		size := max(2*a.period, sampleLen)
		if span.Len() <= samples*size {
			r.canvass(span, span.Start)
		} else {
			for i := range samples {
				from := span.Start + (span.Len()-size)*i/(samples-1)
				r.canvass(core.Span{Start: from, End: from + size}, span.Start)
			}
		}
		if !p.count() {
			break
		}
	}
	unit := make([]byte, len(p.unit))
	for i := range unit {
		unit[i] = 'N'
		if code := p.unit[(i+max(p.phase, 0))%len(unit)]; code != align.Unmatched {
			unit[i] = core.Bases[code]
		}
	}
	return unit
}

func (p *poll) open() {
	p.votes = slices.Grow(p.votes[:0], len(p.unit))[:len(p.unit)]
	clear(p.votes)
	p.inserts, p.inserted, p.phase = p.inserts[:0], p.inserted[:0], -1
}

// phaseLen is the number of letters by which a stretch is placed on the unit.
const phaseLen = 24

// canvass aligns a sample with the unit repeated, afresh wherever the alignment is lost.
func (r *resolver) canvass(sample core.Span, arrayStart int) {
	p, n := &r.poll, len(r.poll.unit)
	letters := unpack(&r.rooms[0], r.seq, sample)
	cycle := repeated(&r.rooms[1], p.unit, len(letters)+len(letters)/4+n+phaseLen)
	band := align.Band{Width: len(letters), Cost: 3 * align.Point, Drop: min(12+n/2, 60)}
	for at := 0; at+8 <= len(letters); {
		phase := bestPhase(letters[at:], cycle, n)
		taken := 0
		if strides := r.walker.Extend(letters[at:], cycle[phase:], band); tallyOf(strides).score() >= min(leastPieceScore+n/4, 40) {
			taken = p.vote(letters[at:], phase, strides)
			if p.phase < 0 {
				p.phase = ((phase-(sample.Start+at-arrayStart))%n + n) % n
			}
		}
		at += max(taken+1, n/32)
	}
}

// bestPhase returns the first of the n places in cycle where most of the first letters agree.
func bestPhase(letters, cycle []byte, n int) (phase int) {
	length, most := min(len(letters)&^7, phaseLen), -1
	for i := range n {
		if n > 64 && align.CountEqual(letters, cycle[i:], 8) < 6 {
			continue
		}
		if equal := align.CountEqual(letters, cycle[i:], length); equal > most {
			phase, most = i, equal
		}
	}
	return phase
}

// vote counts an alignment of letters with the unit from a phase, and returns the letters it takes.
func (p *poll) vote(letters []byte, phase int, strides []align.Stride) (taken int) {
	cast := func(choice byte) {
		if choice != align.Unmatched {
			p.votes[phase][choice]++
		}
		if phase++; phase == len(p.unit) {
			phase = 0
		}
	}
	inserting := false
	for _, s := range strides {
		switch {
		case s.A > s.B:
			if !inserting {
				p.inserts = append(p.inserts, insert{phase, len(p.inserted), len(p.inserted)})
			}
			p.inserted = append(p.inserted, letters[taken])
			p.inserts[len(p.inserts)-1].to++
		case s.A < s.B:
			cast(absent)
		case s.A == 1:
			cast(letters[taken])
		}
		taken, inserting = taken+int(s.A), s.A > s.B && s.Equal == 0
		for _, code := range letters[taken : taken+int(s.Equal)] {
			cast(code)
		}
		taken += int(s.Equal)
	}
	return taken
}

// count mends the unit by the votes, and reports whether its length changed, after which the
// copies may align otherwise. The draft wins ties.
func (p *poll) count() (resized bool) {
	slices.SortFunc(p.inserts, func(a, b insert) int {
		return cmp.Or(cmp.Compare(a.before, b.before), cmp.Compare(a.to-a.from, b.to-b.from), bytes.Compare(p.inserted[a.from:a.to], p.inserted[b.from:b.to]))
	})
	next, inserts, phase := p.next[:0], p.inserts, 0
	for i, votes := range p.votes {
		choice, most, voters := p.unit[i], int32(0), 0
		if choice != align.Unmatched {
			most = votes[choice]
		}
		for other, count := range votes {
			if voters += int(count); count > most {
				choice, most = byte(other), count
			}
		}
		here := 0
		for here < len(inserts) && inserts[here].before == i {
			here++
		}
		if 2*here > voters && here > 1 {
			usual := inserts[here/2]
			next, resized = append(next, p.inserted[usual.from:usual.to]...), true
		}
		if inserts = inserts[here:]; i == p.phase {
			phase = len(next)
		}
		if choice == absent {
			resized = true
		} else {
			next = append(next, choice)
		}
	}
	if p.next = next; len(next) == 0 {
		return false
	}
	p.unit, p.next, p.phase = next, p.unit, phase
	return resized
}
