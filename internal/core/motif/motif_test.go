package motif_test

import (
	"slices"
	"testing"

	"gapscan/internal/core/motif"
	"gapscan/internal/core/wordgen"
)

func TestCanonicalIsTheLeastRotationOfEitherStrand(t *testing.T) {
	for letters, maxLen := range map[string]int{"ACGT": 6, "AC": 12} {
		for unit := range wordgen.All(letters, maxLen) {
			var rotations []string
			for _, strand := range []string{string(unit), string(wordgen.ReverseComplement(unit))} {
				for i := range strand {
					rotations = append(rotations, strand[i:]+strand[:i])
				}
			}
			if got, want := string(motif.Canonical(unit)), slices.Min(rotations); got != want {
				t.Fatalf("%s: got %s, want %s", unit, got, want)
			}
		}
	}
}
