package spaced

import "slices"

// column is what a copy has under one letter of the unit.
type column struct {
	letter     byte // or none
	extra      byte // how many letters are inserted before it, up to 255
	firstExtra byte
}

func (c column) hasGap() bool { return c.letter == none || c.extra > 0 }

// A gap costs more than two substitutions, so that a copy with a degenerate
// edge keeps the unit's length.
const (
	substitutionCost = 3
	gapOpenCost      = 5
	gapLetterCost    = 2
)

// cell holds the least costs of aligning two prefixes: in any way, ending in
// an insertion, and ending in a deletion.
type cell struct{ best, inserted, deleted int32 }

// fit aligns the whole unit with the stretch of text that suits it best, by
// Gotoh's recurrence. It fills the unit's columns and returns the stretch.
func (s *scratch) fit(unit, text []byte, columns []column) (start, end int) {
	const never = 1 << 28
	width := len(text) + 1
	s.cells = slices.Grow(s.cells[:0], (len(unit)+1)*width)
	table := s.cells[:(len(unit)+1)*width]
	for j := range width {
		table[j] = cell{0, never, never}
	}
	for i, letter := range unit {
		above, row := table[i*width:][:width], table[(i+1)*width:][:width]
		edge := int32(gapOpenCost + (i+1)*gapLetterCost)
		left := cell{edge, never, edge}
		row[0] = left
		var costs [8]int32 // a table, as a branch here would be a coin toss
		for code := range costs {
			costs[code] = pairCost(letter, byte(code))
		}
		for j, other := range text {
			inserted := min(left.inserted, left.best+gapOpenCost) + gapLetterCost
			deleted := min(above[j+1].deleted, above[j+1].best+gapOpenCost) + gapLetterCost
			left = cell{min(above[j].best+costs[other&7], deleted, inserted), inserted, deleted}
			row[j+1] = left
		}
	}
	bottom := table[len(unit)*width:]
	for j := range bottom {
		if bottom[j].best < bottom[end].best {
			end = j
		}
	}
	return traceBack(table, unit, text, end, columns), end
}

func pairCost(a, b byte) int32 {
	if a == b {
		return 0
	}
	return substitutionCost
}

// traceBack fills columns with the alignment that ends at text[j], and returns its start.
func traceBack(table []cell, unit, text []byte, j int, columns []column) int {
	width := len(text) + 1
	clear(columns)
	for i := len(unit); i > 0; {
		cost, size := table[i*width+j].best, 1
		gapCost := func() int32 { return int32(gapOpenCost + size*gapLetterCost) }
		switch {
		case j > 0 && cost == table[(i-1)*width+j-1].best+pairCost(unit[i-1], text[j-1]):
			i, j = i-1, j-1
			columns[i].letter = text[j]
		case cost == table[i*width+j].deleted:
			for cost != table[(i-size)*width+j].best+gapCost() {
				size++
			}
			for ; size > 0; size-- {
				i--
				columns[i].letter = none
			}
		default:
			for cost != table[i*width+j-size].best+gapCost() {
				size++
			}
			j -= size
			columns[i].extra, columns[i].firstExtra = byte(min(size, 255)), text[j]
		}
	}
	return j
}

// compare returns the equal letters and the columns of the alignment of a with b
// that has the fewest edits and, of such, the fewest columns.
func (s *scratch) compare(a, b []byte) (equal, columns int) {
	if len(a) == len(b) {
		if edits := mismatches(a, b); edits <= 2 {
			return len(a) - edits, len(a)
		}
	}
	const edit, gap = 1 << 16, 1<<16 + 1 // the low bits count gaps
	row := s.costs[:0]
	for j := range len(b) + 1 {
		row = append(row, j*gap)
	}
	for _, letter := range a {
		diagonal := row[0]
		row[0] += gap
		for j, other := range b {
			if !same(letter, other) {
				diagonal += edit
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+gap, row[j+1]+gap)
		}
	}
	s.costs = row
	columns = (len(a) + len(b) + row[len(b)]%edit) / 2
	return columns - row[len(b)]/edit, columns
}

func mismatches(a, b []byte) (count int) {
	for i, letter := range a {
		if !same(letter, b[i]) {
			count++
		}
	}
	return count
}
