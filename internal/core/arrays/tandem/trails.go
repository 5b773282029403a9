package tandem

import (
	"slices"

	"gapscan/internal/core"
)

// trail is the outline of a path.
type trail struct {
	start, later, end int // where its earlier copies start, and where its later ones start and end
	period            int
	seeded            int // the distance from which it was followed
	tally
	alone bool // it is an array whatever lies around it
}

// isArray reports whether the trail holds two copies, and evidence enough to explain a seed.
func (t *trail) isArray() bool { return t.end-t.later >= t.period && t.score() >= leastPieceScore }

// standsAlone reports whether the trail would be an array by itself, whatever lies around it.
func (t *trail) standsAlone(shortest, identity int) bool {
	return t.end-t.later >= t.period && t.reaches(identity) && t.outweighsExact(t.end-t.start, shortest)
}

// isAt reports whether a path from that distance would be about the same. A long one draws in all that can drift to it.
func (t *trail) isAt(distance int, long bool) bool {
	switch off := abs(t.period - distance); {
	case off == 0 || distance == t.seeded:
		return true
	case distance < microPeriod:
		return false
	default:
		return off <= distance/4 || long && off <= drift(distance)
	}
}

// trails finds a tile's alignments by position.
type trails struct {
	bounds      core.Span // of the later copies
	short, long shelf
}

// longTrail is the length above which a trail stands for a satellite.
const longTrail = 1024

// shelf lists the trails that touch each bin of positions.
type shelf struct {
	binBits int
	trails  []trail
	heads   []int32 // by bin: one more than the index of its last link
	links   []trailLink
}

type trailLink struct{ trail, next int32 }

func (s *shelf) open(binBits, length int) {
	bins := length>>binBits + 1
	*s = shelf{binBits, s.trails[:0], slices.Grow(s.heads[:0], bins)[:bins], s.links[:0]}
	clear(s.heads)
}

func (t *trails) open(bounds core.Span) {
	t.bounds = bounds
	t.short.open(6, bounds.Len())
	t.long.open(11, bounds.Len())
}

func (t *trails) add(made trail) {
	s, from := &t.short, made.later
	if made.end-made.later > longTrail {
		s = &t.long
	}
	if made.isArray() {
		from = made.start
	}
	for bin := max(0, from-t.bounds.Start) >> s.binBits; bin <= (made.end-t.bounds.Start)>>s.binBits; bin++ {
		s.links = append(s.links, trailLink{int32(len(s.trails)), s.heads[bin]})
		s.heads[bin] = int32(len(s.links))
	}
	s.trails = append(s.trails, made)
}

// surroundings is what the trails say about a seed.
type surroundings struct {
	followed  bool   // an alignment at about its distance passes it
	finer     *trail // the best array around it of a shorter period
	host      *trail // the best long array around it
	finerHost bool   // a long array of a shorter period is around it
}

func (t *trails) around(s seed, match core.Span) (found surroundings) {
	for _, on := range [...]*shelf{&t.long, &t.short} {
		for link := on.heads[(middle(match)-t.bounds.Start)>>on.binBits]; link != 0 && !found.followed; link = on.links[link-1].next {
			found.weigh(&on.trails[on.links[link-1].trail], s, match, on == &t.long)
		}
	}
	return found
}

func middle(span core.Span) int { return (span.Start + span.End) / 2 }

// free returns what lies around a position, between the long alignments at about a distance.
func (t *trails) free(at, distance int) core.Span {
	free := t.bounds
	for i := range t.long.trails {
		switch other := &t.long.trails[i]; {
		case !other.isAt(distance, true):
		case other.end <= at:
			free.Start = max(free.Start, other.end)
		default:
			free.End = min(free.End, other.later)
		}
	}
	return free
}

func (found *surroundings) weigh(other *trail, s seed, match core.Span, long bool) {
	distance := int(s.distance)
	if other.isAt(distance, long) {
		found.followed = other.later <= middle(match) && middle(match) < other.end &&
			(long || distance == other.seeded || kin(other.period, distance) || other.isArray() && s.density < plainDensity)
		return
	}
	if match.Start < other.start || match.End > other.end || !other.isArray() {
		return
	}
	if !long && distance <= levels[0].reach && (match.Start-distance < other.start || !other.alone) {
		return // or a part of the unit would hide the array
	}
	if other.period < distance {
		found.finer, found.finerHost = better(found.finer, other), found.finerHost || long
	}
	if long {
		found.host = better(found.host, other)
	}
}

func better(known, other *trail) *trail {
	if known == nil || other.differences()*known.columns < known.differences()*other.columns {
		return other
	}
	return known
}
