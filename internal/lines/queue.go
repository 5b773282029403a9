package lines

import (
	"container/heap"
	"slices"
)

// line is a line of output that waits for its turn.
type line struct {
	at     int // the position that it starts at
	serial int // the order in which lines were made
	text   []byte
	source *spill // if not nil, this is the first unread line of that file
}

// lineOverhead is about what a line in memory takes beside its text.
const lineOverhead = 64

// lineHeap implements heap.Interface.
type lineHeap []*line

func (h *lineHeap) Len() int      { return len(*h) }
func (h *lineHeap) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *lineHeap) Push(l any)    { *h = append(*h, l.(*line)) }

func (h *lineHeap) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	return a.at < b.at || a.at == b.at && a.serial < b.serial
}

func (h *lineHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// queue is a priority queue of lines in bounded memory. When it is full it moves
// its lines to a sorted temporary file, and it merges files so that few stay open.
type queue struct {
	limit int // bytes held in memory
	fanIn int // files of one size that are merged into one of the next

	lines  lineHeap // those in memory, and the first of each file
	bytes  int
	spare  []*line
	serial int
}

func newQueue() queue { return queue{limit: 6 << 20, fanIn: 32} }

func (q *queue) empty() bool { return len(q.lines) == 0 }

// first returns the line that comes next. It is valid until the queue changes.
func (q *queue) first() *line { return q.lines[0] }

func (q *queue) push(at int, text []byte) error {
	if len(q.spare) == 0 {
		q.spare = append(q.spare, new(line))
	}
	l := q.spare[len(q.spare)-1]
	q.spare, q.serial = q.spare[:len(q.spare)-1], q.serial+1
	l.at, l.serial, l.text = at, q.serial, append(l.text[:0], text...)
	heap.Push(&q.lines, l)
	if q.bytes += cap(l.text) + lineOverhead; q.bytes < q.limit {
		return nil
	}
	return q.spill(0, func(l *line) bool { return l.source == nil })
}

func (q *queue) dropFirst() error { return q.advance(&q.lines) }

// advance drops the first line of lines, which are some or all of the queue's.
func (q *queue) advance(lines *lineHeap) error {
	l := (*lines)[0]
	switch {
	case l.source == nil:
		q.bytes -= cap(l.text) + lineOverhead
		q.spare = append(q.spare, heap.Pop(lines).(*line))
		return nil
	case l.source.unread == 0:
		heap.Pop(lines)
		return l.source.file.Close()
	}
	err := l.source.read(l)
	heap.Fix(lines, 0)
	return err
}

// spill moves the chosen lines, and the rest of their files, to one new file of the given level.
func (q *queue) spill(level int, chosen func(*line) bool) error {
	file, err := createSpill(level)
	if err != nil {
		return err
	}
	moved := slices.DeleteFunc(slices.Clone(q.lines), func(l *line) bool { return !chosen(l) })
	q.lines = slices.DeleteFunc(q.lines, chosen)
	for heap.Init(&moved); len(moved) > 0; {
		file.write(moved[0])
		if err := q.advance(&moved); err != nil {
			return err
		}
	}
	first, err := file.rewind()
	if err != nil {
		return err
	}
	q.lines = append(q.lines, first)
	heap.Init(&q.lines)

	isPeer, peers := func(l *line) bool { return l.source != nil && l.source.level == level }, 0
	for _, l := range q.lines {
		if isPeer(l) {
			peers++
		}
	}
	if peers < q.fanIn {
		return nil
	}
	return q.spill(level+1, isPeer)
}
