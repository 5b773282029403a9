package diverged

import (
	"slices"

	"gapscan/internal/core"
)

// mostPartners bounds the work in a family of very many copies: a seed is paired with the next so many.
const mostPartners = 256

// findings are what a sweep has aligned.
type findings struct {
	rows   []row
	arrays arrays      // that pairs turned out to be; in any order
	paths  []alignment // of long pairs only, by start
}

// tileIndex serves one tile, or several if the window is wide.
type tileIndex struct {
	index
	arrays arrays
}

func (e *Engine) tileSpan(r *record, t int) core.Span {
	start := r.starts.Start + t*e.sizes.tile
	return core.Span{Start: start, End: min(start+e.sizes.tile, r.starts.End)}
}

// scanTile returns the features that start in a tile, in order.
func (s *scanner) scanTile(r *record, t int) []core.Feature {
	x := &s.index
	if group := t / r.tilesPerIndex; r.tilesPerIndex == 1 || len(r.tiles) == 1 {
		s.indexTiles(x, r, t, t)
	} else {
		first, last := group*r.tilesPerIndex, min((group+1)*r.tilesPerIndex, len(r.tiles))-1
		x = r.indexes[group].get(func() (shared tileIndex) {
			s.indexTiles(&shared, r, first, last)
			shared.table = nil
			return shared
		})
		defer r.indexes[group].release(1, last-first+1)
	}
	long := r.long.get(func() findings { return s.findLong(r) })
	tile := s.tileSpan(r, t)
	firsts := core.Span{Start: tile.Start - s.sizes.margin, End: tile.End + s.sizes.margin}
	found := s.sweep(r, x, firsts, long)

	inArrays := slices.Concat(x.arrays, long.arrays, found.arrays).joined()
	rows := distinct(slices.DeleteFunc(found.rows, func(w row) bool { return inArrays.hold(&w.place) }))
	return s.features(r, slices.DeleteFunc(rows, func(w row) bool { return w.left.Start < tile.Start || w.left.Start >= tile.End }))
}

// indexTiles indexes all that the tiles first to last may pair.
func (s *scanner) indexTiles(x *tileIndex, r *record, first, last int) {
	view := r.clip(core.Span{Start: s.tileSpan(r, first).Start - s.sizes.margin, End: s.tileSpan(r, last).End + s.sizes.margin + r.window})
	x.arrays = s.appendArrays(x.arrays[:0], r, view).joined()
	var masked []core.Span
	for _, a := range x.arrays {
		if inside := (core.Span{Start: a.Start + a.head, End: a.End - a.tail}); inside.Len() > 0 {
			masked = append(masked, inside)
		}
	}
	x.build(r.text, r.seeding, view, masked, r.window)
}

// appendArrays appends the arrays of the blocks that span touches.
func (s *scanner) appendArrays(dst arrays, r *record, span core.Span) arrays {
	first, last := span.Start/s.sizes.block, (span.End-1)/s.sizes.block
	for b := first; b <= last; b++ {
		r.blocks[b].prepare(func() arrays { return s.findArrays(r, s.blockSpan(r, b)) })
	}
	for b := first; b <= last; b++ {
		dst = append(dst, s.blockArrays(r, b)...)
	}
	return dst
}

func (e *Engine) blockSpan(r *record, b int) core.Span {
	return r.clip(core.Span{End: e.sizes.block}.Moved(b * e.sizes.block))
}

func (s *scanner) blockArrays(r *record, b int) arrays {
	return *r.blocks[b].get(func() arrays { return s.findArrays(r, s.blockSpan(r, b)) })
}

// sweep aligns the hits whose first seed lies in firsts, from left to right.
func (s *scanner) sweep(r *record, x *tileIndex, firsts core.Span, long *findings) (found findings) {
	// Where only a long pair can be a row, a hit waits for a trail of others.
	const trailLen, trailStep, trailShift = 350, 3000, 6
	needsTrail := s.query.MaxGap + 4*trailLen // from this distance on
	if s.query.MinLen > 4*trailLen {
		needsTrail = 0
	}
	s.covered.reset(r.window)
	s.trails.reset(4 * r.window >> trailShift)
	for _, w := range long.rows {
		if w.left.Start < firsts.End && w.left.End > firsts.Start {
			found.rows = append(found.rows, w)
		}
	}
	ahead := long.paths
	s.hits.each(&x.index, firsts, r.window, mostPartners, s.query.Types, func(at anchor) {
		for ; len(ahead) > 0 && ahead[0].left.Start <= at.left; ahead = ahead[1:] {
			if ahead[0].left.End >= at.left {
				s.covered.mark(&ahead[0], core.Unbounded)
			}
		}
		if at.distance() < s.query.MinGap || s.covered.covers(at) || !r.mayBeShorterWay(at) ||
			at.distance() > needsTrail && s.trails.trail(at.band(trailShift), at.left, trailStep) < trailLen ||
			at.right < x.arrays.around(at.left).End {
			return
		}
		s.alignPair(r, at, &found)
	})
	return found
}

// alignPair extends an anchor, and adds the rows or the array that it shows.
func (s *scanner) alignPair(r *record, at anchor, found *findings) *alignment {
	within := core.Span{End: s.seq.Len}
	if at.kind == core.Direct && s.hasRoomForArray(at.distance()) {
		// Two periods are enough to tell an array.
		within = core.Span{Start: at.left - 2*at.distance(), End: at.left + 2*at.distance()}
	}
	al := s.extend(at, within)
	covered := core.Unbounded
	if al.counts.A < shortAlignment && !s.identity.holds(al.counts) {
		// A bridge may have taken part of a better pair, which must get its own turn.
		covered = s.unbridgedEnd
	}
	s.covered.mark(al, covered)
	from, path, c := al.first(), al.path, al.counts
	if a, ok := s.arrayOf(al); ok {
		found.arrays = append(found.arrays, a)
		return al
	}
	if r.turn > 0 && at.kind == core.Direct && al.span().Len() > r.turn+at.distance()/2 && from.left < r.turn {
		from, path = suffix(from, path, r.turn) // a dimer aligns all round its circle, and is cut at the origin
		c = path.Counts()
	}
	found.rows = s.appendRows(found.rows, r, from, path, c)
	return al
}

// features turns rows into features of the sequence, in order.
func (s *scanner) features(r *record, rows []row) []core.Feature {
	features, details, copies := make([]core.Feature, len(rows)), make([]core.Detail, len(rows)), make([][2]core.Span, len(rows))
	for i, w := range rows {
		start := w.left.Start
		copies[i] = [2]core.Span{w.left.Moved(-start), w.right.Moved(-start)}
		details[i] = core.Detail{CopyLen: w.left.Len(), GapLen: w.right.Start - w.left.End, Copies: copies[i][:],
			Equal: w.counts.Equal, Columns: w.counts.Columns, Cigar: w.cigar}
		features[i] = core.Feature{Start: start - r.turn, End: w.right.End - r.turn, Period: w.right.Start - start,
			Type: w.kind, Class: s.matcher.ClassWithBlanks(start, w.left.Len()), Detail: &details[i]}
	}
	slices.SortStableFunc(features, core.Compare)
	return features
}
