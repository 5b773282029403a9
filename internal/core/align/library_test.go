package align

import (
	"bytes"
	"fmt"
	"testing"

	biogo "github.com/biogo/biogo/align"
	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

// BenchmarkBesideBiogo aligns two copies at about 85% identity, with the same scores, to the path.
func BenchmarkBesideBiogo(b *testing.B) {
	scores := biogo.SW{{0, -5, -5, -5, -5}, {-5, 2, -4, -4, -4}, {-5, -4, 2, -4, -4}, {-5, -4, -4, 2, -4}, {-5, -4, -4, -4, 2}}
	for _, n := range []int{300, 5000} {
		rng := wordgen.Seeded(n)
		words := make([][2][]byte, 60_000/n) // enough that no branch predictor learns them
		for i := range words {
			word := wordgen.Random(rng, n, core.Bases)
			words[i] = [2][]byte{word, wordgen.Mutate(rng, edit(rng, word, 0.02), 0.17)}
		}
		run := func(name string, prepare func(x, y []byte) (align func())) {
			var aligns []func()
			for _, pair := range words {
				aligns = append(aligns, prepare(pair[0], pair[1]))
			}
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					aligns[i%len(aligns)]()
				}
			})
		}
		run("biogo", func(x, y []byte) func() {
			letters := func(word []byte) *linear.Seq {
				clean := bytes.ReplaceAll(word, []byte{core.Blank}, []byte("A"))
				return linear.NewSeq("", alphabet.BytesToLetters(clean), alphabet.DNAgapped)
			}
			first, second := letters(x), letters(y)
			return func() {
				if _, err := scores.Align(first, second); err != nil {
					b.Error(err)
				}
			}
		})
		var al Aligner
		var path Path
		limits := Limits{6, 50, n, n}
		run("Extend", func(x, y []byte) func() {
			first, second := rayOf(rng, x), rayOf(rng, y)
			return func() { path = al.Extend(path[:0], first, second, limits) }
		})
		run("ExtendInBand", func(x, y []byte) func() {
			first, second := rayOf(rng, x), rayOf(rng, y)
			return func() { path, _ = al.ExtendInBand(path[:0], first, second, limits) }
		})
	}
}
