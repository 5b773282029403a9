package near

import (
	"math"

	"gapscan/internal/core"
)

// What the planner weighs, in about nanoseconds. These change no row.
const (
	sampleCost     = 0.7  // to read a sample's word
	linkCost       = 1.2  // to chain a sample or look it up, for each mask
	chainPairCost  = 7    // to step along a chain
	fileCost       = 5    // to put a sample in its bucket
	probeCost      = 12   // to find a sample's place in a bucket
	bucketPairCost = 0.6  // to compare two words of a bucket
	missCost       = 25   // more for a sample of an index that is far larger than the caches
	meetCost       = 30   // to look at the letters around a proposed anchor
	repeatCost     = 2e-4 // for each anchor of the first level, since real copies share many seeds
	joinCost       = 100  // to set up a join, for each mask

	cachedSamples  = 1 << 17
	indexBytes     = 14      // for a sample, in buckets
	indexAllowance = 1 << 27 // the bytes of shared indexes up to which their size costs nothing
)

// cost estimates the time that l takes for each position.
func (p *planner) cost(l *level) float64 {
	n, window := float64(p.n), float64(min(l.distance.Len(), p.n))
	masks, words := float64(len(l.masks)), float64(l.words)
	anchors := window * (1 - window/n/2) / float64(l.cycle)

	// Each tile reads the window after it again.
	tile := min(float64(p.tileLen(l)), n)
	lefts, rights := 1/float64(l.leftStride), min(1+window/tile, n/tile)/float64(l.rightStride)
	cost := masks*joinCost/tile + anchors*min(l.keyChance, l.passChance)*meetCost
	switch l.method {
	case byChains:
		samples, chained := lefts+rights, window*lefts
		if l.joinsItself() {
			samples = rights
		}
		collisions := masks * rights * chained / float64(int(1)<<p.tableBits(int(chained)*chainRoom, maxChainBits))
		cost += samples*(sampleCost+masks*linkCost) + (anchors*l.keyChance+collisions)*chainPairCost
	case bySharedBuckets:
		rights = 1 / float64(l.rightStride)
		if bytes := masks * rights * n * indexBytes; bytes > indexAllowance {
			cost += missCost * masks * rights * math.Log2(bytes/indexAllowance)
		}
		fallthrough
	case byBuckets:
		cost += lefts*(sampleCost+masks*probeCost) + rights*(sampleCost+masks*fileCost) + anchors*l.keyChance*bucketPairCost
		if (window+tile)/float64(l.rightStride) > cachedSamples {
			cost += (lefts + rights) * masks * missCost
		}
	}
	if l.aim == openingHit {
		cost += anchors * repeatCost
	}
	return cost * words
}

// joinsItself reports whether the samples of both copies are the same words.
func (l *level) joinsItself() bool { return l.kind == core.Direct && l.cycle == 1 && l.words == 1 }

// isFar reports whether l's rows are found once a record, in fixed tiles.
func (e *engine) isFar(l *level) bool {
	return l.aim == innerEnd || l.aim == rowStart && l.reach.End > e.tuning.farReach
}

// tileLen returns the number of start positions for which l is best searched at a time.
func (e *engine) tileLen(l *level) int {
	window := l.distance.Len()
	switch {
	case e.isFar(l):
		return max(e.tuning.chunk, 4*(window+l.around.Len()))
	case l.aim == rowStart:
		return e.tuning.chunk
	case l.method == bySharedBuckets:
		return min(max(e.tuning.tile, 8*l.around.Len()), e.tuning.chunk)
	}
	return min(max(4*e.tuning.tile, 8*(window+l.around.Len())), e.tuning.chunk)
}
