package core

import "errors"

// Subreps asks for maximal δ-subrepetitions.
type Subreps struct {
	Delta   Ratio
	MinLen  int // of a copy, which is the length less the period
	Classes Set[Class]
}

// NewSubreps returns the query for subrepetitions of every class.
func NewSubreps(delta Ratio, minLen int) *Subreps { return &Subreps{delta, minLen, AllClasses} }

// Repeats returns the query for the repeats whose principal ones q asks for.
func (q *Subreps) Repeats() *Repeats {
	repeats := NewRepeats(q.Delta.Inverse(), q.MinLen)
	repeats.Classes = q.Classes
	return repeats
}

// Check implements Query.
func (q *Subreps) Check(Alphabet) error {
	if q.Delta.Num == 0 || q.Delta.Num >= q.Delta.Den {
		return errors.New("--delta must lie between 0 and 1, such as 0.1")
	}
	return CheckMinLen(q.MinLen)
}

// Outline implements Query.
func (q *Subreps) Outline() Outline {
	return Outline{Types: SetOf(Subrepetition), Classes: q.Classes, Limits: []Limit{{"min_len", q.MinLen}, {"delta", q.Delta}}}
}
