package sampled

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/principal"
)

// sweepSieve keeps the principal repeats: those that lie in no match of a
// shorter period. Such a match may start any distance before, in another chunk.
type sweepSieve struct {
	core.Filter
	query *limits
	sweep principal.Sweep
}

func (s *sweepSieve) Reset(*core.Seq) { s.sweep.Reset() }

func (s *sweepSieve) Pass(features []core.Feature) []core.Feature {
	kept := features[:0]
	for _, f := range features {
		if s.sweep.Offer(f.Period, f.End) && s.query.Classes.Has(f.Class) && s.query.AdmitsRepeat(f.CopyLen(), f.Period) {
			kept = append(kept, f)
		}
	}
	return kept
}

// queryEngine keeps the direct repeats that an index of periods finds principal.
type queryEngine struct{ repeats core.Engine }

func (e queryEngine) NewScanner() core.Scanner { return queryScanner{e.repeats.NewScanner()} }

func (queryEngine) NewSteps() []core.Step { return nil }

type queryScanner struct{ repeats core.Scanner }

type indexedTarget struct {
	core.Target
	periods *principal.Index
}

func (s queryScanner) Scan(target *core.Target, starts core.Span, emit core.Emit) error {
	indexed, err := core.Shared(target, func() (*indexedTarget, error) {
		periods, err := principal.NewIndex(target.Seq)
		return &indexedTarget{core.Target{Seq: target.Seq, Crew: target.Crew}, periods}, err
	})
	if err != nil {
		return err
	}
	return s.repeats.Scan(&indexed.Target, starts, func(features []core.Feature) error {
		features = slices.DeleteFunc(features, func(f core.Feature) bool { return !indexed.periods.IsPrincipal(f) })
		for i := range features {
			features[i].Type = core.Subrepetition
		}
		return emit(features)
	})
}
