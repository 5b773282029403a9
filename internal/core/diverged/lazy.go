package diverged

import "sync"

// lazy is a value that the first scanner to need it builds.
type lazy[T any] struct {
	mutex sync.Mutex
	value *T
	used  int
	spent bool // it has had all its uses
}

// get returns the value, once it is built.
func (l *lazy[T]) get(build func() T) *T {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.fill(build)
}

// prepare builds the value unless another scanner is at it, so that waiting is left for last. It reports whether none was.
func (l *lazy[T]) prepare(build func() T) bool {
	if !l.mutex.TryLock() {
		return false
	}
	defer l.mutex.Unlock()
	if !l.spent {
		l.fill(build)
	}
	return true
}

func (l *lazy[T]) fill(build func() T) *T {
	if l.value == nil {
		l.value = new(build())
	}
	return l.value
}

// release counts some uses, and lets the value go after all of them.
func (l *lazy[T]) release(uses, all int) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.used += uses; l.used >= all {
		l.value, l.used, l.spent = nil, 0, true
	}
}
