package parallel

import (
	"fmt"
	"slices"

	"gapscan/internal/core"
)

// A worker that is ahead of the sink waits once its task holds this many rows (2.6 MB).
const (
	blockRows     = 2048
	blocksPerTask = 32
)

// block carries a task's rows to the sink.
type block struct {
	features []core.Feature
	parts    []part
}

// part says that a block's features up to end belong to the task's piece.
type part struct{ piece, end int }

// worker fills blocks with what its scanner emits.
type worker struct {
	*pool
	task  *task
	piece int
	block *block
	rows  int // of the task so far
}

func (p *pool) scan() {
	w := &worker{pool: p}
	scanner, emit := p.Engine.NewScanner(), w.emit
	var own core.Target
	for w.task = receive(p.ctx, p.work); w.task != nil; w.task = receive(p.ctx, p.work) {
		for i := range w.task.pieces {
			next := &w.task.pieces[i]
			if next.starts.Len() == 0 {
				continue
			}
			target := next.target
			if target == nil {
				own = core.Target{Seq: &next.record.Seq, Crew: p.crew}
				target = &own
			}
			w.piece = i
			if err := scanner.Scan(target, next.starts, emit); err != nil {
				w.task.err = fmt.Errorf("record %s: %w", next.record.Name, err)
				break
			}
		}
		w.pace.observe(w.task.bases, w.rows)
		own, w.rows = core.Target{}, 0
		if w.flush() != nil {
			return
		}
		close(w.task.results)
	}
}

func (w *worker) emit(features []core.Feature) error {
	w.rows += len(features)
	for len(features) > 0 {
		if w.block == nil {
			w.block = w.blocks.get()
			w.block.features = slices.Grow(w.block.features, blockRows)
		}
		b := w.block
		room := min(blockRows-len(b.features), len(features))
		b.features, features = append(b.features, features[:room]...), features[room:]
		if len(b.parts) == 0 || b.parts[len(b.parts)-1].piece != w.piece {
			b.parts = append(b.parts, part{piece: w.piece})
		}
		b.parts[len(b.parts)-1].end = len(b.features)
		if len(b.features) == blockRows {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *worker) flush() error {
	full := w.block
	w.block = nil
	if full != nil && !send(w.ctx, w.task.results, full) {
		return w.ctx.Err()
	}
	return nil
}
