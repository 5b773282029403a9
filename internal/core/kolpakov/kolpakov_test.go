package kolpakov

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/brute"
	"gapscan/internal/core/principal"
	"gapscan/internal/core/wordgen"
)

func ratio(num, den int) core.Ratio { return core.Ratio{Num: num, Den: den} }

func mustFind(t testing.TB, seq *core.Seq, q core.Query, by principal.Method) []core.Feature {
	t.Helper()
	found, err := Find(seq, q, by)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func checkAgainstBrute(t *testing.T, letters []byte, alphabet core.Alphabet, q core.Query) {
	t.Helper()
	methods := []principal.Method{principal.BySweep}
	if _, ok := q.(*core.Subreps); ok {
		methods = append(methods, principal.ByQuery)
	}
	want := brute.Find(letters, q)
	for _, by := range methods {
		if got := mustFind(t, core.Pack(letters, alphabet), q, by); !slices.Equal(got, want) {
			t.Fatalf("%q, %+v, by %v:\n got %v\nwant %v", letters, q, by, got, want)
		}
	}
}

func TestEveryShortWord(t *testing.T) {
	adjacent := core.NewRepeats(ratio(12, 1), 1)
	adjacent.MinGap = 0
	queries := []core.Query{adjacent, core.NewRepeats(ratio(3, 2), 1), core.NewRepeats(ratio(7, 3), 2), core.NewSubreps(ratio(1, 5), 1), core.NewRuns(1)}
	for letters, maxLen := range map[string]int{"AT": 11, "ATC": 7, "A T": 7} {
		for word := range wordgen.All(letters, maxLen) {
			for _, q := range queries {
				checkAgainstBrute(t, word, core.DNA, q)
			}
		}
	}
}

// anyQuery draws a query of any kind, half the time with filters.
func anyQuery(rng *rand.Rand) core.Query {
	den := 1 + rng.IntN(10)
	alpha := ratio(den+1+rng.IntN(den<<rng.IntN(7)), den)
	minLen := 1 + rng.IntN(1<<rng.IntN(6))
	repeats, subreps, runs := core.NewRepeats(alpha, minLen), core.NewSubreps(alpha.Inverse(), minLen), core.NewRuns(minLen)
	if rng.IntN(2) == 0 {
		repeats.MinGap, repeats.MaxGap, repeats.Classes = rng.IntN(1<<rng.IntN(4)), rng.IntN(200), core.Set[core.Class](1+rng.IntN(7))
		subreps.Classes = repeats.Classes
		runs.MinPeriod, runs.MaxPeriod, runs.MinExponent = 1+rng.IntN(4), rng.IntN(50), ratio(4+rng.IntN(4), 2)
	}
	return []core.Query{repeats, subreps, runs}[rng.IntN(3)]
}

func TestLongWordsInEveryAlphabet(t *testing.T) {
	// Protein and text words are DNA words whose letters each become a short string.
	lettersOf := []string{core.Protein: "ACDEFGHIKLMNPQRSTVWYUO", core.Text: "\x00\x01!AaBb~\x80\xfe\xff"}
	for seed := range 800 {
		rng := wordgen.Seeded(seed)
		word := wordgen.Any(rng, rng.IntN(1<<(4+rng.IntN(7))))
		alphabet := core.Alphabet(rng.IntN(3))
		if alphabet != core.DNA {
			var pairs []string
			for _, base := range core.Bases {
				pairs = append(pairs, string(base), string(wordgen.Random(rng, 1+rng.IntN(2), lettersOf[alphabet])))
			}
			word = []byte(strings.NewReplacer(pairs...).Replace(string(word)))
		}
		checkAgainstBrute(t, word, alphabet, anyQuery(rng))
	}
}

func countOf(t *testing.T, word []byte, q core.Query) int {
	t.Helper()
	return len(mustFind(t, core.Pack(word, core.DNA), q, principal.BySweep))
}

func TestRunsOfFibonacciWords(t *testing.T) {
	for n, want := range map[int]int{144: 107, 233: 175, 377: 285, 610: 463, 987: 751, 1597: 1217} {
		if got := countOf(t, wordgen.Fibonacci(n), core.NewRuns(1)); got != want {
			t.Errorf("length %d: %d runs, want %d", n, got, want)
		}
	}
}

func TestMostRunsInABinaryWord(t *testing.T) {
	want := []int{0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 7, 8, 8, 10, 10, 11}
	most := make([]int, len(want))
	for word := range wordgen.All("AT", len(want)) {
		if word[0] == 'A' { // swapping the letters keeps the runs
			most[len(word)-1] = max(most[len(word)-1], countOf(t, word, core.NewRuns(1)))
		}
	}
	if !slices.Equal(most, want) {
		t.Errorf("got %v, want %v", most, want)
	}
}

// The bound on repeats is I and Köppl's (arXiv:1802.10355).
func TestCountsStayWithinTheProvenBounds(t *testing.T) {
	const n = 1500
	rng := wordgen.Seeded(1)
	for _, word := range [][]byte{wordgen.Fibonacci(n), wordgen.ThueMorse(n), wordgen.Periodic("A", n), wordgen.Random(rng, n, "AT"), wordgen.Planted(rng, n)} {
		if runs := countOf(t, word, core.NewRuns(1)); runs == 0 || runs >= n {
			t.Errorf("%.20s: %d runs", word, runs)
		}
		for _, alpha := range []int{2, 5, 30} {
			repeats, subreps := countOf(t, word, core.NewRepeats(ratio(alpha, 1), 1)), countOf(t, word, core.NewSubreps(ratio(1, alpha), 1))
			if bound := 3 * (math.Pi*math.Pi/6 + 2.5) * float64(alpha*n); repeats == 0 || float64(repeats) > bound || subreps > repeats {
				t.Errorf("%.20s, alpha %d: %d repeats and %d subrepetitions, bound %.0f", word, alpha, repeats, subreps, bound)
			}
		}
	}
}

// Poly-A has 0.4n repeats that each span the word, so a step that read them would not end.
func TestLongPolyA(t *testing.T) {
	const n = 110_000
	seq := core.Pack(wordgen.Periodic("A", n), core.DNA)
	repeats := mustFind(t, seq, core.NewRepeats(ratio(10, 1), 10), principal.BySweep)
	if want := n*10/11 - n/2; len(repeats) != want {
		t.Fatalf("%d repeats, want %d", len(repeats), want)
	}
	for i, got := range repeats {
		if want := (core.Feature{End: n, Period: n/2 + 1 + i, Class: core.Periodic}); got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
	for by := range principal.MethodNames {
		if subreps := mustFind(t, seq, core.NewSubreps(ratio(1, 2), 10), principal.Method(by)); len(subreps) != 0 {
			t.Errorf("%d subrepetitions by %v", len(subreps), principal.Method(by))
		}
	}
}

func TestLimits(t *testing.T) {
	withTypes := func(types ...core.Type) core.Query {
		q := core.NewRepeats(ratio(10, 1), 10)
		q.Types = core.SetOf(types...)
		return q
	}
	for _, c := range []struct {
		q      core.Query
		length int
		reason string // empty if accepted
	}{
		{core.NewRepeats(ratio(MaxAlpha, 1), 1), 0, ""},
		{core.NewSubreps(ratio(1, MaxAlpha), 1), 0, ""},
		{core.NewRepeats(ratio(math.MaxInt64, math.MaxInt64-1), 1), 0, ""},
		{core.NewRepeats(core.Infinity, 1), 0, "finite --alpha"},
		{core.NewRepeats(ratio(10*MaxAlpha+1, 10), 1), 0, "--alpha of at most 1000"},
		{core.NewSubreps(ratio(1, MaxAlpha+1), 1), 0, "--delta of at least 0.001"},
		{withTypes(core.Direct, core.Inverted), 0, "inverted"},
		{withTypes(core.Mirror), 0, "mirror"},
		{withTypes(core.Complement), 0, "complement"},
		{&core.Repeats{Types: core.SetOf(core.Direct), Alpha: ratio(2, 1), Mismatches: 1}, 0, "--mismatches"},
		{core.NewRuns(1), MaxLen + 1, "records of up to"},
	} {
		seq := core.Pack(nil, core.DNA)
		seq.Len = c.length
		_, err := Find(seq, c.q, principal.BySweep)
		explained := err != nil && strings.Contains(err.Error(), c.reason) && strings.Contains(err.Error(), "--engine sampled")
		if c.reason == "" && err != nil || c.reason != "" && !explained {
			t.Errorf("%+v on %d letters: got %v, want %q", c.q, c.length, err, c.reason)
		}
	}
}
