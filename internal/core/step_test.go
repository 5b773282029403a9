package core

import (
	"slices"
	"testing"
)

// joiner is a Step that makes one row of those that touch, and so holds the last one back.
type joiner struct{ held []Feature }

func (j *joiner) Reset(*Seq)       { j.held = nil }
func (j *joiner) Flush() []Feature { return j.held }
func (*joiner) LooksAhead() bool   { return true }

func (j *joiner) Pass(features []Feature) (settled []Feature) {
	for _, f := range features {
		if len(j.held) > 0 && j.held[0].End == f.Start {
			j.held[0].End = f.End
		} else {
			settled, j.held = append(settled, j.held...), []Feature{f}
		}
	}
	return settled
}

// longerThan is a Step that drops short rows.
type longerThan struct {
	Filter
	length int
}

func (longerThan) Reset(*Seq) {}

func (l longerThan) Pass(features []Feature) []Feature {
	return slices.DeleteFunc(features, func(f Feature) bool { return f.Span().Len() <= l.length })
}

func TestRowsThatOneStepHoldsGoThroughTheNext(t *testing.T) {
	for _, c := range []struct {
		lastEnd int
		want    []Feature
	}{
		{12, []Feature{{Start: 0, End: 4}}},
		{14, []Feature{{Start: 0, End: 4}, {Start: 10, End: 14}}},
	} {
		chain := Chain{new(joiner), longerThan{length: 2}, new(joiner)}
		chain.Reset(nil)
		var got []Feature
		for _, f := range []Feature{{Start: 0, End: 2}, {Start: 2, End: 4}, {Start: 6, End: 7}, {Start: 10, End: 11}, {Start: 11, End: c.lastEnd}} {
			got = append(got, chain.Pass([]Feature{f})...)
		}
		if got = append(got, chain.Flush()...); !slices.Equal(got, c.want) {
			t.Errorf("got %v, want %v", got, c.want)
		}
		if !chain.LooksAhead() || chain[1:2].LooksAhead() {
			t.Error("a chain must look ahead if, and only if, one of its steps does")
		}
	}
}
