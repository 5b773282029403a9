package core

import "slices"

// Step works on rows once they are in order, where one row's fate depends on
// others. It sees all that the scanners emit for a sequence, from position 0 on.
type Step interface {
	// Reset starts a new sequence.
	Reset(seq *Seq)
	// Pass takes the next features, which it may change, and returns those that are
	// settled, in row order. They are valid until its next call.
	Pass(features []Feature) []Feature
	// Flush returns what is still held when the sequence ends.
	Flush() []Feature
	// LooksAhead reports whether later rows can change earlier ones. If not, a scan may end with its last region.
	LooksAhead() bool
}

// Filter gives a Step that only drops rows, as they come, its last two methods.
type Filter struct{}

// Flush implements Step.
func (Filter) Flush() []Feature { return nil }

// LooksAhead implements Step.
func (Filter) LooksAhead() bool { return false }

// Chain is the Step that runs its steps one after another.
type Chain []Step

// Reset implements Step.
func (c Chain) Reset(seq *Seq) {
	for _, step := range c {
		step.Reset(seq)
	}
}

// Pass implements Step.
func (c Chain) Pass(features []Feature) []Feature {
	for _, step := range c {
		features = step.Pass(features)
	}
	return features
}

// Flush implements Step. What one step held still goes through the later ones.
func (c Chain) Flush() (held []Feature) {
	for _, step := range c {
		held = slices.Clone(step.Pass(held))
		held = append(held, step.Flush()...)
	}
	return held
}

// LooksAhead implements Step.
func (c Chain) LooksAhead() bool { return slices.ContainsFunc(c, Step.LooksAhead) }
