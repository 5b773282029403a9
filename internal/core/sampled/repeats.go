package sampled

import "gapscan/internal/core"

// repeatsGoal finds maximal gapped repeats: the matches that the query admits.
type repeatsGoal struct{ *core.Repeats }

func (g repeatsGoal) demands() (list []demand) {
	for _, k := range []kind{complement, direct, inverted, mirror} {
		if g.Types.Has(typeOfKind[k]) {
			list = append(list, gappedDemand(g.Repeats, k))
		}
	}
	return list
}

func (repeatsGoal) steps() []core.Step { return nil }

func (g repeatsGoal) report(r *reporter, matches []found) {
	var run found
	for _, f := range matches {
		switch {
		case f == run, f.sameSpan(run) && f.kind() == direct && f.copyLen() >= run.period():
			// The run has given this one already.
		case f.kind() == wholeRun:
			run = f
			g.reportWithin(r, run)
		default:
			g.put(r, f, r.class(f))
		}
	}
}

// reportWithin reports the repeats whose copies are a run's prefix and suffix, of a period or more.
func (g repeatsGoal) reportWithin(r *reporter, run found) {
	unit := run.period()
	for period := run.length() / 2 / unit * unit; period <= run.length()-unit && r.err == nil; period += unit {
		switch f := newFound(direct, run.start, run.end, period); {
		case !g.Admits(f.copyLen(), period):
		case f.copyLen() >= 2*unit:
			g.put(r, f, core.Periodic)
		default:
			g.put(r, f, r.class(f))
		}
	}
}

func (g repeatsGoal) put(r *reporter, f found, class core.Class) {
	if g.Classes.Has(class) {
		r.put(f, typeOfKind[f.kind()], class)
	}
}
