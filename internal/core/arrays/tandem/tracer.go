package tandem

import (
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// point is a place in an alignment of a sequence with itself.
type point struct{ later, distance int }

func (p point) earlier() int { return p.later - p.distance }

// after returns the point that a run of columns leads to. Ray a reads the earlier copies.
func (p point) after(op align.Op) point {
	a, b := op.Reads()
	return point{p.later + b, p.distance + b - a}
}

// tracer aligns a sequence with itself. Each path that it returns is valid until the next.
type tracer struct {
	seq         *core.Seq
	aligner     align.Aligner
	back, forth arm
	more        align.Path
	distances   []weighted
}

// bandPeriod is the first that leaves room for the band of the aligner's bit vectors.
const bandPeriod = 34

// drift is how far an alignment may stray from its period. Without a bound it would
// slip to another multiple, or to the diagonal on which all letters agree.
func drift(period int) int {
	if period < bandPeriod {
		return min(period/2, 7)
	}
	return max(period/4, min(period/2-1, 24))
}

// penaltyAt returns the penalty at which a stretch a little below an identity
// breaks even, so that an array near that identity holds together.
func penaltyAt(identity int) int {
	const leeway = 4
	loss := 100 - identity + leeway
	return (200 + loss/2) / loss
}

// leastDrop is the score that any alignment may lose on its way.
const leastDrop = 24

// arm is one direction of a path under way.
type arm struct {
	a, b  align.Ray
	ops   align.Path
	read  align.Counts
	tried int // the largest drop that has failed at its end
}

// distance returns that of the arm's end, given that of its start.
func (side *arm) distance(start int) int {
	if side.a.Backward {
		return start + side.read.A - side.read.B
	}
	return start - side.read.A + side.read.B
}

// follow aligns both ways from a point, with the later copies inside free. A path may lose
// as much as it has gained, so that a seed of chance is given up soon, but at most mostDrop.
func (t *tracer) follow(from point, free core.Span, penalty, mostDrop int) path {
	back, forth := &t.back, &t.forth
	*back = arm{a: align.Backward(t.seq, core.Span{End: from.earlier()}), b: align.Backward(t.seq, core.Span{Start: free.Start, End: from.later}), ops: back.ops[:0]}
	*forth = arm{a: align.Forward(t.seq, core.Span{Start: from.earlier(), End: free.End}), b: align.Forward(t.seq, core.Span{Start: from.later, End: free.End}), ops: forth.ops[:0]}
	for busy := true; busy; {
		busy = false
		for _, side := range [...]*arm{forth, back} {
			all := back.read.Plus(forth.read)
			drop := min(max(all.A+all.B-penalty*(all.Columns-all.Equal), leastDrop), mostDrop)
			if 2*drop >= 3*side.tried {
				t.extend(side, from.distance, penalty, drop)
				busy = true
			}
		}
	}
	slices.Reverse(back.ops)
	back.ops = back.ops.Join(forth.ops)
	return path{point{from.later - back.read.B, from.distance + back.read.A - back.read.B}, back.ops}
}

// extend lengthens an arm by a leg. Waves widen with the drop, so a small one is tried first.
func (t *tracer) extend(side *arm, distance, penalty, drop int) {
	const legLen, hurdleLen, easyDrop = 2048, 256, 40
	a, b, gained := side.a.Skip(side.read.A), side.b.Skip(side.read.B), side.read.A-side.read.B
	length := legLen
	if side.tried == 0 {
		drop = min(drop, easyDrop)
	} else {
		length = hurdleLen + 2*drop
	}
	if distance < microPeriod { // most of a long leg might be cut off again
		length = min(length, 64+side.read.Columns)
	}
	a.Len, b.Len = min(a.Len, length), min(b.Len, length)
	least := 0 // or the leg would fall back on wavefronts
	if side.distance(distance) >= bandPeriod && abs(gained) <= drift(distance) {
		least = drift(bandPeriod)
	}
	var more align.Counts
	t.more, more = t.aligner.ExtendInBand(t.more[:0], a, b,
		align.Limits{Penalty: penalty, Drop: drop, MaxInserted: max(drift(distance)-gained, least), MaxDeleted: max(drift(distance)+gained, least)})
	if distance < microPeriod && (more.A+more.B < 2*more.Columns || gained != 0) {
		t.more = untilAstray(t.more, gained, distance, penalty)
		more = t.more.Counts()
	}
	side.ops, side.read = side.ops.Join(t.more), side.read.Plus(more)
	if side.tried = drop; more.Columns >= length*3/4 {
		side.tried = 0
	}
}

// microPeriod bounds the periods at which a letter more or less makes another array.
const microPeriod = 16

// untilAstray cuts a path at its best end before it leaves a distance for good. A gap moves the
// alignment of a short unit for one copy; if it stays away, it has run into another microsatellite.
func untilAstray(ops align.Path, gained, distance, penalty int) align.Path {
	var read align.Counts
	end, best, left := 0, 0, 0
	for i, op := range ops {
		if read.Add(op); gained+read.A == read.B {
			left = read.Columns
		} else if read.Columns-left > 2*distance+6 {
			break
		}
		if score := read.A + read.B - penalty*(read.Columns-read.Equal); score > best {
			end, best = i+1, score
		}
	}
	return ops[:end]
}

// cross aligns all the letters between two points, however unlike they are.
func (t *tracer) cross(from, to point) path {
	const lag = 16
	change, room := to.distance-from.distance, drift(min(from.distance, to.distance))
	t.more = t.aligner.GlobalWithin(t.more[:0],
		align.Forward(t.seq, core.Span{Start: from.earlier(), End: to.earlier()}), align.Forward(t.seq, core.Span{Start: from.later, End: to.later}),
		lag, room+max(0, -change), room+max(0, change))
	return path{from, t.more}
}

// stretches appends those of a path that stay above an identity, and are worth keeping.
func (t *tracer) stretches(dst []piece, p path, identity int, worth func(*trail) bool) []piece {
	for len(p.ops) > 0 {
		if stretch := p.cut(identity); len(stretch.ops) > 0 {
			if part := stretch.trail(&t.distances); worth(&part) {
				dst = append(dst, stretch.piece(part))
			}
		}
	}
	return dst
}
