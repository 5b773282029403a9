package diverged

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// In align's scores a match is worth 2, so a penalty of 6 is the usual +1 and −2, and −2.5 for a gap's letter.
const (
	matchScore = 2
	penalty    = 6
)

func score(c align.Counts) int { return c.A + c.B - penalty*(c.Columns-c.Equal) }

// place is where two copies lie.
type place struct {
	left, right core.Span
	kind        core.Type
}

// placeBetween returns the copies that an alignment reads from one anchor to another.
func placeBetween(from, to anchor) place {
	return place{core.Span{Start: from.left, End: to.left}, core.Span{Start: min(from.right, to.right), End: max(from.right, to.right)}, from.kind}
}

// first returns the anchor at the start of the first copy.
func (p *place) first() anchor {
	if p.kind == core.Inverted {
		return anchor{p.left.Start, p.right.End, p.kind}
	}
	return anchor{p.left.Start, p.right.Start, p.kind}
}

func (p *place) span() core.Span { return core.Span{Start: p.left.Start, End: p.right.End} }

// alignment is two copies, which may overlap, and their path along the first.
type alignment struct {
	place
	path   align.Path
	counts align.Counts
}

// extender grows anchors into alignments.
type extender struct {
	seq      *core.Seq
	turn     int // the length of the circle that seq unrolls, or 0
	drop     int // how far the score may fall
	identity identity

	aligner      align.Aligner
	arms         [2]arm
	bridges      bridgeFinder
	result       alignment
	unbridgedEnd int // where the result's first copy ended before any bridge
}

// arm is an alignment that grows away from an anchor.
type arm struct {
	a, b  align.Ray // what is left to read
	path  align.Path
	read  align.Counts
	drift int // the most that it may read more of one copy than of the other
	// room is the letters between rays that run towards each other, and else Unbounded.
	room int
}

// rays returns what the arm may read next. Copies that would meet get half of the way each.
func (m *arm) rays() (a, b align.Ray) {
	a, b = m.a, m.b
	half := (m.room - m.read.A - m.read.B) / 2
	a.Len, b.Len = min(a.Len, half), min(b.Len, half)
	return a, b
}

// pass moves the arm over what was added to its path.
func (m *arm) pass(c align.Counts) { m.a, m.b, m.read = m.a.Skip(c.A), m.b.Skip(c.B), m.read.Plus(c) }

// limits are those of an extension that starts once the arm has read x and y more letters.
func (e *extender) limits(m *arm, x, y int) align.Limits {
	drifted := m.read.A + x - m.read.B - y
	return align.Limits{Penalty: penalty, Drop: e.drop, MaxInserted: m.drift - drifted, MaxDeleted: m.drift + drifted}
}

// extend returns the alignment through an anchor, with its first copy inside within. It is valid until the next call.
func (e *extender) extend(at anchor, within core.Span) *alignment {
	n, longest := e.seq.Len, core.Unbounded
	back, on := &e.arms[0], &e.arms[1]
	before, after := core.Span{End: at.right}, core.Span{Start: at.right, End: n}
	*back = arm{a: align.Backward(e.seq, core.Span{Start: max(within.Start, 0), End: at.left}), path: back.path[:0], drift: n, room: core.Unbounded}
	*on = arm{a: align.Forward(e.seq, core.Span{Start: at.left, End: min(within.End, n)}), path: on.path[:0], drift: n, room: core.Unbounded}
	if at.kind == core.Inverted {
		back.b, on.b = align.Forward(e.seq, after), align.Backward(e.seq, before)
		back.b.Complement, on.b.Complement = true, true
		if on.room = at.distance(); e.turn > 0 {
			back.room = e.turn - at.distance()
		}
	} else {
		// Further drift would lead to the main diagonal, where all is equal.
		back.b, on.b = align.Backward(e.seq, before), align.Forward(e.seq, after)
		back.drift, on.drift = at.distance()/2, at.distance()/2
		if !e.hasRoomForArray(at.distance()) {
			longest = at.distance() - bridgeSlack // or it would lead from a pair to the same one the other way round
		}
	}
	e.grow(back)
	e.grow(on)
	e.unbridgedEnd = at.left + on.read.A
	if piece := back.read.Plus(on.read); e.mayBridge(at, piece) {
		for i := range e.arms {
			for e.bridge(&e.arms[i], &piece, longest-back.read.A-on.read.A) {
			}
		}
	}
	slices.Reverse(back.path)
	back.path = back.path.Join(on.path)
	e.result = alignment{placeBetween(at.moved(-back.read.A, -back.read.B), at.moved(on.read.A, on.read.B)), back.path, back.read.Plus(on.read)}
	return &e.result
}

// grow extends an arm as far as its score rises.
func (e *extender) grow(m *arm) {
	for {
		a, b := m.rays()
		var c align.Counts
		m.path, c = e.aligner.ExtendInBand(m.path, a, b, e.limits(m, 0, 0))
		m.pass(c)
		// After a drift, one of two meeting copies ends its half early.
		if rest, _ := m.rays(); m.room == core.Unbounded || c.A == 0 || rest.Len > a.Len/2 {
			return
		}
	}
}

// mayBridge spares the search for a bridge where a piece is tiny, or short and too unlike to start
// a row, as most are in a mammal. If a better piece lies beyond, that will reach back.
func (e *extender) mayBridge(at anchor, piece align.Counts) bool {
	const leastScore, long, leastDistance = 28 * matchScore, 500, 50
	return at.distance() >= leastDistance && score(piece) >= leastScore && (piece.A >= long || e.identity.holds(piece))
}
