package tandem

import "math/bits"

// level is one size of word, and the distances at which its recurrences are evidence.
type level struct {
	word           int // letters
	slotBits       int // the table has 1<<slotBits slots
	nearest, reach int
}

// Short words would recur by chance beyond a short reach. Long words also look at short
// distances, where they see past the recurrences of short words inside one unit.
var levels = [...]level{
	{word: 6, slotBits: 12, nearest: 1, reach: 40},
	{word: 8, slotBits: 14, nearest: 41, reach: 400},
	{word: 12, slotBits: 17, nearest: 12, reach: 2 * LongestPeriod},
}

// series is a run of successive words that recur at one distance.
type series struct{ at, distance, hits int32 }

// propose finds the seeds among the words of the tile's part of the window.
func (t *tile) propose() {
	t.seeds = t.seeds[:0]
	for n, l := range levels {
		if l.reach > LongestPeriod { // or later words would overwrite nearly all within reach
			l.slotBits = max(l.slotBits, bits.Len(uint(t.limits.furthest())))
		}
		if l.reach = min(l.reach, t.limits.furthest(), t.end); l.reach < l.nearest {
			continue
		}
		table, offset := &t.tables[n], t.window.start
		table.open(l, t.end)
		t.chains.open(l.word, l.reach)
		from := max(0, t.first-l.reach)
		for _, blank := range t.seq.BlanksFrom(offset + from) {
			if blank.Start >= offset+t.end {
				break
			}
			t.readStretch(table, from, blank.Start-offset-l.word+1)
			from = blank.End - offset
		}
		t.readStretch(table, from, t.end-l.word+1)
		for _, slot := range t.chains.used {
			t.closeChain(&t.chains.slots[slot])
		}
	}
}

// readStretch hands the series among some words without blanks to the chains.
func (t *tile) readStretch(table *wordTable, from, to int) {
	b := &t.batch
	for known := min(t.first, to); from < known; from = min(from+batchLen, known) {
		table.read(b.distances[:min(batchLen, known-from)], &t.window, from)
	}
	var open series
	for ; from < to; from += batchLen {
		count := min(batchLen, to-from)
		padded := (count + 63) &^ 63
		b.distances[0] = uint32(open.distance)
		table.read(b.distances[1:][:count], &t.window, from)
		clear(b.distances[1:][count:padded])
		table.markChanges(b, padded)
		for i, changes := range b.changes[:padded/64] {
			for ; changes != 0; changes &= changes - 1 {
				word := 64*i + bits.TrailingZeros64(changes)
				if open.distance != 0 {
					t.addSeries(series{open.at, open.distance, int32(from+word) - open.at})
				}
				open.at, open.distance = int32(from+word), int32(table.evidence(b.distances[1+word]))
			}
		}
	}
	if open.distance != 0 {
		t.addSeries(series{open.at, open.distance, int32(to) - open.at})
	}
}
