package spaced

import (
	"slices"

	"gapscan/internal/core"
)

// chain is a series of copies, each aligned with the unit.
type chain struct {
	copies  []placed
	columns []column
}

// placed is a copy and its alignment.
type placed struct {
	core.Span
	columns []column
	score   int
}

// changes returns the number of the unit's letters that the copy lacks.
func (p *placed) changes(unit []byte) (count int) {
	for i, c := range p.columns {
		if c.letter != unit[i] {
			count++
		}
	}
	return count
}

const (
	// rounds bounds how often a chain is laid anew with the unit that it elected.
	rounds = 5
	// trialCopies is how many copies on each side vote on a first guess. Most guesses
	// with more lie in a satellite, and the vote shows that before it is all aligned.
	trialCopies = 6
	// neighbourhood is how many letters on each side of a guess give the local composition.
	neighbourhood = 256
	// confidence is how much likelier than chance, at any place in reach, a copy must be.
	confidence = 9 * bit
)

// grow lays the chain of the unit that was guessed at a place, improves both in turn, and keeps the arrays in it.
func (f *Finder) grow(guess core.Span) {
	f.odds.learn(f.text[max(guess.Start-neighbourhood, 0):min(guess.End+neighbourhood, len(f.text))])
	for round, anchor := 1, guess; ; round++ {
		reach := core.Unbounded
		if round == 1 {
			reach = trialCopies
		}
		copies := f.lay(anchor, reach)
		if len(copies) < min(f.limits.MinCopies, 3) {
			return
		}
		// Seeds in the chain would only lay it again. Its end is left open, as a
		// chain that is no array may overlap one that is.
		f.next = max(f.next, copies[len(copies)-2].End)
		unit, best := f.elect(copies, round == 1)
		if round == 1 && slices.Equal(unit, f.unit.letters) { // it was no mere guess
			unit, best = f.elect(copies, false)
		}
		if period := len(f.unit.letters) + f.usualGap(copies); len(copies) > trialCopies && period-len(unit) < f.limits.MinGap-slack {
			f.skipTandem(copies[len(copies)-1].Start, period)
			break
		}
		if len(unit) < max(f.limits.MinUnit-slack, seedLen) || len(unit) > f.limits.MaxUnit+slack {
			break
		}
		if slices.Equal(unit, f.unit.letters) && len(copies) <= reach || round == rounds {
			f.keepArrays(copies)
			break
		}
		f.unit.set(unit)
		anchor = best
	}
	f.floor = max(f.floor, f.next-4*f.limits.maxPeriod())
}

// lay returns the chain through the copy that lies at about anchor, with up to reach more on each side.
func (f *Finder) lay(anchor core.Span, reach int) []placed {
	f.chain.copies, f.chain.columns = f.chain.copies[:0], f.chain.columns[:0]
	margin := 2 + max(len(f.unit.letters)-anchor.Len(), 0)
	first, ok := f.bestCopy(anchor.Start-margin, anchor.End+margin)
	if !ok {
		return nil
	}
	f.chain.copies = append(f.chain.copies, first)
	f.extend(false, reach)
	slices.Reverse(f.chain.copies)
	f.extend(true, reach)
	if copies := f.chain.copies; len(copies) > 1 {
		f.straighten(&copies[0], false)
		f.straighten(&copies[len(copies)-1], true)
	}
	return f.chain.copies
}

// straighten takes the gaps out of the outer part of an end copy, unless they earn
// their place. That part is often lost, and gaps make any letters look a little like it.
func (f *Finder) straighten(end *placed, rightward bool) {
	const earned = 3 * bit
	unit, at := f.unit.letters, end.Start // where an alignment without gaps has the first column
	outer := core.Span{Start: slices.IndexFunc(end.columns, column.hasGap), End: len(unit)}
	if outer.Start < 0 {
		return
	}
	if !rightward {
		at = end.End - len(unit)
		for outer.Start = 0; !end.columns[outer.End-1].hasGap(); {
			outer.End--
		}
	}
	if at < f.floor || at+len(unit) > len(f.text) || 2*outer.Len() > len(unit) ||
		f.odds.score(unit[outer.Start:outer.End], end.columns[outer.Start:outer.End]) >= earned {
		return
	}
	end.Span = core.Span{Start: at, End: at + len(unit)}
	for i, letter := range f.text[end.Start:end.End] {
		end.columns[i] = column{letter: letter}
	}
}

// extend adds up to reach copies beyond the last one, for as long as a spacer and a copy follow.
func (f *Finder) extend(rightward bool, reach int) {
	span := f.limits.MaxGap + slack + len(f.unit.letters)
	for range reach {
		last := f.chain.copies[len(f.chain.copies)-1]
		from, to := last.End, last.End+span
		if !rightward {
			from, to = last.Start-span, last.Start
		}
		// The best copy in reach need not be the nearest.
		var nearest placed
		for next, ok := f.bestCopy(from, to); ok; next, ok = f.bestCopy(from, to) {
			room := max(nearest.Start-next.End, next.Start-nearest.End)
			if room < f.limits.MinGap && 3*next.score < 2*nearest.score {
				break // a chance likeness in a spacer
			}
			if nearest = next; rightward {
				to = next.Start
			} else {
				from = next.End
			}
		}
		if nearest.columns == nil || to-from < f.limits.MinGap-slack {
			return
		}
		f.chain.copies = append(f.chain.copies, nearest)
	}
}

// bestCopy returns the stretch between two positions that is most like the unit, if it is like enough.
func (f *Finder) bestCopy(from, to int) (placed, bool) {
	unit := f.unit.letters
	from, to = max(from, f.floor), min(to, len(f.text))
	tail := len(unit) - f.unit.head
	if to-from <= max(len(unit)*3/4, tail) {
		return placed{}, false
	}
	edits, end := f.unit.closest(f.text[from : to-tail])
	needed := max(confidence+log2(f.limits.MaxGap), len(unit)*bit/3)
	if 3*edits > f.unit.head || f.odds.ceiling(unit, edits) < needed {
		return placed{}, false
	}
	end += from + tail

	// Earlier copies keep the old array when this one grows.
	used := len(f.chain.columns)
	f.chain.columns = slices.Grow(f.chain.columns, len(unit))
	found := placed{Span: core.Span{Start: end - len(unit), End: end}, columns: f.chain.columns[used : used+len(unit)]}
	if found.Start >= from && mismatches(unit, f.text[found.Start:end]) <= edits+1 { // no gap can pay
		for i, letter := range f.text[found.Start:end] {
			found.columns[i] = column{letter: letter}
		}
	} else {
		margin := edits + 2 + tail/8
		from, to = max(from, found.Start-margin), min(to, end+margin)
		start, end := f.fit(unit, f.text[from:to], found.columns)
		found.Span = core.Span{Start: from + start, End: from + end}
	}
	found.score = f.odds.score(unit, found.columns)
	if found.score < needed {
		return placed{}, false
	}
	f.chain.columns = f.chain.columns[:used+len(unit)]
	return found, true
}
