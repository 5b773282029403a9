package circle

import (
	"slices"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/brute"
	"gapscan/internal/core/wordgen"
)

func TestOnceAgainstBruteForce(t *testing.T) {
	both := core.NewRepeats(core.Infinity, 2)
	both.Types, both.MinGap = core.RepeatTypes, 0
	once := *both
	once.Once = true
	ties := 0
	for seed := range 200 {
		word := wordgen.Any(wordgen.Seeded(seed), 4+seed%30)
		for circular, find := range map[bool]func([]byte, core.Query) []core.Feature{false: brute.Find, true: brute.FindCircular} {
			seq := core.Pack(word, core.DNA)
			seq.Circular = circular
			all := core.WholeRecord(func(*core.Target) ([]core.Feature, error) { return find(word, both), nil })
			got, err := core.Collect(Once{all}, seq, 7)
			if want := find(word, &once); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%q, circular %v: got %v, %v, want %v", word, circular, got, err, want)
			}
			if circular && slices.ContainsFunc(got, func(f core.Feature) bool { return 2*f.Period == len(word) }) {
				ties++
			}
		}
	}
	if ties == 0 {
		t.Error("no pair had equal gaps")
	}
}
