package lines

import (
	"cmp"
	"container/heap"
	"slices"
)

// line is a line of output that waits for its turn.
type line struct {
	at     int // the position that it starts at
	serial int // the order in which lines were made
	*body
}

// body is kept apart so that the heap moves and compares few bytes.
type body struct {
	text   []byte
	source *spill // if not nil, this is the first unread line of that file
}

// lineOverhead is about what a line in memory takes beside its text.
const lineOverhead = 64

// lineHeap implements heap.Interface. A line in an interface would be allocated, so none goes through Push or Pop.
type lineHeap []line

func (h *lineHeap) Len() int      { return len(*h) }
func (h *lineHeap) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *lineHeap) Push(any)      {}

func (h *lineHeap) Less(i, j int) bool {
	a, b := &(*h)[i], &(*h)[j]
	return a.at < b.at || a.at == b.at && a.serial < b.serial
}

func (h *lineHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func (h *lineHeap) add(l line) {
	*h = append(*h, l)
	heap.Push(h, nil)
}

// advanceFile replaces the first line, which is a file's, with that file's next.
func (h *lineHeap) advanceFile() error {
	first := &(*h)[0]
	if file := first.source; file.unread == 0 {
		heap.Pop(h)
		return file.file.Close()
	}
	err := first.source.read(first)
	heap.Fix(h, 0)
	return err
}

// queue is a priority queue of lines in bounded memory. When it is full it moves
// its lines to a sorted temporary file, and it merges files so that few stay open.
type queue struct {
	limit int // bytes held in memory
	fanIn int // files of one size that are merged into one of the next

	lines  lineHeap // those in memory, and the first of each file
	taken  lineHeap // scratch space of take
	bytes  int
	spare  []*body
	serial int
}

func newQueue() queue { return queue{limit: 6 << 20, fanIn: 32} }

func (q *queue) empty() bool { return len(q.lines) == 0 }

// first returns the line that comes next. It is valid until the queue changes.
func (q *queue) first() *line { return &q.lines[0] }

func (q *queue) push(at int, text []byte) error {
	if len(q.spare) == 0 {
		q.spare = append(q.spare, new(body))
	}
	b := q.spare[len(q.spare)-1]
	q.spare, q.serial, b.text = q.spare[:len(q.spare)-1], q.serial+1, append(b.text[:0], text...)
	q.lines.add(line{at, q.serial, b})
	if q.bytes += cap(b.text) + lineOverhead; q.bytes < q.limit {
		return nil
	}
	return q.spill()
}

func (q *queue) dropFirst() error {
	if q.lines[0].source != nil {
		return q.lines.advanceFile()
	}
	q.recycle(q.lines[0].body)
	heap.Pop(&q.lines)
	return nil
}

func (q *queue) recycle(b *body) {
	q.bytes -= cap(b.text) + lineOverhead
	q.spare = append(q.spare, b)
}

// take removes the chosen lines and returns them. It leaves the heap to be put in order.
func (q *queue) take(chosen func(line) bool) lineHeap {
	q.taken = slices.DeleteFunc(append(q.taken[:0], q.lines...), func(l line) bool { return !chosen(l) })
	q.lines = slices.DeleteFunc(q.lines, chosen)
	return q.taken
}

// spill moves the lines in memory to a file.
func (q *queue) spill() error {
	file, err := createSpill(0)
	if err != nil {
		return err
	}
	held := q.take(func(l line) bool { return l.source == nil })
	slices.SortFunc(held, func(a, b line) int { return cmp.Or(a.at-b.at, a.serial-b.serial) })
	for i := range held {
		file.write(&held[i])
		q.recycle(held[i].body)
	}
	return q.adopt(file)
}

// adopt adds a file that was just written, and merges its level if that fills it.
func (q *queue) adopt(file *spill) error {
	first, err := file.rewind()
	if err != nil {
		return err
	}
	q.lines = append(q.lines, first)
	peers := q.take(func(l line) bool { return l.source != nil && l.source.level == file.level })
	if len(peers) < q.fanIn {
		q.lines = append(q.lines, peers...)
		heap.Init(&q.lines)
		return nil
	}
	merged, err := createSpill(file.level + 1)
	for heap.Init(&peers); err == nil && len(peers) > 0; {
		merged.write(&peers[0])
		err = peers.advanceFile()
	}
	if err != nil {
		return err
	}
	return q.adopt(merged)
}
