package spaced

import (
	"slices"

	"gapscan/internal/core"
)

// leastIdentity is the percentage below which neighbouring copies are not alike.
const leastIdentity = 75

// keepArrays cuts a chain at the spacers that are outside the limits, and keeps the parts that are arrays.
func (f *Finder) keepArrays(copies []placed) {
	if n := len(f.unit.letters); n < f.limits.MinUnit || n > f.limits.MaxUnit || isSimple(f.unit.letters) {
		return
	}
	for len(copies) > 0 {
		n := 1
		for ; n < len(copies); n++ {
			if gap := copies[n].Start - copies[n-1].End; gap < f.limits.MinGap || gap > f.limits.MaxGap {
				break
			}
		}
		if part := copies[:n]; n >= min(f.limits.MinCopies, 3) && f.spacersAreNew(part) && !f.spacersAreKin(part) {
			if array := f.describe(part); 100*array.Detail.Equal >= leastIdentity*array.Detail.Columns {
				f.found, f.floor = append(f.found, array), part[n-1].End
			}
		}
		copies = copies[n:]
	}
}

// isSimple reports whether three in ten of a unit's words of five bases repeat an
// earlier one. Such a unit is a scrap of a microsatellite, and those recur by chance.
func isSimple(unit []byte) bool {
	const wordLen = 5
	var seen [1 << (2 * wordLen)]uint16 // where each word last ended
	word, repeated := 0, 0
	for i, letter := range unit {
		if word = (word<<2 | int(letter)) % len(seen); i >= wordLen-1 {
			if seen[word] > 0 && i-int(seen[word]) < 64 { // any long unit repeats words further apart
				repeated++
			}
			seen[word] = uint16(i)
		}
	}
	return repeated > 0 && 10*repeated >= 3*(len(unit)-wordLen+1)
}

// describe makes the row of an array.
func (f *Finder) describe(copies []placed) core.Feature {
	start, end := copies[0].Start, copies[len(copies)-1].End
	detail := &core.Detail{
		CopyLen:  len(f.unit.letters),
		GapLen:   f.usualGap(copies),
		Copies:   make([]core.Span, len(copies)),
		Exponent: float64(len(copies)),
		Unit:     consensus(make([]byte, 0, len(f.unit.letters)), f.unit.letters, copies),
	}
	for i, code := range detail.Unit {
		detail.Unit[i] = core.Bases[code]
	}
	for i, each := range copies {
		detail.Copies[i] = core.Span{Start: each.Start - start, End: each.End - start}
		if i > 0 {
			equal, columns := f.compare(f.text[copies[i-1].Start:copies[i-1].End], f.text[each.Start:each.End])
			detail.Equal, detail.Columns = detail.Equal+equal, detail.Columns+columns
		}
	}
	return core.Feature{
		Start: f.piece.Start + start, End: f.piece.Start + end, Period: detail.CopyLen + detail.GapLen,
		Type: core.Spaced, Class: core.NoClass, Detail: detail,
	}
}

// usualGap returns the median length of the spacers; of two, the shorter.
func (s *scratch) usualGap(copies []placed) int {
	s.lengths = s.lengths[:0]
	for i, each := range copies[1:] {
		s.lengths = append(s.lengths, each.Start-copies[i].End)
	}
	slices.Sort(s.lengths)
	return s.lengths[(len(s.lengths)-1)/2]
}
