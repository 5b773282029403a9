package parallel

import "sync/atomic"

const (
	// A task should fill about half of its queue, which leaves room for a denser stretch.
	taskRows = blocksPerTask * blockRows / 2
	// Below a chunk's 64th, setting up its scan would cost more than a worker's wait.
	shortestTaskShift = 6
)

// pace shortens tasks where rows are dense. A worker waits once its task's queue
// is full, so with tasks far larger than that only the foremost worker would run.
type pace struct {
	shortest, longest int
	length            atomic.Int64
}

func newPace(chunkLen int) *pace {
	p := &pace{shortest: max(chunkLen>>shortestTaskShift, 1), longest: chunkLen}
	p.length.Store(int64(max(chunkLen/8, 1))) // short, until the density is known
	return p
}

// taskLen returns the number of start positions for the next task.
func (p *pace) taskLen() int { return int(p.length.Load()) }

// observe takes note of a finished task.
func (p *pace) observe(bases, rows int) {
	length := p.longest
	if rows > 0 {
		length = min(max(bases*taskRows/rows, p.shortest), length)
	}
	p.length.Store(int64(length))
}
