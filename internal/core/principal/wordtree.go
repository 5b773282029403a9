package principal

import "math/bits"

const (
	digitBits = 6
	fanOut    = 1 << digitBits
	maxHeight = (bits.UintSize + digitBits - 1) / digitBits
)

// wordTree is an ordered map from ints that are not negative: a 64-way trie,
// in which one machine word lists a node's children and one instruction finds
// the nearest. An operation takes a step for each base-64 digit of the key.
// Only nodes with a key below them exist.
type wordTree struct {
	nodes    []node // the root comes first; empty until the first put
	free     int    // the first unused node, or 0; they are chained through slot 0
	topShift uint   // the position of the digit that the root branches on
}

type node struct {
	present uint64      // the slots in use; the others hold anything
	slots   [fanOut]int // children's indices, or in a leaf the values
}

func digit(key int, shift uint) int { return key >> (shift & 63) & (fanOut - 1) }

func (t *wordTree) reset() { *t = wordTree{nodes: t.nodes[:0]} }

// fits reports whether the tree is tall enough for key.
func (t *wordTree) fits(key int) bool { return key>>(t.topShift&63) < fanOut }

// newNode returns the index of an empty node.
func (t *wordTree) newNode() int {
	at := len(t.nodes)
	switch {
	case t.free != 0:
		at, t.free = t.free, t.nodes[t.free].slots[0]
	case at < cap(t.nodes):
		t.nodes = t.nodes[:at+1] // unlike append, leaves the slots uncleared
	default:
		t.nodes = append(t.nodes, node{})
	}
	t.nodes[at].present = 0
	return at
}

// put sets the value of key.
func (t *wordTree) put(key, value int) {
	if len(t.nodes) == 0 {
		t.newNode()
	}
	for ; !t.fits(key); t.topShift += digitBits {
		if t.nodes[0].present != 0 {
			moved := t.newNode()
			t.nodes[moved] = t.nodes[0]
			t.nodes[0].present, t.nodes[0].slots[0] = 1, moved
		}
	}
	at := 0
	for shift := t.topShift; shift > 0; shift -= digitBits {
		d := digit(key, shift)
		if t.nodes[at].present>>d&1 == 0 {
			child := t.newNode()
			t.nodes[at].set(d, child)
		}
		at = t.nodes[at].slots[d]
	}
	t.nodes[at].set(digit(key, 0), value)
}

func (n *node) set(d, value int) {
	n.present |= 1 << d
	n.slots[d] = value
}

// remove deletes key, which must be present, and frees the nodes that it leaves empty.
func (t *wordTree) remove(key int) {
	var path [maxHeight]int
	depth := 0
	for shift := t.topShift; shift > 0; shift -= digitBits {
		path[depth+1] = t.nodes[path[depth]].slots[digit(key, shift)]
		depth++
	}
	for shift := uint(0); ; shift, depth = shift+digitBits, depth-1 {
		n := &t.nodes[path[depth]]
		n.present &^= 1 << digit(key, shift)
		if n.present != 0 || depth == 0 {
			return
		}
		n.slots[0], t.free = t.free, path[depth]
	}
}

// atOrBelow returns the value of the largest key that is at most key.
func (t *wordTree) atOrBelow(key int) (value int, ok bool) {
	if len(t.nodes) == 0 {
		return 0, false
	}
	if !t.fits(key) {
		key = fanOut<<t.topShift - 1
	}
	// Follow key down, and remember the last branch that leaves its path to the left.
	var branch int
	var branchShift uint
	for at, shift := 0, t.topShift; ; shift -= digitBits {
		n, d := &t.nodes[at], digit(key, shift)
		if lower := n.present & (1<<d - 1); lower != 0 {
			branch, branchShift, ok = n.slots[bits.Len64(lower)-1], shift, true
		}
		if n.present>>d&1 == 0 {
			break
		}
		if at = n.slots[d]; shift == 0 {
			return at, true
		}
	}
	for ; branchShift > 0; branchShift -= digitBits {
		n := &t.nodes[branch]
		branch = n.slots[bits.Len64(n.present)-1]
	}
	return branch, ok
}

// above returns the smallest key past key, which must be present, and its value.
func (t *wordTree) above(key int) (next, value int, ok bool) {
	var branchShift uint
	for at, shift := 0, t.topShift; ; shift -= digitBits {
		n, d := &t.nodes[at], digit(key, shift)
		if higher := n.present &^ (2<<d - 1); higher != 0 {
			first := bits.TrailingZeros64(higher)
			next, value, branchShift, ok = key>>(shift&63)-d+first, n.slots[first], shift, true
		}
		if at = n.slots[d]; shift == 0 {
			break
		}
	}
	for ; branchShift > 0; branchShift -= digitBits {
		n := &t.nodes[value]
		first := bits.TrailingZeros64(n.present)
		next, value = next<<digitBits+first, n.slots[first]
	}
	return next, value, ok
}
