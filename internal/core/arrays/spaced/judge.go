package spaced

import (
	"slices"

	"gapscan/internal/core"
)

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
		if part := copies[:n]; n >= min(f.limits.MinCopies, 3) && f.spacersDiffer(part) {
			f.found = append(f.found, f.describe(part))
			f.floor = part[n-1].End
		}
		copies = copies[n:]
	}
}

// spacerAfter returns the letters between copy i and the next.
func (f *Finder) spacerAfter(copies []placed, i int) []byte {
	return f.text[copies[i].End:copies[i+1].Start]
}

// spacersDiffer reports whether over two thirds of the spacers are new, and those
// are not even distant kin of their neighbours. A CRISPR array may hold a spacer
// twice; in a tandem array they all recur, if faintly.
func (f *Finder) spacersDiffer(copies []placed) bool {
	const recent = 8 // earlier spacers are known by their words alone
	if f.words == nil || len(f.words) > 1<<12 {
		f.words = map[uint32]struct{}{}
	}
	clear(f.words)
	old, kinship, spacers := 0, 0, len(copies)-1
	for i := 0; i < spacers && 3*old < spacers; i++ {
		spacer := f.spacerAfter(copies, i)
		f.spacer.set(spacer)
		known := f.knownWords(spacer) || f.unit.occursIn(spacer) || f.spacer.occursIn(f.unit.letters)
		for j := max(i-recent, 0); j < i && !known; j++ {
			known = f.spacer.occursIn(f.spacerAfter(copies, j))
		}
		if known {
			old++
		} else if i > 0 {
			kinship += f.odds.kinship(f.spacerAfter(copies, i-1), spacer)
		}
	}
	return 3*old < spacers && kinship < 7*bit
}

// knownWords notes a spacer's words of 14 bases, and reports whether a third of them were known.
func (f *Finder) knownWords(spacer []byte) bool {
	const wordLen = 14
	var word uint32
	known, length := 0, 0
	for _, letter := range spacer {
		word, length = (word<<2|uint32(letter&3))&(1<<(2*wordLen)-1), length+1
		if letter == blank {
			length = 0
		}
		if length >= wordLen {
			if _, ok := f.words[word]; ok {
				known++
			}
			f.words[word] = struct{}{}
		}
	}
	return known > 0 && 3*known >= len(spacer)-wordLen+1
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
