package report

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
)

// repeatCopy is a stretch covered by features of one type and class.
type repeatCopy struct {
	core.Span
	kind  core.Type
	class core.Class
}

// minCompaction is the least size at which a queue joins its copies. Tests lower it.
var minCompaction = 1024

// copyQueue is a binary heap of copies, least start first. Whenever it has
// doubled it joins the copies that overlap, so its size follows the number of
// separate stretches that lie ahead, not the number of features.
type copyQueue struct {
	heap      []repeatCopy
	compacted int // the size after the last compaction
}

func (q *copyQueue) hasBefore(position int) bool {
	return len(q.heap) > 0 && q.heap[0].Start < position
}

func (q *copyQueue) push(c repeatCopy) {
	if len(q.heap) >= max(2*q.compacted, minCompaction) {
		q.compact()
	}
	q.heap = append(q.heap, c)
	i := len(q.heap) - 1
	for ; i > 0 && q.heap[(i-1)/2].Start > c.Start; i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = c
}

func (q *copyQueue) pop() repeatCopy {
	size := len(q.heap) - 1
	least, last := q.heap[0], q.heap[size]
	i := 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && q.heap[child+1].Start < q.heap[child].Start {
			child++
		}
		if last.Start <= q.heap[child].Start {
			break
		}
		q.heap[i] = q.heap[child]
	}
	q.heap[i] = last
	q.heap = q.heap[:size]
	return least
}

// compact leaves the copies sorted, which is a valid heap.
func (q *copyQueue) compact() {
	slices.SortFunc(q.heap, func(a, b repeatCopy) int { return cmp.Compare(a.Start, b.Start) })
	var latest [core.TypeCount][classCount]*repeatCopy
	kept := q.heap[:0]
	for _, c := range q.heap {
		if open := latest[c.kind][c.class]; open != nil && open.End >= c.Start {
			open.End = max(open.End, c.End)
			continue
		}
		kept = append(kept, c)
		latest[c.kind][c.class] = &kept[len(kept)-1]
	}
	q.heap, q.compacted = kept, len(kept)
}
