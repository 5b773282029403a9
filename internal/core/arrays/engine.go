package arrays

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/arrays/spaced"
	"gapscan/internal/core/arrays/tandem"
)

// finder finds one type of array in a line.
type finder interface {
	// find appends, in row order, the arrays that start in starts and have at most that period.
	find(dst []core.Feature, line *core.Target, longestPeriod int, starts core.Span) []core.Feature
	// sight is how much of an array must be seen for it to be found.
	sight() int
}

type engine struct {
	query Query
	pool  *tandem.Pool
}

// New returns the engine for a query that has passed its check.
func New(query *Query) core.Engine { return &engine{*query, new(tandem.Pool)} }

func (e *engine) NewSteps() []core.Step { return nil }

func (e *engine) NewScanner() core.Scanner {
	s := new(scanner)
	if e.query.Types.Has(core.Spaced) {
		s.spaced = &spacedFinder{limits: e.query.Spaced}
		s.finders = append(s.finders, s.spaced)
	}
	if e.query.Types.Has(core.Tandem) {
		s.finders = append(s.finders, tandemFinder{e.pool.NewFinder(), e.query.Tandem})
	}
	return s
}

type scanner struct {
	finders []finder
	spaced  *spacedFinder // nil unless that type is wanted
	rows    []core.Feature
}

func (s *scanner) Scan(target *core.Target, starts core.Span, emit core.Emit) error {
	lines, _ := core.Shared(target, func() (*[]line, error) {
		lines := make([]line, len(s.finders))
		for i, f := range s.finders {
			lines[i] = openLine(f, target)
		}
		return &lines, nil
	})
	s.rows = s.rows[:0]
	for i, f := range s.finders {
		s.rows = (*lines)[i].find(s.rows, f, starts)
	}
	if len(s.finders) > 1 {
		s.rows = slices.DeleteFunc(s.rows, func(f core.Feature) bool { return f.Type == core.Tandem && s.spaced.explains(target.Seq, &f) })
		slices.SortFunc(s.rows, core.Compare)
	}
	if len(s.rows) == 0 {
		return nil
	}
	return emit(s.rows)
}

type tandemFinder struct {
	*tandem.Finder
	limits tandem.Limits
}

func (f tandemFinder) find(dst []core.Feature, line *core.Target, longestPeriod int, starts core.Span) []core.Feature {
	limits := f.limits
	if limits.MaxPeriod = min(limits.MaxPeriod, longestPeriod); limits.MaxPeriod < limits.MinPeriod {
		return dst
	}
	return f.Find(dst, line, limits, starts)
}

func (f tandemFinder) sight() int {
	return max(f.limits.MinLen, min(f.limits.MinCopies, core.Unbounded/f.limits.MaxPeriod/2)*f.limits.MaxPeriod)
}

type spacedFinder struct {
	spaced.Finder
	limits spaced.Limits
}

func (f *spacedFinder) find(dst []core.Feature, line *core.Target, _ int, starts core.Span) []core.Feature {
	return f.Find(dst, line.Seq, f.limits, starts)
}

func (f *spacedFinder) longestPeriod() int { return f.limits.MaxUnit + f.limits.MaxGap }

func (f *spacedFinder) sight() int {
	return min(f.limits.MinCopies, core.Unbounded/f.longestPeriod()/2) * f.longestPeriod()
}

// explains reports whether a tandem row is a spaced array, whose copies alone can lift
// it over the least identity. It looks at the row's own letters, so no other row matters.
func (f *spacedFinder) explains(seq *core.Seq, row *core.Feature) bool {
	const mostCopies = 50
	// Spacers align at about two letters in three at best.
	if d := row.Detail; row.Period < f.limits.MinUnit+f.limits.MinGap || row.Period > f.longestPeriod() ||
		5*(d.Columns-d.Equal)*row.Period < d.Columns*f.limits.MinGap {
		return false
	}
	before, length := min(row.Start, 2*row.Period), min(row.End-row.Start, mostCopies*row.Period)
	end := min(row.Start+length+2*row.Period, max(seq.Len, row.End))
	around := core.Pack(seq.AppendAround(nil, core.Span{Start: row.Start - before, End: end}), core.DNA)
	return slices.ContainsFunc(f.Find(nil, around, f.limits, core.Span{End: around.Len}), func(array core.Feature) bool {
		return 2*(min(array.End, before+length)-max(array.Start, before)) >= length
	})
}
