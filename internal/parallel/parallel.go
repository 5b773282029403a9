// Package parallel runs an engine over a stream of records on a pool of workers.
//
// Records are cut into tasks of up to core.ChunkLen start positions: many short
// records, or one chunk of a long one. Workers take tasks in order, and each
// task has a short queue of its own for results. The sink drains those queues
// in task order, so rows come out as one thread would give them, and a worker
// that runs ahead waits. Memory thus depends on the thread count and the longest
// record, not on the number of records or rows.
package parallel

import (
	"context"
	"errors"
	"io"
	"sync"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
)

// Source gives records, as seqio.Reader does.
type Source interface {
	Next(batch *seqio.Batch) error
}

// Job describes a scan.
type Job struct {
	Source  Source
	Engine  core.Engine
	Sink    core.Sink
	Threads int

	// Starts, if set, gives the sorted and disjoint ranges in which a record's features are wanted to start.
	Starts func(record *core.Record) []core.Span
	// Announce, if set, is called in input order before each record's scan starts.
	Announce func(record *core.Record)
	// Scanned, if set, is called from the sink's goroutine with the bases of each finished task.
	Scanned func(bases int)

	chunkLen int // tests lower it
}

// pool is the state of one Run.
type pool struct {
	Job
	ctx     context.Context
	steps   core.Chain
	crew    crew
	pace    *pace
	work    chan *task // to the workers
	ordered chan *task // the same tasks, to the sink
	batches freeList[seqio.Batch]
	tasks   freeList[task]
	blocks  freeList[block]
}

// Run scans every record of the job's source and calls its sink from the calling
// goroutine. It returns at the first error, in input order, or when ctx ends, and
// only once no worker touches a record any more. It does not wait for a read in
// progress, which on a pipe may never end.
func Run(ctx context.Context, job Job) error {
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	job.Threads = max(job.Threads, 1)
	if job.chunkLen == 0 {
		job.chunkLen = core.ChunkLen
	}
	inFlight := 4 * job.Threads
	p := &pool{
		Job: job, ctx: ctx, steps: job.Engine.NewSteps(), crew: newCrew(job.Threads), pace: newPace(job.chunkLen),
		work: make(chan *task), ordered: make(chan *task, inFlight),
		batches: make(freeList[seqio.Batch], inFlight+3),
		tasks:   make(freeList[task], inFlight+3),
		blocks:  make(freeList[block], (inFlight+2)*blocksPerTask),
	}
	// The reader has a goroutine of its own, so that it reads one long record while the last is scanned.
	read := make(chan *reading)
	go p.read(read)
	running.Go(func() { p.dispatch(read) })
	for range job.Threads {
		running.Go(p.scan)
	}
	return p.deliver()
}

// reading is a batch of records, or the error that ended the input.
type reading struct {
	batch *seqio.Batch
	err   error
}

func (p *pool) read(out chan<- *reading) {
	defer close(out)
	for {
		batch := p.batches.get()
		err := p.Source.Next(batch)
		if errors.Is(err, io.EOF) || !send(p.ctx, out, &reading{batch, err}) || err != nil {
			return
		}
	}
}

// send reports whether value was sent before ctx ended.
func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}

// receive returns nil if from is closed or ctx ends.
func receive[T any](ctx context.Context, from <-chan *T) *T {
	select {
	case value := <-from:
		return value
	case <-ctx.Done():
		return nil
	}
}

// freeList recycles buffers. Unlike a sync.Pool it keeps them across collections.
type freeList[T any] chan *T

func (list freeList[T]) get() *T {
	select {
	case value := <-list:
		return value
	default:
		return new(T)
	}
}

func (list freeList[T]) put(value *T) {
	select {
	case list <- value:
	default:
	}
}
