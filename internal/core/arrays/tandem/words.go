package tandem

// A slot holds a position in its low bits, and in the others the part of the word that the
// slot's number does not tell. So two entries differ by a distance only if their words are equal.
const positionBits = 25

// mixer is odd, so it permutes the words of any length. Rows depend on which words share a
// slot, so it is fixed. A slot holds one word, so no input can make a look-up slow.
const mixer = 0x9E3779B1

// wordTable knows where each word was last seen.
type wordTable struct {
	slots []uint32
	clock int // the position given to the last letter seen; it only runs on, so nothing is cleared

	factor        uint64 // mixes a word into the top bits, and drops the letters after it
	shift         uint8  // leaves the slot's number
	nearest, span uint32 // a distance counts if it is at most span above nearest
	origin        int    // the position given to the window's first letter
}

// open makes the table forget all that lies within reach, and room for length more letters.
func (t *wordTable) open(l level, length int) {
	if len(t.slots) < 1<<l.slotBits {
		t.slots = make([]uint32, 1<<l.slotBits)
	}
	if t.clock+2*l.reach+length+2 >= 1<<positionBits {
		clear(t.slots)
		t.clock = 0
	}
	t.origin = t.clock + l.reach + 1
	t.clock = t.origin + length
	t.factor, t.shift = uint64(mixer)<<(64-2*l.word), uint8(64-l.slotBits)
	t.nearest, t.span = uint32(l.nearest), uint32(l.reach-l.nearest)
}

// wordsPerLoad is how many of the longest words one load of a window holds.
const wordsPerLoad = 16

// batch holds how long ago each of some words was last seen. It is small enough to stay in the cache.
type batch struct {
	distances [1 + batchLen]uint32  // the first is that of the word before them
	changes   [batchLen / 64]uint64 // a bit for each word whose evidence differs from the last one's
}

const batchLen = 2048

// read enters as many words as distances has room for, from a position of the window on.
func (t *wordTable) read(distances []uint32, w *window, from int) {
	done := t.readVector(distances, w, from)
	for ; done < len(distances); done += wordsPerLoad {
		t.readLoad(distances[done:min(done+wordsPerLoad, len(distances))], w.word(from+done), uint32(t.origin+from+done))
	}
}

// readLoad is kept apart so that its few values stay in registers.
//
//go:noinline
func (t *wordTable) readLoad(distances []uint32, word uint64, position uint32) {
	slots, factor, shift := t.slots, t.factor, t.shift&63
	for i := range distances {
		slot, entry := &slots[word*factor>>shift], uint32(word)<<positionBits|position
		distances[i], *slot = entry-*slot, entry
		word >>= 2
		position++
	}
}

// evidence returns a distance if it counts, and else 0.
func (t *wordTable) evidence(distance uint32) uint32 {
	if distance-t.nearest > t.span {
		return 0
	}
	return distance
}

// markChangesPortable sets the batch's changes for its first words, a multiple of 64.
func (t *wordTable) markChangesPortable(b *batch, words int) {
	last := t.evidence(b.distances[0])
	for i := range b.changes[:words/64] {
		var changes uint64
		for _, distance := range (*[64]uint32)(b.distances[1+64*i:]) {
			distance = t.evidence(distance)
			changes, last = changes>>1|-uint64(distance^last)&(1<<63), distance
		}
		b.changes[i] = changes
	}
}
