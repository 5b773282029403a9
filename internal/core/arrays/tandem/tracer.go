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
	back, forth align.Path
	more        align.Path
	distances   []weighted
}

// drift is how far an alignment may stray from its period. Without a bound it would
// slip to another multiple, or to the diagonal on which all letters agree.
func drift(period int) int { return max(period/4, min(period/2, 8)) }

// penaltyAt returns the penalty at which a stretch a little below an identity
// breaks even, so that an array near that identity holds together.
func penaltyAt(identity int) int {
	const leeway = 4
	loss := 100 - identity + leeway
	return (200 + loss/2) / loss
}

// leastDrop is the score that any alignment may lose on its way.
const leastDrop = 24

// follow aligns both ways from a point, with the later copies inside free. A path may lose
// as much as it has gained, so that a seed of chance is given up soon, but at most mostDrop.
func (t *tracer) follow(from point, free core.Span, penalty, mostDrop int) path {
	t.back, t.forth = t.back[:0], t.forth[:0]
	var back, forth align.Counts
	for drop := min(leastDrop, mostDrop); ; {
		limits := align.Limits{Penalty: penalty, Drop: drop, MaxInserted: drift(from.distance), MaxDeleted: drift(from.distance)}
		t.forth, forth = t.extend(t.forth, forth, from.distance, limits,
			align.Forward(t.seq, core.Span{Start: from.earlier(), End: free.End}), align.Forward(t.seq, core.Span{Start: from.later, End: free.End}))
		t.back, back = t.extend(t.back, back, from.distance, limits,
			align.Backward(t.seq, core.Span{End: from.earlier()}), align.Backward(t.seq, core.Span{Start: free.Start, End: from.later}))
		all := back.Plus(forth)
		earned := min(all.A+all.B-penalty*(all.Columns-all.Equal), mostDrop)
		if 2*earned < 3*drop {
			break
		}
		drop = earned
	}
	slices.Reverse(t.back)
	t.back = t.back.Join(t.forth)
	return path{point{from.later - back.B, from.distance + back.A - back.B}, t.back}
}

// extend lengthens a path that has read some of two rays.
func (t *tracer) extend(dst align.Path, read align.Counts, distance int, limits align.Limits, a, b align.Ray) (align.Path, align.Counts) {
	limits.MaxInserted, limits.MaxDeleted = limits.MaxInserted-read.A+read.B, limits.MaxDeleted+read.A-read.B
	var more align.Counts
	t.more, more = t.aligner.ExtendInBand(t.more[:0], a.Skip(read.A), b.Skip(read.B), limits)
	if dst, read = dst.Join(t.more), read.Plus(more); distance < microPeriod && read.A+read.B < 2*read.Columns {
		dst = untilAstray(dst, distance, limits.Penalty)
		read = dst.Counts()
	}
	return dst, read
}

// microPeriod bounds the periods at which a letter more or less makes another array.
const microPeriod = 16

// untilAstray cuts a path at its best end before it leaves a distance for good. A gap moves the
// alignment of a short unit for one copy; if it stays away, it has run into another microsatellite.
func untilAstray(ops align.Path, distance, penalty int) align.Path {
	var read align.Counts
	end, best, left := 0, 0, 0
	for i, op := range ops {
		if read.Add(op); read.A == read.B {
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
	const lag = 40
	change, room := to.distance-from.distance, drift(min(from.distance, to.distance))
	t.back = t.aligner.GlobalWithin(t.back[:0],
		align.Forward(t.seq, core.Span{Start: from.earlier(), End: to.earlier()}), align.Forward(t.seq, core.Span{Start: from.later, End: to.later}),
		lag, room+max(0, -change), room+max(0, change))
	return path{from, t.back}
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
