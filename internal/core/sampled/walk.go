package sampled

import (
	"sync/atomic"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// search is one level's progress through a chunk.
type search struct {
	*level
	*index
	linker *linker // nil if the index is complete
	todo   []lead
}

// walk finds the search's matches that start before end and are not yet found, and some later ones.
func (s *scanner) walk(c *search, end int) {
	end += c.cycle - 1
	for {
		for ; len(c.todo) > 0; c.todo = c.todo[1:] {
			at := c.firstProbe + int(c.todo[0].probe)*c.probeStride
			if at >= end {
				return
			}
			s.follow(c, c.todo[0], at)
		}
		// Linking just ahead of the walk keeps the chains in the cache.
		if c.linker == nil || !c.linker.due(end) {
			return
		}
		c.linker.advance()
		c.todo = c.leads
	}
}

// follow meets a probe with each partner in its window. A pair that matches for
// a whole cycle before its seeds is not the first of its match. In a tandem array
// nearly all pairs are such, so the walk leaps over them, and lengthens the leap
// for the next probe. Workers share that through atomics: any value written is valid.
func (s *scanner) follow(c *search, lead lead, at int) {
	x, l := c.index, c.level
	key, nearest := x.entries[x.slot(lead.entry)].key, x.nearest(l, int(lead.probe))
	around := s.Around(at, l.direction, l.flip)
	var leap *uint32
	stamp, patience := lead.entry, s.tuning.leapAfter
	for int(stamp)*l.entryStride >= nearest {
		current, e := stamp, x.entries[x.slot(stamp)]
		if stamp = e.next; e.key != key {
			continue
		}
		partner := x.firstEntry + int(current-x.base)*l.entryStride
		before, after := s.Agreement(around, partner, l.direction)
		// Most pairs are settled by these two words: blanks can only make them shorter.
		hopeless := max(before, after) < s.Width && before < l.cycle && before+after < l.shortestAt(partner-at)
		if hopeless || s.meet(c, match.Ray{At: at, Direction: match.Forward}, match.Ray{At: partner, Direction: l.direction}, before, after) {
			land(leap, current)
			leap = nil
			continue
		}
		if patience--; patience >= 0 {
			continue
		}
		own := x.leap(current)
		if leap == nil {
			leap = own
		}
		if to := atomic.LoadUint32(own); to != 0 {
			stamp = to - 1
		}
	}
	land(leap, stamp)
}

// land ends the leap, if one is under way, at the given entry.
func land(leap *uint32, stamp uint32) {
	if leap != nil && atomic.LoadUint32(leap) != stamp+1 {
		atomic.StoreUint32(leap, stamp+1)
	}
}

// meet reports whether two seeds are the first pair of their match, and if so
// completes it. Before and after them they are known to agree as given, up to a word.
func (s *scanner) meet(c *search, left, right match.Ray, before, after int) bool {
	if left.At < s.leftSegment.Start || left.At >= s.leftSegment.End {
		s.leftSegment = s.Segment(left.At)
	}
	if letter := right.Span(1).Start; letter < s.rightSegment.Start || letter >= s.rightSegment.End {
		s.rightSegment = s.Segment(letter)
	}
	limit := min(c.cycle, left.Turned().Room(s.leftSegment), right.Turned().Room(s.rightSegment))
	if before = min(before, limit); before == s.Width {
		before = s.Common(left.Turned(), right.Turned(), c.flip, before, limit)
	}
	if before == c.cycle {
		return false
	}

	start, reach := left.At-before, right.At-left.At
	limit = min(left.Room(s.leftSegment), right.Room(s.rightSegment))
	if c.direction == match.Backward {
		limit = min(limit, reach/2)
		reach += 2 * before
	}
	if start < s.starts.Start || start >= s.starts.End || reach < c.reach.Start || reach >= c.reach.End {
		return true
	}
	if after = min(after, limit); after == s.Width {
		after = s.Common(left, right, c.flip, after, limit)
	}
	switch copyLen := before + after; {
	case copyLen < c.shortestAt(reach):
	case c.direction == match.Forward:
		s.addDirect(core.Feature{Start: start, End: start + reach + copyLen, Period: reach}, copyLen)
	case s.query.AdmitsRepeat(copyLen, reach-copyLen):
		s.rows.add(core.Feature{Start: start, End: start + reach, Period: reach - copyLen, Type: c.kind})
	}
	return true
}

// addDirect keeps a direct match if the query has a use for it.
//
// A run matches itself at every multiple of its period, which for a long one is
// too many matches to hold. So those inside a run that the matcher knows are
// replaced by the run itself, as a match at its minimal period.
func (s *scanner) addDirect(found core.Feature, copyLen int) {
	known := s.Latest()
	if known.Period <= copyLen && known.Holds(core.Span{Start: found.Start, End: found.End}) &&
		found.End <= s.leftSegment.End && found.End-found.Start > 2*known.Period {
		found.Period = known.Period
		if found != s.lastRun {
			s.lastRun = found
			s.rows.add(found)
		}
		return
	}
	var needed bool
	switch q := s.query; {
	case q.Types.Has(core.Run):
		needed = copyLen >= found.Period
	case q.Types.Has(core.Subrepetition):
		needed = q.Alpha.AtLeast(found.Period, copyLen)
	default:
		needed = q.AdmitsRepeat(copyLen, found.Period)
	}
	if needed {
		s.rows.add(found)
	}
}
