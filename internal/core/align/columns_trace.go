package align

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Within this score of a path's end, the equal letters at the start of each gap are a rival end.
const lastRunScore = 32

// trace returns the path from the corner to a cell, less the end that would lower its score. It lies in scratch.
func (d *editTable) trace(scratch *Path, i, j, penalty int) (Path, Counts) {
	*scratch = slices.Grow((*scratch)[:0], i+j+3)[:i+j+3]
	// The path is written from its end. An empty run stands after it, and is the one that a first slide lengthens.
	path, last := *scratch, i+j+2
	path[last] = 0
	first, score, end := last, 0, Counts{A: i, B: j}
	for i > 0 && j > 0 {
		run := d.equalBefore(i, j)
		first = prepend(path, first, Equal, run)
		i, j, score, end.Equal = i-run, j-run, score+2*run, end.Equal+run
		if i == 0 || j == 0 {
			break
		}
		ahead := 0
		if d.allows(i, j, Unequal) {
			first = prepend(path, first, Unequal, 1)
			i, j, score, end.Columns = i-1, j-1, score+2-penalty, end.Columns+1
		} else {
			var gap Op
			gap, i, j = d.traceGap(i, j)
			first = prepend(path, first, gap.Kind(), gap.Len())
			score, end.Columns = score+gap.Len()*(1-penalty), end.Columns+gap.Len()
			// The path was led by a cell in unlike letters, and may have left a run of equal ones early.
			for score < lastRunScore && lead+max(i-len(d.a), j-len(d.b))+ahead < 0 && d.a[lead+i+ahead] == d.b[lead+j+ahead] {
				ahead++
			}
		}
		if score <= 2*ahead {
			path[last] = Op(ahead) << 2
			first, score, end = last, 2*ahead, Counts{A: i + ahead, B: j + ahead, Equal: ahead}
		}
	}
	if score+(i+j)*(1-penalty) <= 0 {
		return nil, Counts{}
	}
	first = prepend(path, prepend(path, first, Insertion, i), Deletion, j)
	end.Columns += end.Equal + i + j
	return path[first:], end
}

// prepend adds n columns before path[first], or to it if it is of their kind, and returns the new first.
func prepend(path Path, first int, kind Kind, n int) int {
	// Whether a run is new is as good as random, so this does not branch.
	isNew := -(int(path[first].Kind()) ^ int(kind)) & -n >> 63
	op := path[first]&^Op(isNew) | Op(kind)&Op(isNew)
	path[first+isNew] = op + Op(n)<<2
	return first + isNew
}

// equalBefore counts the equal letters that end at a cell. The lead's blanks stop it.
func (d *editTable) equalBefore(i, j int) (run int) {
	for {
		differ := binary.LittleEndian.Uint64(d.a[lead+i-run-8:]) ^ binary.LittleEndian.Uint64(d.b[lead+j-run-8:])
		if run += bits.LeadingZeros64(differ) >> 3; differ != 0 {
			return run
		}
	}
}

// traceGap returns the gap that ends at a cell, and the cell before it. A gap
// goes on while it can, so that chance matches do not split it.
func (d *editTable) traceGap(i, j int) (gap Op, _, _ int) {
	n := 1
	if d.allows(i, j, Insertion) {
		for n < i && d.allows(i-n, j, Insertion) {
			n++
		}
		return Op(n)<<2 | Op(Insertion), i - n, j
	}
	for n < j && d.allows(i, j-n, Deletion) {
		n++
	}
	return Op(n)<<2 | Op(Deletion), i, j - n
}

// allows reports whether a best path to a cell ends with that edit. From outside the band, only the way in is allowed.
func (d *editTable) allows(i, j int, edit Kind) bool {
	c := &d.columns[i-1]
	t := j - i - int(c.lowest)
	if uint(t) >= bandWidth {
		return edit == Insertion && t < 0 || edit == Deletion && t > 0
	}
	return c.allowed[edit-1]>>t&1 != 0
}
