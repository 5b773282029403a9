package kolpakov

import (
	"slices"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/principal"
	"gapscan/internal/core/sampled"
	"gapscan/internal/core/wordgen"
	"gapscan/internal/seqio"
)

// checkAgainstSampled holds the engines against each other, and returns the rows.
func checkAgainstSampled(t *testing.T, seq *core.Seq, q core.Query, by principal.Method) []core.Feature {
	t.Helper()
	want, err := core.Collect(sampled.New(q, principal.BySweep), seq, core.ChunkLen)
	if err != nil {
		t.Fatal(err)
	}
	got := mustFind(t, seq, q, by)
	if !slices.Equal(got, want) {
		t.Fatalf("%+v by %v on %d letters: %d rows differ from the sampled engine's %d", q, by, seq.Len, len(got), len(want))
	}
	return got
}

func TestEnginesAgreeOnWordsTooLongForBruteForce(t *testing.T) {
	for seed := range 16 {
		rng := wordgen.Seeded(seed)
		word := wordgen.Any(rng, 20_000)
		if seed%8 == 0 {
			word = wordgen.Centromere(rng, 20_000)
		}
		checkAgainstSampled(t, core.Pack(word, core.Alphabet(seed%3)), anyQuery(rng), principal.Method(seed%2))
	}
}

func readGenome(t *testing.T, name string) *core.Seq {
	t.Helper()
	reader, err := seqio.Open([]string{"../../../testdata/genomes/" + name + ".fa.gz"}, seqio.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := reader.Close(); err != nil {
			t.Error(err)
		}
	})
	var batch seqio.Batch
	if err := reader.Next(&batch); err != nil {
		t.Fatal(err)
	}
	return &batch.Records[0].Seq
}

func TestPhageLambda(t *testing.T) {
	lambda := readGenome(t, "lambda")
	for _, c := range []struct {
		q    core.Query
		by   principal.Method
		rows int
	}{
		{core.NewRepeats(ratio(5, 2), 1), principal.BySweep, 15297},
		{core.NewSubreps(ratio(1, 20), 1), principal.BySweep, 223283},
		{core.NewSubreps(ratio(1, 20), 1), principal.ByQuery, 223283},
		{core.NewRuns(1), principal.BySweep, 11718},
	} {
		if rows := len(checkAgainstSampled(t, lambda, c.q, c.by)); rows != c.rows {
			t.Errorf("%+v by %v: %d rows, want %d", c.q, c.by, rows, c.rows)
		}
	}
}

// The 13-base pair behind the common deletion has period 4977, which is 382.8 copy lengths.
func TestMitochondrialCommonDeletion(t *testing.T) {
	mito := readGenome(t, "mito")
	for alpha, want := range map[int]bool{382: false, 383: true} {
		found := checkAgainstSampled(t, mito, core.NewRepeats(ratio(alpha, 1), 13), principal.BySweep)
		if slices.Contains(found, core.Feature{Start: 8469, End: 13459, Period: 4977}) != want {
			t.Errorf("alpha %d: got %v", alpha, found)
		}
	}
}
