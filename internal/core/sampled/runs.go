package sampled

import (
	"math"

	"gapscan/internal/core"
)

// runsGoal finds maximal repetitions: the direct matches whose copies touch or overlap.
type runsGoal struct{ *core.Runs }

// demands starts at period 1 whatever the query's least, since a shorter period rules out its multiples.
func (g runsGoal) demands() []demand {
	return []demand{{
		kind:    direct,
		reaches: core.Span{Start: 1, End: g.MaxPeriod + 1},
		wants:   func(copyLen, period int) bool { return copyLen >= period },
		shortestCopy: func(period int) int {
			return max(period, (g.MinLen+1)/2, g.MinExponent.Ceil(period)-period)
		},
		slope: math.MaxUint64,
	}}
}

func (runsGoal) steps() []core.Step { return nil }

// report takes each span's first match, which has its minimal period.
func (g runsGoal) report(r *reporter, matches []found) {
	for i, f := range matches {
		if (i == 0 || !f.sameSpan(matches[i-1])) && g.Admits(f.length(), f.period()) {
			r.put(f, core.Run, core.NoClass)
		}
	}
}
