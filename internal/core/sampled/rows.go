package sampled

import (
	"gapscan/internal/core"
)

// emitRows is how many features are handed over at a time.
const emitRows = 1024

// report turns a tile's sorted matches into the query's features.
func (s *scanner) report(matches []core.Feature) {
	switch {
	case s.query.Types.Has(core.Run):
		s.reportRuns(matches)
	case s.query.Types.Has(core.Subrepetition):
		s.reportCandidates(matches)
	default:
		s.reportRepeats(matches)
	}
}

func sameSpan(a, b *core.Feature) bool { return a.Start == b.Start && a.End == b.End }

// reportRuns reports each span's first match, which has its minimal period.
func (s *scanner) reportRuns(matches []core.Feature) {
	for i, f := range matches {
		if (i == 0 || !sameSpan(&matches[i-1], &f)) && s.query.AdmitsRun(f.End-f.Start, f.Period) {
			f.Type, f.Class = core.Run, core.NoClass
			s.put(f)
		}
	}
}

// reportRepeats reports the repeats, among them those that a run stands for.
func (s *scanner) reportRepeats(matches []core.Feature) {
	var run core.Feature
	for _, f := range matches {
		switch {
		case f.Type == core.Direct && sameSpan(&f, &run) && f.CopyLen() >= run.Period:
			// The run has given this one already.
		case f.GapLen() < 0:
			run = f
			s.reportWithin(run)
		default:
			s.putRepeat(f, s.Class(f.Start, f.CopyLen()))
		}
	}
}

// reportWithin reports the repeats whose copies are a run's prefix and suffix, of a period or more.
func (s *scanner) reportWithin(run core.Feature) {
	f, length := run, run.End-run.Start
	for f.Period = length / 2 / run.Period * run.Period; f.Period <= length-run.Period && s.err == nil; f.Period += run.Period {
		switch copyLen := length - f.Period; {
		case !s.query.AdmitsRepeat(copyLen, f.Period):
		case copyLen >= 2*run.Period:
			s.putRepeat(f, core.Periodic)
		default:
			s.putRepeat(f, s.Class(f.Start, copyLen))
		}
	}
}

func (s *scanner) putRepeat(f core.Feature, class core.Class) {
	if f.Class = class; s.query.Classes.Has(class) {
		s.put(f)
	}
}

// reportCandidates passes on to the sieve the matches that none with the same start
// stretches. Of those a later end has a longer period, so they are in the sweep's order.
func (s *scanner) reportCandidates(matches []core.Feature) {
	kept := matches[:0]
	for _, f := range matches {
		if len(kept) > 0 && sameSpan(&kept[len(kept)-1], &f) {
			continue
		}
		for len(kept) > 0 && kept[len(kept)-1].Start == f.Start && kept[len(kept)-1].Period > f.Period {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, f)
	}
	for _, f := range kept {
		f.Type, f.Class = core.Subrepetition, core.NoClass
		if f.GapLen() > 0 {
			f.Class = s.Class(f.Start, f.CopyLen())
		}
		s.put(f)
	}
}

func (s *scanner) put(f core.Feature) {
	if s.out = append(s.out, f); len(s.out) == emitRows {
		s.flush()
	}
}

func (s *scanner) flush() {
	if len(s.out) > 0 && s.err == nil {
		s.err = s.emit(s.out)
	}
	s.out = s.out[:0]
}
