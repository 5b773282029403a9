package tandem

import (
	"cmp"
	"slices"

	"gapscan/internal/core/align"
)

// path is an alignment of a window with itself. Side A of its strides is the earlier copy.
type path struct {
	later, distance int // where it starts
	strides         []align.Stride
}

// begin starts a path with the strides that lead backward from a point.
func (p *path) begin(later, distance int, backward []align.Stride) {
	p.strides = p.strides[:0]
	earlier := later - distance
	var next align.Stride
	for _, s := range slices.Backward(backward) {
		next.Equal = s.Equal
		p.strides = append(p.strides, next)
		earlier, later, next = earlier-int(s.Equal)-int(s.A), later-int(s.Equal)-int(s.B), s
	}
	p.later, p.distance = later, later-earlier
}

// proceed adds the strides that lead on from the path's end.
func (p *path) proceed(forward []align.Stride) {
	p.strides[len(p.strides)-1].Equal += forward[0].Equal
	p.strides = append(p.strides, forward[1:]...)
}

// cut splits off the path's first stretch that stays above an identity, and leaves what follows it.
func (p *path) cut(percent int) (stretch path) {
	const drop = 30 * 100 // how far the sum may fall and the stretch go on
	var from, to, sum, best int
	for i, s := range p.strides {
		if sum -= percent; i == 0 || sum < 0 && best == 0 {
			from, to, sum = i, i, 0
		} else if sum < max(0, best-drop) {
			break
		}
		if sum += int(s.Equal) * (100 - percent); sum > best {
			to, best = i, sum
		}
	}
	p.skip(from)
	stretch = path{p.later, p.distance, p.strides[:to-from+1]}
	p.skip(to - from + 1)
	return stretch
}

// skip drops n strides, and the difference with which the next one begins.
func (p *path) skip(n int) {
	for i := range n {
		p.later += int(p.strides[i].Equal)
		if i+1 < len(p.strides) {
			next := p.strides[i+1]
			p.later, p.distance = p.later+int(next.B), p.distance+int(next.B)-int(next.A)
		}
	}
	if p.strides = p.strides[n:]; len(p.strides) > 0 {
		p.strides[0].A, p.strides[0].B = 0, 0
	}
}

// trail sums the path up. Its period is the median distance between equal letters.
func (p *path) trail(room *[]weighted) trail {
	made := trail{start: p.later - p.distance, later: p.later, end: p.later, tally: tallyOf(p.strides)}
	distances := append((*room)[:0], weighted{value: p.distance})
	distance := p.distance
	for _, s := range p.strides {
		if s.A != s.B {
			distance += int(s.B) - int(s.A)
			distances = append(distances, weighted{value: distance})
		}
		distances[len(distances)-1].weight += int(s.Equal)
		made.end += int(s.Equal) + int(s.B)
	}
	made.period, *room = median(distances), distances
	return made
}

type weighted struct{ value, weight int }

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

// piece is what is kept of a path: enough to cut it and to join it to others.
type piece struct {
	marks  []mark // its start, its end, and points along it
	period int
	anchor int // where a typical copy starts: that of the longest exact match at the period
	tally
}

// mark is a point of an alignment, with the tally of what lies between it and the mark before.
type mark struct {
	later                    int
	distance, equal, columns int32
}

func (m mark) earlier() int { return m.later - int(m.distance) }

func (m mark) tally() tally { return tally{int(m.equal), int(m.columns)} }

// markEvery is the number of columns between marks, and so the most that a join aligns anew.
const markEvery = 512

func (p *path) piece(made trail, offset int) piece {
	result := piece{period: made.period, tally: made.tally, marks: make([]mark, 0, made.columns/markEvery+2)}
	m, longest := mark{later: offset + p.later, distance: int32(p.distance)}, int32(-1)
	result.marks = append(result.marks, m)
	for _, s := range p.strides {
		m.later, m.distance, m.columns = m.later+int(s.B), m.distance+int32(s.B)-int32(s.A), m.columns+int32(s.A|s.B)
		if int(m.distance) == made.period && s.Equal > longest {
			result.anchor, longest = m.earlier(), s.Equal
		}
		for run := s.Equal; run > 0; {
			step := min(run, max(markEvery-m.columns, 1))
			m.later, m.equal, m.columns, run = m.later+int(step), m.equal+step, m.columns+step, run-step
			if m.columns >= markEvery {
				result.marks = append(result.marks, m)
				m.equal, m.columns = 0, 0
			}
		}
	}
	if m.columns > 0 {
		result.marks = append(result.marks, m)
	}
	return result
}

func (p *piece) first() mark { return p.marks[0] }

func (p *piece) last() mark { return p.marks[len(p.marks)-1] }
