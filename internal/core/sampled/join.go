// The join picks seeds by their letters, so both copies of a match pick the same ones, and
// few positions serve as either copy. These anchors (join_anchors.go) lie at most a spacing
// apart, so a copy of the shortest length holds the whole seed of its first one:
//
//	shortest − spacing + 1
//
// letters. Anchors with equal seeds are put side by side, as under one node of a suffix
// tree (join_group.go, join_classes.go). A wide window's anchors are first partitioned by
// key, so that each part is grouped within the cache (join_record.go).
//
// Call the letters between an anchor and the one before it its stem. Two members of a class are
// the first pair of their match exactly if their stems differ, so an anchor leaps over its
// partners with the same stem. Each member carries the letters around its seed, and those
// settle most other pairs without a look at the sequence.
//
// Periodic text has an anchor in every period. There the join declines, and the grid takes over.

package sampled

import (
	"math"
	"math/bits"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// joinSearch is one level's progress through a chunk.
type joinSearch struct {
	*level
	classes *classes
	todo    []classLead
}

func (c *joinSearch) walk(s *scanner, end int) {
	for end += c.classes.spacing - 1 - c.classes.origin; len(c.todo) > 0 && int(c.todo[0].at) < end; c.todo = c.todo[1:] {
		c.follow(s, c.todo[0])
	}
}

// follow meets a member with the later ones of its class in the window.
func (c *joinSearch) follow(s *scanner, lead classLead) {
	x, l := c.classes, c.level
	own, class := &x.members[lead.member], x.members[:lead.classEnd]
	for i := x.nextPartner(own, class, int(lead.partner)); i < len(class); i = x.nextPartner(own, class, i) {
		other := &class[i]
		p := pair{x.origin + int(own.at), x.origin + int(other.at), equalBases(own.before ^ other.before), 0}
		if p.before == s.Width && x.sameStem(own, other, &s.Text) {
			i = int(other.stemEnd)
			continue
		}
		beyond := equalBases(own.beyond ^ other.beyond)
		p.before, p.after = s.extendBack(l, p, x.spacing), x.seedLen+beyond
		s.complete(l, p, beyond == s.Width)
		i++
	}
}

// equalBases counts the bases before the first difference of two words. A count
// of bits is quicker than a search for one, unless the build is for newer processors.
func equalBases(difference uint64) int {
	return bits.OnesCount64((difference-1)&^difference&match.WordMask) / 2
}

// joiner is the scratch space for joining a stretch, or a piece or part of a record.
type joiner struct {
	marker  marker
	anchors anchors
	samples samples
	grouper grouper
	seats   []seat
	leads   []classLead
}

// joinStretch fills x for the level's matches that start in starts, unless it declines.
func (j *joiner) joinStretch(x *classes, t *match.Text, l *level, starts core.Span, tune *tuning) bool {
	return joinWithLongerSeeds(l, min(l.reach.End, t.Seq.Len), tune, func(spacing int) (anchors, pairs int, ok bool) {
		a := &j.anchors
		a.reset(t, l, spacing, core.Span{Start: starts.Start, End: starts.End + spacing + l.reach.End})
		if anchors = j.marker.mark(a, t, a.all()); a.tooDense(anchors, tune) {
			return 0, 0, false
		}
		a.list(&j.samples, anchors, t, a.all())
		j.seats = j.grouper.group(j.seats[:0], j.samples, t, a, l.reach.End, tune)
		x.reset(l, a, len(j.seats))
		x.leads, pairs = x.fill(x.leads[:0], j.seats, 0, starts.End+spacing, t, a)
		x.leads, j.leads = sortLeads(x.leads, j.leads, a.span.End-a.origin)
		return anchors, pairs, true
	})
}

// joinWithLongerSeeds calls join until it reports few pairs for its anchors. In a satellite
// most pairs of short seeds lie in no long match, so closer anchors with longer seeds cost less.
func joinWithLongerSeeds(l *level, window int, tune *tuning, join func(spacing int) (anchors, pairs int, ok bool)) bool {
	for spacing := firstSpacing(l.shortest, window); ; spacing /= 4 {
		switch anchors, pairs, ok := join(spacing); {
		case l.replaces > 0:
			return ok && pairs <= tune.crowdPairs*anchors/16 // or else narrower levels are cheaper
		case !ok || pairs <= tune.crowdPairs*anchors || spacing < 16:
			return ok
		}
	}
}

// firstSpacing weighs fewer anchors against shorter seeds, which match by chance in the window.
func firstSpacing(shortest, window int) (spacing int) {
	const memberCost = 4 // against an anchor's
	best := math.Inf(1)
	for try := min((shortest-gramLen+1)/2, maxSpacing); try > 0; try-- {
		cost := (1 + memberCost*float64(window)*chanceOfEqual(shortest-try+1, core.DNA)) / float64(try+1)
		if cost >= best {
			break
		}
		best, spacing = cost, try
	}
	return spacing
}
