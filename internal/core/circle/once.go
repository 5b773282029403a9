package circle

import (
	"slices"

	"gapscan/internal/core"
)

// Once is an engine for pairs that reports each pair of copies on a circle one way round:
// the way with the shorter gap, and of equals the one that starts first.
type Once struct{ core.Engine }

// NewScanner implements core.Engine.
func (o Once) NewScanner() core.Scanner { return onceScanner{o.Engine.NewScanner()} }

type onceScanner struct{ both core.Scanner }

func (s onceScanner) Scan(target *core.Target, starts core.Span, emit core.Emit) error {
	if !target.Seq.Circular {
		return s.both.Scan(target, starts, emit)
	}
	return s.both.Scan(target, starts, func(features []core.Feature) error {
		return emit(slices.DeleteFunc(features, func(f core.Feature) bool { return isLongWay(&f, target.Seq.Len) }))
	})
}

// isLongWay reports whether Once drops a pair on a circle of so many letters.
func isLongWay(f *core.Feature, turn int) bool {
	otherGap := turn - (f.End - f.Start)
	return otherGap < f.GapLen() || otherGap == f.GapLen() && f.Start+f.Period >= turn
}
