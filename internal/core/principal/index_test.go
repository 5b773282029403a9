package principal

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/brute"
	"gapscan/internal/core/wordgen"
)

// checkFactor asks for borders just short of the longest one, as long, and just longer.
func checkFactor(t *testing.T, x *Index, factor core.Span) {
	longest := factor.Len() - brute.MinPeriod(x.letters[factor.Start:factor.End])
	for _, minLen := range []int{1, max(longest-1, 1), max(longest, 1), longest + 1} {
		if got := x.hasBorder(factor, minLen); got != (minLen <= longest) {
			t.Fatalf("%q from level %d: hasBorder(%v, %d) = %v, but the longest has %d letters",
				x.letters, x.firstLevel, factor, minLen, got, longest)
		}
	}
}

func TestIndexOnEveryFactorOfShortWords(t *testing.T) {
	for letters, maxLen := range map[string]int{"AT": 13, "ATC": 8, "A T": 8} {
		for word := range wordgen.All(letters, maxLen) {
			x := newIndex(word, 0)
			for start := range word {
				for end := start + 1; end <= len(word); end++ {
					checkFactor(t, x, core.Span{Start: start, End: end})
				}
			}
		}
	}
}

func TestIndexOnFactorsOfLongWords(t *testing.T) {
	for seed := range 400 {
		rng := wordgen.Seeded(seed)
		word := wordgen.Any(rng, 1+rng.IntN(1000))
		x := newIndex(word, rng.IntN(firstStoredLevel+1))
		for range 200 {
			start := rng.IntN(len(word))
			checkFactor(t, x, core.Span{Start: start, End: start + 1 + rng.IntN(len(word)-start)})
		}
	}
}

func TestBothMethodsFindTheSubrepetitions(t *testing.T) {
	for seed := range 150 {
		rng := wordgen.Seeded(seed)
		word := wordgen.Any(rng, rng.IntN(400))
		q := core.NewSubreps(core.Ratio{Num: 1, Den: 2 + rng.IntN(30)}, 1+rng.IntN(4))
		want := brute.Find(word, q)
		index, err := NewIndex(core.Pack(word, core.Alphabet(seed%3)))
		if err != nil {
			t.Fatal(err)
		}
		elements := append(brute.Find(word, core.NewRepeats(q.Delta.Inverse(), q.MinLen)), brute.Find(word, core.NewRuns(1))...)
		slices.SortFunc(elements, func(a, b core.Feature) int { return (a.Start-b.Start)*len(word) + a.Period - b.Period })
		var sweep Sweep
		for _, f := range elements {
			isRun := f.Type == core.Run
			f.Type = core.Subrepetition
			_, listed := slices.BinarySearchFunc(want, f, core.Compare)
			if swept, queried := sweep.Offer(f.Period, f.End), index.IsPrincipal(f); swept != (listed || isRun) || queried != swept {
				t.Fatalf("seed %d, %+v: sweep %v, query %v, want %v", seed, f, swept, queried, listed || isRun)
			}
		}
	}
}

func TestIndexHoldsPolyAAsOneProgressionALevel(t *testing.T) {
	const n = 1 << 16
	x := newIndex(wordgen.Periodic("A", n), 0)
	if len(x.levels) != 16 {
		t.Errorf("%d levels, want 16", len(x.levels))
	}
	for k, level := range x.levels {
		if len(level.entries) != 1 {
			t.Errorf("level %d has %d entries", k, len(level.entries))
		}
	}
	var group sync.WaitGroup
	for worker := range 4 {
		group.Go(func() {
			for period := 1 + worker; period < n; period += 4 {
				if x.IsPrincipal(core.Feature{End: n, Period: period}) != (period == 1) {
					t.Errorf("wrong answer for period %d", period)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestIndexRefusesALongRecord(t *testing.T) {
	if _, err := NewIndex(&core.Seq{Len: MaxIndexLen + 1}); err == nil || !strings.Contains(err.Error(), "--principal sweep") {
		t.Errorf("got %v, want an error that names the other method", err)
	}
}
