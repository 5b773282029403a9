package align

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

// distances is plain dynamic programming: the edits between all prefixes, within a band.
func distances(a, b []byte, maxInserted, maxDeleted int) [][]int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			switch {
			case i-j > maxInserted || j-i > maxDeleted:
				table[i][j] = 1 << 20
			case i == 0 || j == 0:
				table[i][j] = i + j
			case a[i-1] == b[j-1] && a[i-1] != core.Blank:
				table[i][j] = table[i-1][j-1]
			default:
				table[i][j] = 1 + min(table[i-1][j-1], table[i-1][j], table[i][j-1])
			}
		}
	}
	return table
}

// edit returns word with that share of substitutions, insertions and deletions.
func edit(rng *rand.Rand, word []byte, rate float64) (edited []byte) {
	for _, letter := range word {
		switch roll := rng.Float64() / rate; {
		case roll < 0.15:
		case roll < 0.3:
			edited = append(append(edited, wordgen.Random(rng, 1+rng.IntN(3), core.Bases)...), letter)
		case roll < 1:
			edited = append(edited, "ACGT "[rng.IntN(5)])
		default:
			edited = append(edited, letter)
		}
	}
	return edited
}

// rayOf hides word in a sequence, in a random one of the four orientations.
func rayOf(rng *rand.Rand, word []byte) Ray {
	ray := Ray{Len: len(word), At: rng.IntN(9), Backward: rng.IntN(2) == 0, Complement: rng.IntN(2) == 0}
	stored := slices.Clone(word)
	if ray.Complement {
		stored = wordgen.ReverseComplement(word)
	}
	if ray.Complement != ray.Backward {
		slices.Reverse(stored)
	}
	ray.Seq = core.Pack(slices.Concat(wordgen.Random(rng, ray.At, "ACGT "), stored, wordgen.Random(rng, rng.IntN(9), "ACGT ")), core.DNA)
	if ray.Backward {
		ray.At += len(word)
	}
	return ray
}

// replay checks every column of path, and returns its counts.
func replay(t *testing.T, path Path, a, b []byte) (c Counts) {
	t.Helper()
	for r, op := range path {
		if op.Len() == 0 || r > 0 && path[r-1].Kind() == op.Kind() {
			t.Fatalf("%s has an empty or a split run", path.AppendCigar(nil))
		}
		for range op.Len() {
			i, j := c.A, c.B
			c.Columns++
			if op.Kind() != Deletion {
				c.A++
			}
			if op.Kind() != Insertion {
				c.B++
			}
			if c.A > len(a) || c.B > len(b) || op.Kind() <= Unequal && (a[i] == b[j] && a[i] != core.Blank) != (op.Kind() == Equal) {
				t.Fatalf("%s fails at %d, %d of\n%q\n%q", path.AppendCigar(nil), i, j, a, b)
			}
			if op.Kind() == Equal {
				c.Equal++
			}
		}
	}
	if c != path.Counts() {
		t.Fatalf("counts %+v, want %+v", path.Counts(), c)
	}
	return c
}

func pair(rng *rand.Rand, maxLen int) (a, b []byte) {
	a = wordgen.Any(rng, 1+rng.IntN(1+maxLen>>rng.IntN(5)))
	b = edit(rng, a, []float64{0.001, 0.05, 0.2, 0.5}[rng.IntN(4)])
	return append(a, wordgen.Random(rng, rng.IntN(30), core.Bases)...)[rng.IntN(2):], append(b, wordgen.Random(rng, rng.IntN(2)*rng.IntN(30), core.Bases)...)
}

func score(path Path, penalty int) (sum int) {
	for _, op := range path {
		sum += op.Score(penalty)
	}
	return sum
}

func TestGlobalHasTheFewestEdits(t *testing.T) {
	var al Aligner
	for seed := range 1500 {
		rng := wordgen.Seeded(seed)
		a, b := pair(rng, 450)
		c := replay(t, al.Global(nil, rayOf(rng, a), rayOf(rng, b), core.Unbounded), a, b)
		if want := distances(a, b, len(a), len(b))[len(a)][len(b)]; c.A != len(a) || c.B != len(b) || c.Columns-c.Equal != want {
			t.Fatalf("seed %d: %+v, want %d edits in %d and %d letters", seed, c, want, len(a), len(b))
		}
	}
}

func TestExtendHasTheBestScore(t *testing.T) {
	var al Aligner
	for seed := range 1500 {
		rng := wordgen.Seeded(seed)
		a, b := pair(rng, 450)
		limits := Limits{Penalty: 4 + rng.IntN(6), Drop: 1500, MaxInserted: rng.IntN(1 << rng.IntN(9)), MaxDeleted: rng.IntN(1 << rng.IntN(9))}
		want := 0
		for i, row := range distances(a, b, limits.MaxInserted, limits.MaxDeleted) {
			for j, edits := range row {
				want = max(want, i+j-limits.Penalty*edits)
			}
		}
		path := al.Extend(nil, rayOf(rng, a), rayOf(rng, b), limits)
		if replay(t, path, a, b); score(path, limits.Penalty) != want {
			t.Fatalf("seed %d: %s scores %d, want %d", seed, path.AppendCigar(nil), score(path, limits.Penalty), want)
		}
	}
}

