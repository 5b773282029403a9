package sampled

import (
	"math"
	"slices"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
	"gapscan/internal/core/wordgen"
	"gapscan/internal/cpu"
)

// checkKernels holds the vector kernels against their portable twins.
func checkKernels(t *testing.T, seed int) {
	if !cpu.AVX2 {
		t.Skip("no vector kernels are in use")
	}
	rng := wordgen.Seeded(seed)
	count := 8 + rng.IntN(200)
	s := seeds{match.Ray{At: rng.IntN(9), Direction: match.Forward}, 1 + rng.IntN(40), 1 + rng.IntN(60), 0}
	text := match.NewText(core.Pack(wordgen.Random(rng, s.first.At+(count-1)*s.stride+s.length, core.Bases), core.DNA))
	if rng.IntN(2) == 0 {
		s.first = s.first.Skip(s.length).Turned()
	}
	s.flip = pick[uint64](rng, 0, match.ComplementBits)
	keys, wantKeys := make([]uint32, count), make([]uint32, count)
	sketchPortable(&text, wantKeys, s)
	if done := sketchVector(&text, keys, s); done < count-7 || !slices.Equal(keys[:done], wantKeys[:done]) {
		t.Fatalf("seed %d: %d keys of %+v\n got %x\nwant %x", seed, done, s, keys, wantKeys)
	}

	table := make([]uint32, 64)
	w := window{pick[uint32](rng, 1, 1000, math.MaxUint32-1000), 0, 1 + rng.IntN(9), 1 + rng.IntN(9), 26}
	w.offset = rng.IntN(w.entryStride)
	for i := range table {
		table[i] = pick(rng, 0, rng.Uint32N(w.first), w.first-1+rng.Uint32N(uint32(count)))
	}
	heads, wantHeads := make([]uint32, count), make([]uint32, count)
	busy, wantBusy := slices.Repeat([]uint64{rng.Uint64()}, (count+63)/64), make([]uint64, (count+63)/64)
	lookUpPortable(wantHeads, wantBusy, table, wantKeys, &w)
	if !lookUpVector(heads, busy, table, wantKeys, &w, count) || !slices.Equal(heads, wantHeads) || !slices.Equal(busy, wantBusy) {
		t.Fatalf("seed %d: window %+v\n got %x\nwant %x", seed, w, busy, wantBusy)
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	for seed := range 3000 {
		checkKernels(t, seed)
	}
}

func FuzzKernels(f *testing.F) {
	f.Add(-1)
	f.Fuzz(checkKernels)
}
