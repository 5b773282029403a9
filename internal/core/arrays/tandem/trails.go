package tandem

import (
	"slices"

	"gapscan/internal/core"
)

// trail is the outline of a path.
type trail struct {
	start, later, end int // where its earlier copies start, and where its later ones start and end
	period            int
	tally
	alone bool // it is an array whatever lies around it
}

// isArray reports whether the trail holds two copies, and evidence enough to explain a seed.
func (t *trail) isArray() bool { return t.end-t.later >= t.period && t.score() >= leastPieceScore }

// standsAlone reports whether the trail would be an array by itself, whatever lies around it.
func (t *trail) standsAlone(shortest, identity int) bool {
	return t.end-t.later >= t.period && t.reaches(identity) && t.outweighsExact(t.end-t.start, shortest)
}

// trails finds a tile's alignments by position.
type trails struct {
	bounds core.Span // of the later copies
	long   []trail
	short  []trail
	heads  []int32 // by bin: one more than the index of its last entry
	links  []trailLink
}

type trailLink struct{ trail, next int32 }

const (
	binBits   = 6
	longTrail = 1024
)

func (t *trails) open(bounds core.Span) {
	t.bounds = bounds
	bins := t.bin(bounds.End) + 1
	t.heads = slices.Grow(t.heads[:0], bins)[:bins]
	clear(t.heads)
	t.long, t.short, t.links = t.long[:0], t.short[:0], t.links[:0]
}

func (t *trails) bin(at int) int { return max(0, at-t.bounds.Start) >> binBits }

func (t *trails) add(made trail) {
	if made.end-made.later > longTrail {
		t.long = append(t.long, made)
		return
	}
	from := made.later
	if made.isArray() {
		from = made.start
	}
	for bin := t.bin(from); bin <= t.bin(made.end); bin++ {
		t.links = append(t.links, trailLink{int32(len(t.short)), t.heads[bin]})
		t.heads[bin] = int32(len(t.links))
	}
	t.short = append(t.short, made)
}

// surroundings is what the trails say about a seed.
type surroundings struct {
	followed  bool      // an alignment at about its distance passes it
	finer     *trail    // the best array around it of a shorter period
	host      *trail    // the best long array around it
	finerHost bool      // a long array of a shorter period is around it
	free      core.Span // what lies between the long alignments at about its distance
}

func (t *trails) around(s seed, match core.Span) surroundings {
	found := surroundings{free: t.bounds}
	middle := (match.Start + match.End) / 2
	for link := t.heads[t.bin(middle)]; link != 0 && !found.followed; link = t.links[link-1].next {
		found.weigh(&t.short[t.links[link-1].trail], s, match, false)
	}
	for i := 0; i < len(t.long) && !found.followed; i++ {
		found.weigh(&t.long[i], s, match, true)
	}
	found.followed = found.followed || max(match.Start, found.free.Start) >= found.free.End
	return found
}

func (found *surroundings) weigh(other *trail, s seed, match core.Span, long bool) {
	distance, middle := int(s.distance), (match.Start+match.End)/2
	if abs(other.period-distance) <= distance/4 && (distance >= microPeriod || other.period == distance) {
		passes := other.later <= middle && middle < other.end
		switch {
		case passes:
			found.followed = long || kin(other.period, distance) || other.isArray() && s.density < plainDensity
		case !long:
		case other.end <= middle:
			found.free.Start = max(found.free.Start, other.end)
		default:
			found.free.End = min(found.free.End, other.later)
		}
		return
	}
	if match.Start < other.start || match.End > other.end || !other.isArray() {
		return
	}
	if !long && distance <= levels[0].reach && (match.Start-distance < other.start || !other.alone) {
		return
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
