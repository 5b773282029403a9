package align

import (
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func TestGlobalWithinKeepsItsBand(t *testing.T) {
	for seed := range 1000 {
		rng := wordgen.Seeded(seed)
		a, b := pair(rng, 300)
		maxInserted, maxDeleted := max(0, len(a)-len(b))+rng.IntN(4), max(0, len(b)-len(a))+rng.IntN(4)
		al, whole := Aligner{blockEdits: 1 + rng.IntN(40)}, seed%2 == 0
		if whole {
			al = Aligner{}
		}
		path := al.GlobalWithin(nil, rayOf(rng, a), rayOf(rng, b), core.Unbounded, maxInserted, maxDeleted)
		for end := range path {
			if c := path[:end].Counts(); c.A-c.B > maxInserted || c.B-c.A > maxDeleted {
				t.Fatalf("seed %d: %s leaves the band of %d and %d", seed, path.AppendCigar(nil), maxInserted, maxDeleted)
			}
		}
		c, want := replay(t, path, a, b), distances(a, b, maxInserted, maxDeleted)[len(a)][len(b)]
		if c.A != len(a) || c.B != len(b) || whole && c.Columns-c.Equal != want {
			t.Fatalf("seed %d: %+v, want %d edits in %d and %d letters", seed, c, want, len(a), len(b))
		}
	}
}
