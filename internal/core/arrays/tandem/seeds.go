package tandem

import (
	"math/bits"
	"slices"
)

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
	{word: 12, slotBits: 17, nearest: 12, reach: LongestPeriod * 2},
}

// A slot holds a position in its low bits, and in the others the part of the word that the
// slot's number does not tell. So two entries differ by a distance only if their words are equal.
const positionBits = 25

// wordTable knows where each word was last seen.
type wordTable struct {
	slots []uint32
	clock int // the position given to the last letter seen; it only runs on, so nothing is cleared
}

// change says that from the word that ends at a letter on, words last occurred a distance
// before, or at none within reach if it is 0.
type change struct{ at, distance int32 }

// open makes the table forget all that lies within reach, and room for length more letters.
// It returns the position of the first of them.
func (t *wordTable) open(l level, length, reach int) int {
	if t.slots == nil {
		t.slots = make([]uint32, 1<<l.slotBits)
	}
	if t.clock+2*reach+length+2 >= 1<<positionBits {
		clear(t.slots)
		t.clock = 0
	}
	first := t.clock + reach + 1
	t.clock = first + length
	return first
}

// mixer is odd, so it permutes the words of any length.
const mixer = 0x9E3779B1

// wordReader passes the words of a stretch without blanks through a table.
type wordReader struct {
	slots         []uint32
	factor        uint32 // mixes a word into the top bits, and drops older letters
	slotBits      int
	nearest, span uint32 // a distance counts if it is at most span above nearest
	origin        int    // the table's position for letter 0
	word          uint32
	distance      uint32
}

// remember enters the words that end in codes[from:to].
func (r *wordReader) remember(codes []byte, from, to int) {
	word, slots, factor, turn, mask := r.word, r.slots, r.factor, r.slotBits, uint32(len(r.slots)-1)
	position := uint32(r.origin + from)
	for _, code := range codes[from:to] {
		word = word<<2 | uint32(code)
		key := bits.RotateLeft32(word*factor, turn)
		slots[key&mask] = key&^mask | position
		position++
	}
	r.word = word
}

// read enters them too, and returns where their distance changes, in the room of changes.
func (r *wordReader) read(changes []change, codes []byte, from, to int) []change {
	changes = slices.Grow(changes[:0], to-from+1)[:to-from+1]
	word, slots, factor, turn, mask := r.word, r.slots, r.factor, r.slotBits, uint32(len(r.slots)-1)
	position := uint32(r.origin + from)
	for i, code := range codes[from:to] {
		word = word<<2 | uint32(code)
		key := bits.RotateLeft32(word*factor, turn)
		entry := key&^mask | position
		changes[i].distance = int32(entry - slots[key&mask])
		slots[key&mask] = entry
		position++
	}
	r.word = word
	last, nearest, span, n := r.distance, r.nearest, r.span, 0
	for i := range changes[:to-from] {
		distance := uint32(changes[i].distance)
		if distance-nearest > span {
			distance = 0
		}
		changes[n] = change{int32(from + i), int32(distance)}
		if distance != last {
			n++
		}
		last = distance
	}
	r.distance = last
	return changes[:n]
}

// readLen is how many letters are read at a time, so that their changes stay in the cache.
const readLen = 2048

// propose finds the seeds among the words that end in the tile's part of the window.
func (t *tile) propose() {
	t.seeds = t.seeds[:0]
	for n, l := range levels {
		reach := min(l.reach, t.limits.furthest(), len(t.codes))
		if reach < l.nearest {
			continue
		}
		if l.reach > LongestPeriod { // or later words would overwrite nearly all within reach
			l.slotBits = max(l.slotBits, bits.Len(uint(t.limits.furthest())))
		}
		origin := t.tables[n].open(l, len(t.codes), reach)
		reader := wordReader{
			origin: origin, slots: t.tables[n].slots, slotBits: l.slotBits,
			factor: mixer << (32 - 2*l.word), nearest: uint32(l.nearest), span: uint32(reach - l.nearest),
		}
		t.chains.open(l.word, reach)
		from := max(0, t.first-reach-l.word)
		for _, blank := range t.seq.BlanksFrom(t.offset + from) {
			if blank.Start >= t.offset+len(t.codes) {
				break
			}
			t.readStretch(&reader, l.word, from, blank.Start-t.offset)
			from = blank.End - t.offset
		}
		t.readStretch(&reader, l.word, from, len(t.codes))
		for _, slot := range t.chains.used {
			t.closeChain(&t.chains.slots[slot])
		}
	}
}

// readStretch hands each series of words that recur at one distance to the chains.
func (t *tile) readStretch(r *wordReader, word, from, to int) {
	if to-from < word {
		return
	}
	for _, code := range t.codes[from : from+word-1] {
		r.word = r.word<<2 | uint32(code)
	}
	from += word - 1
	if known := min(t.first, to); from < known {
		r.remember(t.codes, from, known)
		from = known
	}
	var open change
	for r.distance = 0; from < to; from += readLen {
		t.changes = r.read(t.changes, t.codes, from, min(from+readLen, to))
		for _, next := range t.changes {
			if open.distance != 0 {
				t.addHits(open, next.at-open.at)
			}
			open = next
		}
	}
	if open.distance != 0 {
		t.addHits(open, int32(to)-open.at)
	}
}
