package arrays

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/arrays/spaced"
	"gapscan/internal/core/arrays/tandem"
)

// finder finds one type of array in a line.
type finder interface {
	// find appends, in row order, the arrays that start in starts.
	find(dst []core.Feature, line *core.Target, starts core.Span) []core.Feature
	// survey returns the arrays in some turns of a circle. If unbroken, none goes on across a break.
	survey(turns *core.Target, turn int, unbroken bool) []core.Feature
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

func (f tandemFinder) find(dst []core.Feature, line *core.Target, starts core.Span) []core.Feature {
	return f.Find(dst, line, f.limits, starts)
}

// survey leaves out the limits that only drop rows, so that they do not move the cut.
func (f tandemFinder) survey(turns *core.Target, turn int, unbroken bool) []core.Feature {
	limits := tandem.Defaults
	limits.MinLen, limits.MinIdentity, limits.Unbroken = min(limits.MinLen, f.limits.MinLen), f.limits.MinIdentity, unbroken
	limits.MaxPeriod = min(f.limits.MaxPeriod, (turn+1)/2) // or each turn would match the next
	return f.Find(nil, turns, limits, core.Span{End: turns.Seq.Len})
}

func (f tandemFinder) sight() int { return 2*f.limits.MaxPeriod + tandem.Defaults.MinLen }

type spacedFinder struct {
	spaced.Finder
	limits spaced.Limits
}

func (f *spacedFinder) find(dst []core.Feature, line *core.Target, starts core.Span) []core.Feature {
	return f.Find(dst, line.Seq, f.limits, starts)
}

func (f *spacedFinder) survey(turns *core.Target, _ int, _ bool) []core.Feature {
	return f.find(nil, turns, core.Span{End: turns.Seq.Len})
}

func (f *spacedFinder) longestPeriod() int { return f.limits.MaxUnit + f.limits.MaxGap }

func (f *spacedFinder) sight() int {
	return min(f.limits.MinCopies, core.Unbounded/f.longestPeriod()/2) * f.longestPeriod()
}

// explains reports whether a tandem row is a spaced array, whose copies alone can lift
// it over the least identity. It looks at the row's own letters, so no other row matters.
func (f *spacedFinder) explains(seq *core.Seq, row *core.Feature) bool {
	const mostCopies = 30
	d, period := row.Detail, min(row.Period, f.longestPeriod())
	// Spacers align at about two letters in three at best.
	if period < f.limits.MinUnit+f.limits.MinGap || row.Period > mostCopies*period || 3*(d.Columns-d.Equal)*period < d.Columns*f.limits.MinGap {
		return false
	}
	before, length := min(row.Start, 2*period), min(row.End-row.Start, max(mostCopies*period, 4*row.Period))
	end := min(row.Start+length+2*period, max(seq.Len, row.End))
	around := core.Pack(seq.AppendAround(nil, core.Span{Start: row.Start - before, End: end}), core.DNA)
	return slices.ContainsFunc(f.Find(nil, around, f.limits, core.Span{End: around.Len}), func(array core.Feature) bool {
		return 2*(min(array.End, before+length)-max(array.Start, before)) >= length
	})
}
