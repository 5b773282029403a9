package sampled

import (
	"math"
	"math/bits"
	"sort"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// tuning holds the thresholds that trade time for nothing but time or memory.
// Tests lower them so that short words reach every path.
type tuning struct {
	levelRatio   int // of the shortest copies of successive levels
	maxCycle     int // on s·t, which is how far past its chunk a scan must probe
	localReach   int // a level that reaches further is linked once a record, not once a chunk
	maxChunk     int // start positions scanned at a time
	tileShift    int // 2^tileShift start positions are sorted at a time
	leapAfter    int // pairs that a probe turns down one by one before it leaps
	minBlock     int // probes looked up at a time
	jumps        match.Jumps
	crowdFactor  int // chain steps per sample that sketched keys may cost
	maxTableBits int
}

var defaultTuning = tuning{
	levelRatio: 6, maxCycle: core.ChunkLen / 4, localReach: 2 * core.ChunkLen, maxChunk: core.ChunkLen + 1, tileShift: 10,
	leapAfter: 1, minBlock: 512, jumps: match.DefaultJumps, crowdFactor: 1, maxTableBits: 30,
}

// level is the search for the matches of one type in one range of reaches.
type level struct {
	kind        core.Type // Direct, Inverted or Mirror
	reach       core.Span
	shortest    int    // the least copy length that the query admits at any of these reaches
	slope       uint64 // and a lower bound on copy length over reach, as a fraction of 2^64
	entryStride int    // s
	probeStride int    // t
	cycle       int    // s·t
	seedLen     int
	// A seed's partner lies in this range of distances. An inverted or mirror
	// partner is placed by its end, from which it is read backward.
	distance  core.Span
	direction int
	flip      uint64
	block     int // probes looked up at a time
}

// shortestCopy returns a lower bound, which never falls as reach grows, on the copy length of the matches that q needs.
func shortestCopy(q *limits, kind core.Type, reach int) int {
	switch {
	case q.Types.Has(core.Run):
		return max(reach, (q.MinLen+1)/2, q.MinExponent.Ceil(reach)-reach)
	case kind == core.Direct:
		return max(q.MinLen, q.Alpha.Inverse().Ceil(reach), reach-q.MaxGap)
	}
	return max(q.MinLen, reach/(q.Alpha.Ceil(1)+1), (reach-q.MaxGap)/2)
}

// slope is the part of shortestCopy that is proportional to the reach, rounded down.
func slope(q *limits, kind core.Type) uint64 {
	if q.Types.Has(core.Run) {
		return math.MaxUint64
	}
	reach, copyLen := uint64(q.Alpha.Num), uint64(q.Alpha.Den)
	if kind != core.Direct {
		reach += copyLen
	}
	fraction, _ := bits.Div64(copyLen, 0, reach)
	return fraction
}

// shortestAt is a quick lower bound on shortestCopy, for reaches of the level.
func (l *level) shortestAt(reach int) int {
	proportional, _ := bits.Mul64(uint64(reach), l.slope)
	return max(l.shortest, int(proportional))
}

// reaches returns the reaches of the matches that q needs. Runs and
// subrepetitions need the shortest too, since those rule out longer ones.
func reaches(q *limits, kind core.Type) core.Span {
	switch {
	case q.Types.Has(core.Run):
		return core.Span{Start: 1, End: q.MaxPeriod + 1}
	case q.Types.Has(core.Subrepetition):
		return core.Span{Start: 1, End: core.Unbounded}
	case kind == core.Direct:
		return core.Span{Start: q.MinLen + q.MinGap, End: core.Unbounded}
	}
	return core.Span{Start: 2*q.MinLen + q.MinGap, End: core.Unbounded}
}

// plan returns the levels that q needs on sequences of up to n letters.
func plan(q *limits, alphabet core.Alphabet, n int, tune *tuning) (levels []level) {
	kinds := q.Types
	if kinds.Has(core.Run) || kinds.Has(core.Subrepetition) {
		kinds = core.SetOf(core.Direct)
	}
	for kind := core.Direct; kind <= core.Mirror; kind++ {
		left := reaches(q, kind)
		left.End = min(left.End, n+1)
		for kinds.Has(kind) && left.Len() > 0 {
			shortest := shortestCopy(q, kind, left.Start)
			if shortest > n {
				break
			}
			end := left.Start + sort.Search(left.Len(), func(i int) bool {
				return shortestCopy(q, kind, left.Start+i) >= shortest*tune.levelRatio
			})
			l := newLevel(kind, core.Span{Start: left.Start, End: end}, shortest, alphabet, tune)
			l.slope = slope(q, kind)
			levels = append(levels, l)
			left.Start = end
		}
	}
	return levels
}

func newLevel(kind core.Type, reach core.Span, shortest int, alphabet core.Alphabet, tune *tuning) level {
	l := level{kind: kind, reach: reach, shortest: shortest, distance: reach, direction: match.Forward}
	l.entryStride, l.probeStride = strides(shortest, reach.Len(), alphabet, tune.maxCycle)
	l.cycle = l.entryStride * l.probeStride
	l.seedLen = shortest - l.cycle + 1
	if kind != core.Direct {
		l.direction = match.Backward
		l.distance.Start = max(2*l.seedLen, reach.Start-2*(l.cycle-1))
	}
	if kind == core.Inverted {
		l.flip = match.ComplementBits
	}
	l.block = min(max(l.distance.Len()/8/l.probeStride, tune.minBlock), 2048) / tune.minBlock * tune.minBlock
	return l
}

// cachedWindow is about the longest window whose table stays in a cache.
const cachedWindow = 1 << 21

// The relative costs that strides weighs.
const (
	entryCost = 3
	probeCost = 1.5
	hitCost   = 40
)

// strides chooses coprime s and t. Longer strides mean fewer samples but a
// shorter seed, and so more seeds that match by chance in the window.
func strides(shortest, window int, alphabet core.Alphabet, maxCycle int) (s, t int) {
	variety := 8.0 // letters are uneven, so they match more often than their number suggests
	if alphabet == core.DNA {
		variety = 3.3
	}
	// A seed of under a third of the copy would match too much of a satellite.
	maxCycle = max(1, min(maxCycle, shortest-shortest/3))
	probeCost := probeCost
	if window > cachedWindow {
		probeCost = entryCost // both are a cache miss
	}
	best := math.Inf(1)
	root := int(math.Sqrt(float64(maxCycle)))
	for probe := max(1, root-8); probe <= root; probe++ {
		for entry := maxCycle / probe; entry >= max(probe, maxCycle/probe-32); entry-- {
			cycle := entry * probe
			hits := float64(window) / float64(cycle) * math.Pow(variety, -float64(min(shortest-cycle+1, 64)))
			if cost := entryCost/float64(entry) + probeCost/float64(probe) + hitCost*hits; cost < best && coprime(entry, probe) {
				best, s, t = cost, entry, probe
			}
		}
	}
	return s, t
}

func coprime(a, b int) bool {
	for b != 0 {
		a, b = b, a%b
	}
	return a == 1
}
