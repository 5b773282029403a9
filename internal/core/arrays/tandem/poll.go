package tandem

import (
	"bytes"
	"cmp"
	"slices"

	"gapscan/internal/core/align"
)

// poll gathers what an array's copies hold at each letter of a draft unit. Most of them
// agree with it, so it counts only how many pass a letter, and what those that differ have.
type poll struct {
	unit     []byte
	phase    int // the letter of the unit at which the array starts; -1 until a copy has voted
	ballots  []ballot
	inserts  []insert
	inserted []byte
	next     []byte
}

type ballot struct {
	joining int32    // how many more copies pass this letter than the one before
	others  [6]int32 // for each code, for a blank, and for no letter at all
}

const absent = blankCode + 1

// insert is a run of letters that a copy has before a letter of the unit.
type insert struct{ before, from, to int }

func (p *poll) open() {
	p.ballots = slices.Grow(p.ballots[:0], len(p.unit))[:len(p.unit)]
	clear(p.ballots)
	p.inserts, p.inserted, p.phase = p.inserts[:0], p.inserted[:0], -1
}

// vote counts an alignment of codes with the unit repeated, from a phase.
func (p *poll) vote(codes []byte, phase int, ops align.Path) {
	n := len(p.unit)
	p.ballots[phase].joining++
	for _, op := range ops {
		a, b := op.Reads()
		switch op.Kind() {
		case align.Insertion:
			p.inserts = append(p.inserts, insert{phase % n, len(p.inserted), len(p.inserted) + a})
			p.inserted = append(p.inserted, codes[:a]...)
		case align.Deletion:
			for i := range b {
				p.ballots[(phase+i)%n].others[absent]++
			}
		case align.Unequal:
			for i, code := range codes[:a] {
				p.ballots[(phase+i)%n].others[code]++
			}
		}
		codes, phase = codes[a:], phase+b
	}
	p.ballots[0].joining += int32(phase / n)
	p.ballots[phase%n].joining--
}

// count mends the unit by the votes, and reports whether its length changed, after which the
// copies may align otherwise. The draft wins ties.
func (p *poll) count() (resized bool) {
	slices.SortFunc(p.inserts, func(a, b insert) int {
		if a.before != b.before {
			return cmp.Compare(a.before, b.before)
		}
		return cmp.Or(cmp.Compare(a.to-a.from, b.to-b.from), bytes.Compare(p.inserted[a.from:a.to], p.inserted[b.from:b.to]))
	})
	next, inserts, phase, voters := p.next[:0], p.inserts, 0, int32(0)
	for i := range p.ballots {
		voters += p.ballots[i].joining
		here := 0
		for here < len(inserts) && inserts[here].before == i {
			here++
		}
		if 2*here > int(voters) && here > 1 {
			usual := inserts[here/2]
			next, resized = append(next, p.inserted[usual.from:usual.to]...), true
		}
		if inserts = inserts[here:]; i == p.phase {
			phase = len(next)
		}
		if choice := p.ballots[i].winner(p.unit[i], voters); choice == absent {
			resized = true
		} else {
			next = append(next, choice)
		}
	}
	if p.next, p.phase = next, 0; len(next) == 0 {
		return false
	}
	p.unit, p.next, p.phase = next, p.unit, phase%len(next)
	return resized
}

// winner returns the code that most voters have, or absent. A blank stays only if none has a letter.
func (b *ballot) winner(draft byte, voters int32) byte {
	if b.others == [len(b.others)]int32{} && draft != blankCode {
		return draft
	}
	choice, most := draft&3, voters // in a cycle a blank is code 0
	for _, count := range b.others {
		most -= count
	}
	for other, count := range b.others {
		if count > most && other != blankCode {
			choice, most = byte(other), count
		}
	}
	if most == 0 {
		return draft
	}
	return choice
}
