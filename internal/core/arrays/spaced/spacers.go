package spaced

import "slices"

// spacerAfter returns the letters between copy i and the next.
func (f *Finder) spacerAfter(copies []placed, i int) []byte {
	return f.text[copies[i].End:copies[i+1].Start]
}

// spacersAreNew reports whether over two thirds of the spacers are like no earlier
// one, nor the unit. A CRISPR array may hold a spacer twice.
func (f *Finder) spacersAreNew(copies []placed) bool {
	const recent = 8 // earlier spacers are known by their words alone
	if f.words == nil || len(f.words) > 1<<12 {
		f.words = map[uint32]struct{}{}
	}
	clear(f.words)
	old, spacers := 0, len(copies)-1
	for i := 0; i < spacers && 3*old < spacers; i++ {
		spacer := f.spacerAfter(copies, i)
		f.spacer.set(spacer)
		known := f.knownWords(spacer) || f.unit.occursIn(spacer) || f.spacer.occursIn(f.unit.letters)
		for j := max(i-recent, 0); j < i && !known; j++ {
			known = f.spacer.occursIn(f.spacerAfter(copies, j))
		}
		if known {
			old++
		}
	}
	return 3*old < spacers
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

// spacersAreKin reports whether the chain is likelier a tandem array whose units
// vary, and happen to vary less in one part. There all spacers are faintly alike,
// and so may the letters beyond the chain be. The more the copies themselves
// differ, the less likeness it takes.
func (f *Finder) spacersAreKin(copies []placed) bool {
	const (
		enoughPairs     = 32
		mostFromOnePair = 10 * bit
		withEqualCopies = 8 * bit     // the odds that it takes
		perPercent      = 6 * bit / 5 // less, for the copies' changed letters
	)
	weigh := func(a, b []byte) int { return min(max(f.kinship(a, b), -mostFromOnePair), mostFromOnePair) }
	last, odds := len(copies)-1, 0
	for i := 1; i < last; i += 1 + last/enoughPairs {
		odds += weigh(f.spacerAfter(copies, i-1), f.spacerAfter(copies, i))
	}
	first, final := f.spacerAfter(copies, 0), f.spacerAfter(copies, last-1)
	odds += max(weigh(first, f.text[max(copies[0].Start-len(first), 0):copies[0].Start]), 0)
	odds += max(weigh(final, f.text[copies[last].End:min(copies[last].End+len(final), len(f.text))]), 0)

	changed, worst := 0, 0
	for _, each := range copies {
		changed, worst = changed+each.changes(f.unit.letters), max(worst, each.changes(f.unit.letters))
	}
	// One degenerate copy is usual in an array, so the worst is left out.
	return odds >= withEqualCopies-perPercent*100*(changed-worst)/(last*len(f.unit.letters))
}

// kinship returns the odds that two spacers share two letters in three by descent,
// from their best alignment that starts with both and ends with either.
func (f *Finder) kinship(a, b []byte) int {
	const (
		shared, unshared = -37, -101 // log2(2/3) and log2(1/3)
		gap              = -5 * bit
		longest          = 80
	)
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	var table [longest + 1]int
	row := table[:len(b)+1]
	for j := range row {
		row[j] = j * gap
	}
	best := row[len(b)]
	for _, letter := range a {
		var scores [8]int // a blank says nothing
		if letter != blank {
			for other := range blank {
				scores[other] = f.odds.mismatch[letter] - changedLetter + unshared
			}
			scores[letter] = f.odds.surprise[letter] + shared
		}
		diagonal := row[0]
		row[0] += gap
		for j, other := range b {
			diagonal, row[j+1] = row[j+1], max(diagonal+scores[other&7], row[j]+gap, row[j+1]+gap)
		}
		best = max(best, row[len(b)])
	}
	return max(best, slices.Max(row))
}
