package tandem

import "gapscan/internal/core"

// tally counts an alignment's columns, and those that hold equal letters.
type tally struct{ equal, columns int }

func (t tally) plus(u tally) tally { return tally{t.equal + u.equal, t.columns + u.columns} }

func (t tally) differences() int { return t.columns - t.equal }

// score measures the evidence, roughly in bits: 2 for an equal pair and -5 for a difference.
func (t tally) score() int { return 2*t.equal - 5*t.differences() }

func (t tally) reaches(percent int) bool { return 100*t.equal >= percent*t.columns }

// permille returns the differences in a thousand columns.
func (t tally) permille() int { return 1000 * t.differences() / max(t.columns, 1) }

// markedlyBetter reports whether t has at most two thirds of u's differences, and 5 points more identity.
// Among many periods one has that by luck in a short array, so there it must be down to a third.
func (t tally) markedlyBetter(u tally) bool {
	own, other := t.permille(), u.permille()
	expected := other * t.columns / 1000
	saved := expected - t.differences()
	return own+50 <= other && (3*own <= other || 3*own <= 2*other && saved*saved >= 9*expected)
}

// markedIdentity returns the percentage that is markedly better than t, rounded down.
func (t tally) markedIdentity() int { return (1000 - min(2*t.permille()/3, t.permille()-50)) / 10 }

// kin reports whether two periods are those of one array, whose copies vary in length.
func kin(p, q int) bool { return abs(p-q) <= min(p, q)/10 }

func abs(x int) int { return max(x, -x) }

// divides reports whether coarse is about twice fine, or a higher multiple of it.
func divides(fine, coarse int) bool {
	times := (coarse + fine/2) / fine
	return times >= 2 && abs(coarse-times*fine) <= coarse/50
}

func shared(a, b core.Span) int { return max(0, min(a.End, b.End)-max(a.Start, b.Start)) }
