package tandem

import (
	"sync"
	"sync/atomic"

	"gapscan/internal/core"
)

// Pool holds the scratch space that the finders of one scan share. The zero value is ready.
type Pool struct {
	tileLen   int // tests lower it
	tiles     spares[tile]
	resolvers spares[resolver]
}

// spares keeps scratch space for whichever goroutine needs it next. A sync.Pool would let each collection free it.
type spares[T any] struct {
	mutex sync.Mutex
	idle  []*T
}

func (s *spares[T]) take() *T {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.idle) == 0 {
		return new(T)
	}
	last := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	return last
}

func (s *spares[T]) give(scratch *T) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.idle = append(s.idle, scratch)
}

func (p *Pool) searchTile(seq *core.Seq, limits Limits, owned core.Span) []piece {
	t := p.tiles.take()
	defer p.tiles.give(t)
	return t.search(seq, limits, owned)
}

// record holds the work on one sequence. Tiles are searched when first needed, so a
// region costs only the tiles around it and those of the arrays that reach into it.
type record struct {
	tiles []lazyTile

	mutex   sync.Mutex
	islands []*longIsland
}

type lazyTile struct {
	claimed atomic.Bool
	once    sync.Once
	pieces  []piece
}

// longIsland is an island that many tiles need, and so is resolved only once.
type longIsland struct {
	span core.Span
	once sync.Once
	rows []core.Feature
}

// load searches the tiles from first up to end. Workers that need the same ones share them out.
func (r *record) load(f *Finder, target *core.Target, first, end int) {
	tiles := r.tiles[first:end]
	finish := func(i int) {
		tiles[i].once.Do(func() { tiles[i].pieces = f.pool.searchTile(target.Seq, f.limits, f.tileSpan(target.Seq, first+i)) })
	}
	unclaimed := 0
	for i := range tiles {
		if !tiles[i].claimed.Load() {
			unclaimed++
		}
	}
	target.Each(unclaimed, func(int) {
		for i := range tiles {
			if tiles[i].claimed.CompareAndSwap(false, true) {
				finish(i)
				return
			}
		}
	})
	for i := range tiles {
		finish(i)
	}
}

// island returns the long island that holds span. If there is none it is nil, or with add a new one.
func (r *record) island(span core.Span, add bool) *longIsland {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, known := range r.islands {
		if known.span.Start <= span.Start && span.End <= known.span.End {
			return known
		}
	}
	if !add {
		return nil
	}
	r.islands = append(r.islands, &longIsland{span: span})
	return r.islands[len(r.islands)-1]
}
