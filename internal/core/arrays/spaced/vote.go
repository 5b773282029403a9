package spaced

import (
	"slices"

	"gapscan/internal/core"
)

const (
	// freeColumn is the score of a unit's column in which the copies do not agree.
	// However many they are, it cannot hide the columns beyond it in which they do.
	freeColumn = -8 * bit
	// edgeToll is paid by every column, so that a doubtful one goes to the spacer.
	edgeToll = bit
)

// ballot tallies one column.
type ballot struct {
	count  [8]int
	gaps   int    // the copies that have a gap in the column or before it
	chance int    // the score of the letters as spacers
	weight [8]int // the score of the letters as copies of each base
}

// voter is a copy's weight: an intact copy that disagrees says more than a degenerate one.
type voter struct{ agree, disagree int }

func newVoter(voting placed, unit []byte) voter {
	changed := 0
	for i, c := range voting.columns {
		if c.letter != unit[i] {
			changed++
		}
	}
	// The rate of change is (changed + 1/4) / (length + 1).
	part, whole := 4*changed+1, 4*len(unit)+4
	return voter{log2(whole-part) - log2(whole), log2(part) - log2(3*whole)}
}

// lenient is a voter with one letter in six changed.
var lenient = voter{log2(5) - log2(6), -log2(18)}

func (b *ballot) cast(letter byte, v voter, o *odds) {
	if b.count[letter&7]++; letter < blank {
		b.chance -= o.surprise[letter]
		for base := range b.weight[:blank] {
			b.weight[base] += v.disagree
		}
		b.weight[letter] += v.agree - v.disagree
	}
}

// winner returns the commonest base; of equals, the incumbent or else the first.
func (b *ballot) winner(incumbent byte) byte {
	for base := range byte(blank) {
		if b.count[base] > b.count[incumbent] {
			incumbent = base
		}
	}
	return incumbent
}

// score returns the odds that the column is the unit's and not the spacers'.
// Gaps are charged, since with them any spacer can be made to agree with the
// unit's edge; but a gap in most copies is the unit's fault.
func (b *ballot) score(o *odds, copies int) int {
	score := freeColumn
	for base, weight := range b.weight[:blank] {
		score = max(score, weight-o.surprise[base]-b.chance)
	}
	return score - edgeToll + min(b.gaps, copies-b.gaps)*(gapOpen+gapLetter)
}

// elect returns the unit that the copies vote for, and about where the best of them has it.
// The columns of the spacers on both sides stand too. If the unit is only a guess
// they are judged leniently: a gap there puts the rest of a copy out of step.
func (f *Finder) elect(copies []placed, guessed bool) ([]byte, core.Span) {
	unit, flank := f.unit.letters, f.usualGap(copies)
	flank = min(flank, f.limits.MaxUnit+slack)
	f.ballots = slices.Grow(f.ballots[:0], len(unit)+2*flank)[:len(unit)+2*flank]
	ballots, best := f.ballots, copies[0]
	clear(ballots)
	for _, each := range copies {
		v := newVoter(each, unit)
		outer := v
		if guessed {
			outer = lenient
		}
		for i := range min(flank, each.Start-f.floor) {
			ballots[flank-1-i].cast(f.text[each.Start-1-i], outer, &f.odds)
		}
		for i, c := range each.columns {
			ballots[flank+i].cast(c.letter, v, &f.odds)
			if c.letter == none || c.extra > 0 {
				ballots[flank+i].gaps++
			}
		}
		for i := range min(flank, len(f.text)-each.End) {
			ballots[flank+len(unit)+i].cast(f.text[each.End+i], outer, &f.odds)
		}
		if each.score > best.score {
			best = each
		}
	}

	edges := f.bestColumns(ballots, len(copies))
	f.elected = f.elected[:0]
	for at := edges.Start; at < edges.End; at++ {
		incumbent := byte(0)
		if i := at - flank; i >= 0 && i < len(unit) {
			incumbent = unit[i]
			if letter, ok := insertedByMost(copies, i); ok {
				f.elected = append(f.elected, letter)
			}
		}
		if 2*ballots[at].count[none] <= len(copies) {
			f.elected = append(f.elected, ballots[at].winner(incumbent))
		}
	}
	return f.elected, core.Span{Start: best.Start + edges.Start - flank, End: best.End + edges.End - flank - len(unit)}
}

// bestColumns returns the stretch of columns with the highest score.
func (f *Finder) bestColumns(ballots []ballot, copies int) (best core.Span) {
	start, score, bestScore := 0, 0, 0
	for at := range ballots {
		if score += ballots[at].score(&f.odds, copies); score <= 0 {
			start, score = at+1, 0
		} else if score > bestScore {
			best, bestScore = core.Span{Start: start, End: at + 1}, score
		}
	}
	return best
}

// insertedByMost returns the letter to put before column i, if most copies have one there.
func insertedByMost(copies []placed, i int) (byte, bool) {
	var b ballot
	voters := 0
	for _, each := range copies {
		if c := each.columns[i]; c.extra > 0 {
			b.count[c.firstExtra]++
			voters++
		}
	}
	return b.winner(0), 2*voters > len(copies)
}

// consensus returns the commonest letter in each of the unit's columns.
func consensus(dst, unit []byte, copies []placed) []byte {
	for i, incumbent := range unit {
		var b ballot
		for _, each := range copies {
			b.count[each.columns[i].letter]++
		}
		dst = append(dst, b.winner(incumbent))
	}
	return dst
}
