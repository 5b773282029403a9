package parallel

import (
	"sync"
	"sync/atomic"
)

// crew implements core.Crew. It holds a token for each goroutine that works beside
// a worker, so that scratch space follows the thread count however many scans ask.
type crew chan struct{}

func newCrew(threads int) crew { return make(crew, threads-1) }

func (c crew) Each(n int, do func(i int)) {
	var next atomic.Int64
	var helpers sync.WaitGroup
	take := func() int { return int(next.Add(1)) - 1 }
	for i := take(); i < n; i = take() {
		// Tokens come free as other scans end, so every job asks again.
		for wanted := n - i - 1; wanted > 0 && c.hire(); wanted-- {
			helpers.Go(func() {
				for i := take(); i < n; i = take() {
					do(i)
				}
				<-c
			})
		}
		do(i)
	}
	helpers.Wait()
}

func (c crew) hire() bool {
	select {
	case c <- struct{}{}:
		return true
	default:
		return false
	}
}
