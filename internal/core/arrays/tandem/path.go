package tandem

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// path is an alignment of a sequence with itself.
type path struct {
	from point
	ops  align.Path
}

func (p path) tally() tally {
	counts := p.ops.Counts()
	return tally{counts.Equal, counts.Columns}
}

// cut splits off the path's first stretch that stays above an identity, and leaves what follows it.
func (p *path) cut(percent int) (stretch path) {
	const drop = 30 * 100 // how far the sum may fall and the stretch go on
	var from, to, sum, best int
	for i, op := range p.ops {
		if op.Kind() == align.Equal {
			if sum += op.Len() * (100 - percent); sum >= best {
				to, best = i+1, sum
			}
		} else if sum -= op.Len() * percent; sum < max(0, best-drop) {
			if to > from {
				break
			}
			from, to, sum = i+1, i+1, 0
		}
	}
	p.skip(from)
	stretch = path{p.from, p.ops[:to-from]}
	p.skip(to - from)
	return stretch
}

func (p *path) skip(runs int) {
	for _, op := range p.ops[:runs] {
		p.from = p.from.after(op)
	}
	p.ops = p.ops[runs:]
}

// trail sums the path up. Its period is the median distance between equal letters.
func (p path) trail(room *[]weighted) trail {
	made, at := trail{start: p.from.earlier(), later: p.from.later}, p.from
	distances, equal := (*room)[:0], 0
	for _, op := range p.ops {
		if op.Kind() >= align.Insertion {
			distances, equal = addWeight(distances, at.distance, made.equal-equal), made.equal
		}
		made.tally, at = made.with(op), at.after(op)
	}
	*room = addWeight(distances, at.distance, made.equal-equal)
	made.end, made.period = at.later, median(*room)
	return made
}

func (t tally) with(op align.Op) tally {
	return tally{t.equal + op.Len()*(1>>op.Kind()), t.columns + op.Len()}
}

type weighted struct{ value, weight int }

// addWeight looks only at the last few values, since a path keeps coming back to the same ones.
func addWeight(values []weighted, value, weight int) []weighted {
	for i := max(0, len(values)-16); i < len(values); i++ {
		if values[i].value == value {
			values[i].weight += weight
			return values
		}
	}
	return append(values, weighted{value, weight})
}

// median returns the value at which half of the weight is reached. It reorders the values.
func median(values []weighted) int {
	slices.SortFunc(values, func(a, b weighted) int { return cmp.Compare(a.value, b.value) })
	rest := 0
	for _, v := range values {
		rest += v.weight
	}
	for _, v := range values {
		if rest -= 2 * v.weight; rest <= 0 {
			return v.value
		}
	}
	return values[0].value
}

// piece is what is kept of a path: enough to join it to others.
type piece struct {
	marks  []mark // its start, its end, and points along it
	period int
	anchor int // where a typical copy starts: that of the longest exact match at the period
	tally
	reach core.Span // where it may touch another, or be joined to it
}

// mark is a point of an alignment, with the tally from its start up to there.
type mark struct {
	point
	tally
}

// markEvery is the number of columns between marks, and so the most that a join aligns anew.
const markEvery = 512

func (p path) piece(made trail) piece {
	result := piece{period: made.period, tally: made.tally, marks: make([]mark, 1, made.columns/markEvery+2)}
	m, longest, next := mark{point: p.from}, 0, markEvery
	result.marks[0] = m
	for _, op := range p.ops {
		before := m
		m = mark{m.after(op), m.with(op)}
		if op.Kind() != align.Equal {
			continue
		}
		if op.Len() > longest && m.distance == made.period {
			result.anchor, longest = before.earlier(), op.Len()
		}
		for ; next < m.columns; next += markEvery {
			next = max(next, before.columns)
			back := m.columns - next
			result.marks = append(result.marks, mark{point{m.later - back, m.distance}, tally{m.equal - back, next}})
		}
	}
	result.marks = append(result.marks, m)
	return result
}

func (p *piece) first() point { return p.marks[0].point }

func (p *piece) last() point { return p.marks[len(p.marks)-1].point }
