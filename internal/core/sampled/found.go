package sampled

import (
	"cmp"

	"gapscan/internal/core"
)

// kind says what was found. Its order is that of rows.
type kind uint8

const (
	complement kind = iota
	wholeRun        // a long run at its minimal period. It stands for the direct matches that share its span
	direct
	inverted
	mirror
)

var typeOfKind = [...]core.Type{core.Complement, core.Run, core.Direct, core.Inverted, core.Mirror}

func (k kind) reversed() bool { return typeOfKind[k].Traits().Reversed }

// found is a maximal match, whose copies may overlap. Matches are held and
// sorted in bulk, so it is smaller than a feature and has no pointer.
type found struct {
	start, end int
	rank       int // the kind above the period
}

const periodBits = 56

func newFound(k kind, start, end, period int) found {
	return found{start, end, int(k)<<periodBits | period}
}

func (f found) kind() kind   { return kind(f.rank >> periodBits) }
func (f found) period() int  { return f.rank & (1<<periodBits - 1) }
func (f found) length() int  { return f.end - f.start }
func (f found) copyLen() int { return f.length() - f.period() }

func (f found) sameSpan(other found) bool { return f.start == other.start && f.end == other.end }

// before reports whether f precedes other in the order of rows.
func (f found) before(other found) bool {
	if f.start != other.start {
		return f.start < other.start
	}
	return f.end < other.end || f.end == other.end && f.rank < other.rank
}

func compareFound(a, b found) int {
	switch {
	case a.start != b.start:
		return cmp.Compare(a.start, b.start)
	case a.end != b.end:
		return cmp.Compare(a.end, b.end)
	}
	return cmp.Compare(a.rank, b.rank)
}
