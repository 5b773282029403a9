package core

import (
	"sort"
	"sync"
)

// Engine answers one query. It is safe to share; what it makes is not.
type Engine interface {
	NewScanner() Scanner
	// NewSteps returns nil if the scanners' features are final.
	NewSteps() []Step
}

// Emit takes features in row order. It may change them, and keeps none after it returns.
type Emit func(features []Feature) error

// Scanner is one worker's scratch space.
type Scanner interface {
	// Scan emits the features that start in starts, judged on the whole sequence.
	Scan(target *Target, starts Span, emit Emit) error
}

// Crew lends a scan the cores that are idle.
type Crew interface {
	// Each calls do with 0 to n−1, some at the same time, and returns when all have.
	Each(n int, do func(i int))
}

// Target is a sequence under scan, with the work that its scanners do only once.
type Target struct {
	Seq  *Seq
	Crew Crew // may be nil

	once   sync.Once
	shared any
	err    error
}

// With returns a target for another sequence, or for another engine's shared work, that has t's crew.
func (t *Target) With(seq *Seq) *Target { return &Target{Seq: seq, Crew: t.Crew} }

// Each is Crew.Each, or a plain loop without a crew.
func (t *Target) Each(n int, do func(i int)) {
	if t.Crew != nil && n > 1 {
		t.Crew.Each(n, do)
		return
	}
	for i := range n {
		do(i)
	}
}

// Shared returns what build returned on the target's first call. A target holds one such value.
func Shared[T any](t *Target, build func() (*T, error)) (*T, error) {
	t.once.Do(func() { t.shared, t.err = build() })
	return t.shared.(*T), t.err
}

// Collect scans the whole of seq, in chunks of the given length, and returns its features.
func Collect(engine Engine, seq *Seq, chunkLen int) ([]Feature, error) {
	scanner, steps, target := engine.NewScanner(), Chain(engine.NewSteps()), &Target{Seq: seq}
	steps.Reset(seq)
	var all []Feature
	for from := 0; from < seq.Len; from += chunkLen {
		err := scanner.Scan(target, Span{from, min(from+chunkLen, seq.Len)}, func(features []Feature) error {
			all = append(all, steps.Pass(features)...)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return append(all, steps.Flush()...), nil
}

// ChunkLen is the number of start positions that scanners are best given at a time.
const ChunkLen = 1 << 19

// WholeRecord makes an Engine of a function that finds all of a sequence's features
// at once, in row order. They are the target's shared value, so it must not call Shared.
type WholeRecord func(target *Target) ([]Feature, error)

// NewScanner implements Engine.
func (find WholeRecord) NewScanner() Scanner { return find }

// NewSteps implements Engine.
func (WholeRecord) NewSteps() []Step { return nil }

// Scan implements Scanner.
func (find WholeRecord) Scan(target *Target, starts Span, emit Emit) error {
	found, err := Shared(target, func() (*[]Feature, error) {
		features, err := find(target)
		return &features, err
	})
	if err != nil {
		return err
	}
	all := *found
	from := sort.Search(len(all), func(i int) bool { return all[i].Start >= starts.Start })
	to := sort.Search(len(all), func(i int) bool { return all[i].Start >= starts.End })
	// Other scanners search the list meanwhile, so emit gets a copy to change.
	var piece []Feature
	for ; from < to; from += len(piece) {
		piece = append(piece[:0], all[from:min(to, from+4096)]...)
		if err := emit(piece); err != nil {
			return err
		}
	}
	return nil
}
