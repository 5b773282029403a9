package tandem

import (
	"fmt"

	"gapscan/internal/core/align"
)

// Limits say which arrays to report.
type Limits struct {
	MinLen               int
	MinCopies            int
	MinPeriod, MaxPeriod int
	MinIdentity          int // percent, between neighbouring copies
}

// Defaults are the limits of the command line.
var Defaults = Limits{MinLen: 25, MinCopies: 2, MinPeriod: 1, MaxPeriod: 100_000, MinIdentity: 75}

const (
	// LongestPeriod bounds MaxPeriod: every tile reads that far back.
	LongestPeriod = 1_000_000
	// LeastIdentity bounds MinIdentity: unrelated stretches of AT-rich DNA align nearly as well.
	LeastIdentity = 70
)

// Check returns an error that names the flag at fault, if the limits cannot be searched.
func (l Limits) Check() error {
	switch {
	case l.MinCopies < 2:
		return fmt.Errorf("--min-copies %d: an array has at least 2 copies", l.MinCopies)
	case l.MinPeriod < 1:
		return fmt.Errorf("--min-period %d: want at least 1", l.MinPeriod)
	case l.MaxPeriod > LongestPeriod:
		return fmt.Errorf("--max-period: want at most %d; gapscan diverged finds longer duplications", LongestPeriod)
	case l.MinPeriod > l.MaxPeriod:
		return fmt.Errorf("--min-period %d is above --max-period %d", l.MinPeriod, l.MaxPeriod)
	case l.MinIdentity < LeastIdentity || l.MinIdentity > 100:
		return fmt.Errorf("--min-identity %d: want a percentage from %d to 100", l.MinIdentity, LeastIdentity)
	}
	return nil
}

// furthest is the longest distance at which seeds are sought. Copies vary around their period.
func (l Limits) furthest() int { return l.MaxPeriod + l.MaxPeriod/10 }

// band returns the rules for aligning at a period. Longer units have longer gaps.
func (l Limits) band(period int) align.Band {
	return align.Band{Width: period / 4, Cost: costAt(l.MinIdentity), Drop: min(16+period/3, 80)}
}

// costAt returns the cost of a difference at which a stretch a little below an identity
// breaks even, so that an array near that identity holds together.
func costAt(identity int) int {
	const leeway = 4
	return 100 * align.Point / (100 - identity + leeway)
}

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
func (t tally) markedlyBetter(u tally) bool {
	return 3*t.permille() <= 2*u.permille() && t.permille()+50 <= u.permille()
}

// markedIdentity returns the percentage that is markedly better than t, rounded down.
func (t tally) markedIdentity() int { return (1000 - min(2*t.permille()/3, t.permille()-50)) / 10 }

func tallyOf(strides []align.Stride) (t tally) {
	for _, s := range strides {
		t.equal += int(s.Equal)
		t.columns += int(s.Equal) + int(s.A|s.B)
	}
	return t
}

// kin reports whether two periods are those of one array, whose copies vary in length.
func kin(p, q int) bool { return abs(p-q) <= min(p, q)/10 }

func abs(x int) int { return max(x, -x) }
