package nameset

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func TestSetAgreesWithAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	var set Set
	seen := map[string]bool{}
	for i := range 100_000 {
		name := string(wordgen.Random(rng, 1+rng.IntN(20), "ab"))
		if i%10_000 == 0 {
			name = strings.Repeat("n", 16*blockLen-rng.IntN(5))
		}
		if repeated := set.AddAll([]core.Record{{Name: []byte(name)}}) == 0; repeated != seen[name] {
			t.Fatalf("name %d, %.40q: seen before is %t", i, name, seen[name])
		}
		seen[name] = true
	}
}

// Equal hashes are too rare to wait for, so the blocks that settle them are asked directly.
func TestBlockHoldsOnlyItsNames(t *testing.T) {
	var set Set
	stored := []string{"chr10", "chr1", "chr1_alt", "X", "chr2"}
	for _, name := range stored {
		set.store([]byte(name))
	}
	for _, name := range append([]string{"chr", "0", "_alt", "chr10_alt", "Xhr2"}, stored...) {
		if got := blockHolds(set.blocks[0], []byte(name)); got != slices.Contains(stored, name) {
			t.Errorf("blockHolds(%q) = %t", name, got)
		}
	}
}