// Whatever is dropped and however small the blocks, a path is true and keeps its limits.
func TestPathsHoldAcrossBlocks(t *testing.T) {
	for seed := range 4000 {
		rng := wordgen.Seeded(seed)
		al := Aligner{blockEdits: 1 + rng.IntN(40), blockLetters: 8 + rng.IntN(300)}
		a, b := pair(rng, 900)
		if c := replay(t, al.Global(nil, rayOf(rng, a), rayOf(rng, b), rng.IntN(40)), a, b); c.A != len(a) || c.B != len(b) {
			t.Fatalf("seed %d: read %+v of %d and %d", seed, c, len(a), len(b))
		}
		limits := Limits{Penalty: 3 + rng.IntN(6), Drop: rng.IntN(90), MaxInserted: rng.IntN(20), MaxDeleted: rng.IntN(20)}
		x, y := rayOf(rng, a), rayOf(rng, b)
		path := al.Extend(nil, x, y, limits)
		replay(t, path, a, b)
		var c Counts
		for r, op := range path {
			if c.Add(op); c.A-c.B > limits.MaxInserted || c.B-c.A > limits.MaxDeleted || score(path[r:], limits.Penalty) <= 0 {
				t.Fatalf("seed %d: %s breaks %+v, or has a better prefix", seed, path.AppendCigar(nil), limits)
			}
		}
		head := Path{}.Append(Kind(rng.IntN(4)), 3)
		if got, want := al.Extend(slices.Clone(head), x, y, limits), head.Join(path); !slices.Equal(got, want) {
			t.Fatalf("seed %d: appended %s, want %s", seed, got.AppendCigar(nil), want.AppendCigar(nil))
		}
	}
}

func TestLongAlignmentsLoseLittleInBoundedMemory(t *testing.T) {
	rng := wordgen.Seeded(1)
	a := wordgen.Random(rng, 3000, core.Bases)
	b := edit(rng, a, 0.1)
	least := distances(a, b, 200, 200)[len(a)][len(b)]
	a, b, least = bytes.Repeat(a, 100), bytes.Repeat(b, 100), 100*least
	var al Aligner
	for name, path := range map[string]Path{
		"Global": al.Global(nil, rayOf(rng, a), rayOf(rng, b), 40),
		"Extend": al.Extend(nil, rayOf(rng, a), rayOf(rng, b), Limits{6, 60, core.Unbounded, core.Unbounded}),
	} {
		if c := replay(t, path, a, b); c.A < len(a)-20 || c.Columns-c.Equal > least+least/200 {
			t.Errorf("%s: %+v, want %d letters and about %d edits", name, c, len(a), least)
		}
	}
	if cap(al.cells) > 200_000 || cap(al.a.codes) > 2*defaultBlockLetters {
		t.Errorf("scratch of %d cells and %d letters", cap(al.cells), cap(al.a.codes))
	}
}

func TestDropDecidesWhetherAGapIsCrossed(t *testing.T) {
	rng := wordgen.Seeded(2)
	left, right := wordgen.Random(rng, 100, "CG"), wordgen.Random(rng, 200, "CG")
	a, b := rayOf(rng, slices.Concat(left, bytes.Repeat([]byte("A"), 12), right)), rayOf(rng, slices.Concat(left, right))
	var al Aligner
	for drop, want := range map[int]string{25: "100=", 60: "100=12I200="} {
		if got := al.Extend(nil, a, b, Limits{6, drop, 50, 50}).AppendCigar(nil); string(got) != want {
			t.Errorf("drop %d: %s, want %s", drop, got, want)
		}
	}
}

func TestAGapStaysWhole(t *testing.T) {
	var al Aligner
	for seed := range 300 {
		rng := wordgen.Seeded(seed)
		a := wordgen.Random(rng, 300, core.Bases)
		b := slices.Concat(a[:150], a[151+rng.IntN(25):])
		if seed%2 == 0 {
			a, b = b, a
		}
		if path := al.Global(nil, rayOf(rng, a), rayOf(rng, b), core.Unbounded); len(path) != 3 {
			t.Fatalf("seed %d: %s, want one gap", seed, path.AppendCigar(nil))
		}
	}
}

func TestRunsPastThirtyBits(t *testing.T) {
	if c := (Path{}).Append(Equal, maxOpLen).Append(Equal, maxOpLen+5).Counts(); c.Equal != 2*maxOpLen+5 {
		t.Errorf("%+v", c)
	}
}
