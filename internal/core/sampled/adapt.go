package sampled

import "gapscan/internal/core"

// limits holds any of the three exact queries.
type limits struct {
	core.Repeats
	MaxPeriod   int
	MinExponent core.Ratio
	runs        *core.Runs
}

func limitsOf(query core.Query) limits {
	switch q := query.(type) {
	case *core.Runs:
		return limits{core.Repeats{Types: core.SetOf(core.Run), MinLen: q.MinLen}, q.MaxPeriod, q.MinExponent, q}
	case *core.Subreps:
		repeats := *q.Repeats()
		repeats.Types = core.SetOf(core.Subrepetition)
		return limits{Repeats: repeats}
	}
	return limits{Repeats: *query.(*core.Repeats)}
}

func (l *limits) AdmitsRepeat(copyLen, period int) bool { return l.Admits(copyLen, period) }

func (l *limits) AdmitsRun(length, period int) bool { return l.runs.Admits(length, period) }
