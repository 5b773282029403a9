package tandem

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// tile is the scratch space in which one stretch of a sequence is searched. The stretch holds the
// later copies; the window reaches a longest period further back, for the earlier ones.
type tile struct {
	limits Limits
	seq    *core.Seq
	owned  core.Span
	offset int    // where the window starts in seq; other positions here count from it
	first  int    // where later copies may start
	codes  []byte // the window
	back   []byte // the window backward

	tables  [len(levels)]wordTable
	changes []change
	chains  chains
	seeds   []seed
	sorted  []seed

	trails    trails
	letdowns  []uint8 // by class of distance: the seeds inside other arrays that came to nothing
	walker    align.Walker
	path      path
	distances []weighted
	pieces    []piece

	codesRoom, backRoom []byte
}

// overlap is how far a tile looks into its neighbours, so that an array across the border is
// whole in both, or else long enough in each to be found.
const overlap = 2 * evidenceLen

// search returns the pieces whose later copies touch owned. They depend on nothing but owned.
func (t *tile) search(seq *core.Seq, limits Limits, owned core.Span) []piece {
	t.limits = limits
	first := max(0, owned.Start-overlap)
	t.seq, t.owned, t.offset = seq, owned, max(0, first-t.limits.furthest())
	t.first = first - t.offset
	t.codes = unpack(&t.codesRoom, seq, core.Span{Start: t.offset, End: min(seq.Len, owned.End+overlap)})
	t.propose()
	if len(t.seeds) == 0 {
		return nil
	}
	t.back = reversed(&t.backRoom, t.codes)
	t.trails.open(len(t.codes))
	classes := int(distanceClass(int32(min(len(t.codes), t.limits.furthest())))) + 1
	t.letdowns = slices.Grow(t.letdowns[:0], classes)[:classes]
	clear(t.letdowns)
	t.pieces = t.pieces[:0]
	for _, s := range t.densestFirst() {
		t.try(s)
	}
	slices.SortStableFunc(t.pieces, func(p, q piece) int { return cmp.Compare(p.reach().Start, q.reach().Start) })
	return slices.Clone(t.pieces)
}

// The copies of a satellite match at every multiple of its period, and aligning it at each would
// take quadratic time. So a seed inside a known array needs more to speak for it.
const (
	higherDensity = fullDensity / 8 // what a seed of a longer period must have
	plainDensity  = fullDensity / 3 // with which a seed is tried however others have fared
	patience      = 4               // letdowns after which a distance is given up
	probeLen      = 500             // letters on either side that tell whether a longer period fits better
)

// try aligns from a seed, unless the alignments so far explain it.
func (t *tile) try(s seed) {
	around := t.trails.around(s, core.Span{Start: t.first, End: len(t.codes)})
	if around.followed {
		return
	}
	distance := int(s.distance)
	identity, length := t.demand(s, around)
	letdowns := &t.letdowns[distanceClass(s.distance)]
	if identity > 100 || identity > 0 && *letdowns >= patience && s.density < plainDensity {
		return
	}
	if identity > 0 {
		near := core.Span{Start: max(around.free.Start, int(s.at)-length), End: min(around.free.End, int(s.at)+length)}
		t.follow(s, near, align.Band{Width: distance / 4, Cost: costAt(identity), Drop: 30})
		if probe := tallyOf(t.path.strides); probe.columns < length || !probe.reaches(identity) {
			*letdowns = min(*letdowns+1, patience)
			return
		}
	}
	band := t.limits.band(distance)
	if around.host != nil {
		band.Cost = max(band.Cost, costAt(identity))
	}
	t.follow(s, around.free, band)
	made := t.path.trail(&t.distances)
	if identity > 0 && !made.reaches(identity) {
		*letdowns = min(*letdowns+1, patience)
	}
	t.trails.add(made)
	if made.reaches(t.limits.MinIdentity) {
		t.keep(&t.path, made)
		return
	}
	for rest := t.path; len(rest.strides) > 0; {
		stretch := rest.cut(t.limits.MinIdentity)
		t.keep(&stretch, stretch.trail(&t.distances))
	}
}

// demand returns the identity that a seed must show over a length, before it is followed to the
// ends. It is 0 for a seed in the open, and above 100 for one that is not worth a look.
func (t *tile) demand(s seed, around surroundings) (identity, length int) {
	distance, finer, host := int(s.distance), around.finer, around.host
	switch {
	case finer != nil && (s.density < higherDensity || int(s.span) < min(distance, evidenceLen)):
		return 101, 0
	case around.finerHost:
		return host.markedIdentity(), min(2*distance, probeLen)
	case host != nil && divides(distance, host.period) && s.density < plainDensity && distance > levels[0].reach: // it may be the true period
		return t.limits.MinIdentity, max(probeLen, min(host.period, 4*probeLen))
	case host != nil && distance > levels[0].reach:
		return max(t.limits.MinIdentity, min(90, 95-host.permille()/10)), min(distance, probeLen)
	case finer != nil:
		return finer.markedIdentity(), min(distance, probeLen)
	}
	return 0, 0
}

// follow aligns both ways from a seed into t.path, with the later copies inside free.
func (t *tile) follow(s seed, free core.Span, band align.Band) {
	at, distance, n := max(int(s.at), free.Start), int(s.distance), len(t.codes)
	t.path.begin(at, distance, t.walker.Extend(t.back[n-at+distance:], t.back[n-at:n-free.Start], band))
	t.path.proceed(t.walker.Extend(t.codes[at-distance:], t.codes[at:free.End], band))
}

// leastPieceScore is the evidence that a piece needs to be joined to others.
const leastPieceScore = 16

// keep makes a piece of a path, if it may become an array or a part of one.
func (t *tile) keep(p *path, made trail) {
	goesOn := made.later < t.first+overlap/2 || made.end > len(t.codes)-overlap/2
	if made.columns < min(made.period/3, evidenceLen) || made.columns < made.period/8 && !goesOn {
		return
	}
	if made.score() < leastPieceScore || made.end-made.start < min(t.limits.MinLen, 18) {
		return
	}
	if t.offset+made.end > t.owned.Start && t.offset+made.later < t.owned.End {
		t.pieces = append(t.pieces, p.piece(made, t.offset))
	}
}
