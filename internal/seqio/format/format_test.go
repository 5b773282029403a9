package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

func TestTopology(t *testing.T) {
	var paths []string
	for _, text := range []string{
		">f1 length=4 circular=true\nACGT\n>f2\nACGT\n",
		"LOCUS g1 4 bp DNA circular\nORIGIN\n1 acgt\n//\nLOCUS g2 4 bp DNA linear\nORIGIN\n1 acgt\n//\n",
		"ID   e1; circular\nSQ\n acgt\n//\n",
		"S\ts1\tACGT\n",
		">f3 [topology=circular]\nACGT\n",
	} {
		paths = append(paths, seqiotest.WriteFile(t, "in", text))
	}
	for topology, circles := range map[core.Topology]string{
		core.DefaultTopology: "g1 e1",
		core.Linear:          "",
		core.Auto:            "f1 g1 e1 f3",
		core.Circular:        "f1 f2 g1 g2 e1 s1 f3",
	} {
		seqiotest.ReadPaths(t, paths, seqio.Options{Topology: topology}, format.DefaultLimits).ExpectCircles(t, strings.Fields(circles)...)
	}
}

func TestCirclesInFASTAHeaders(t *testing.T) {
	for header, circular := range map[string]bool{
		"a\tdepth=1.0x Circular=True x": true, "a [organism=E. coli] [topology = circular]": true, "a;circular=true;": true,
		"a circular=false": false, "a noncircular=true": false, "a circular=trueish": false, "a [topology=linear] circular": false,
		"a not_circular=true": false, "a =": false,
	} {
		seqiotest.EachSaving(t, ">"+header+"\nACGT\n>b\nA\n", seqio.Options{Topology: core.Auto}, func(got seqiotest.Outcome) {
			if len(got.Records) != 2 || got.Records[0].Letters != "ACGT" || (len(got.Circles) == 1) != circular {
				t.Errorf("%q: records %q, circles %q, %v", header, got.Records, got.Circles, got.Err)
			}
		})
	}
}

func TestDashesWarnOnceAFile(t *testing.T) {
	read := func(text string, options seqio.Options) seqiotest.Outcome {
		return seqiotest.ReadText(t, text, options, format.DefaultLimits)
	}
	const text = ">a x-y\nACN.*\n>b\nACGTN--ACGT\n>c\nA-C\n>d\nAC\n"
	got := read(text, seqio.Options{})
	got.Expect(t, seqiotest.R("a", "AC   "), seqiotest.R("b", "ACGT   ACGT"), seqiotest.R("c", "A C"), seqiotest.R("d", "AC"))
	got.ExpectWarnings(t, `line 3: record "b": dashes make this look like an alignment`)
	read(text, seqio.Options{Alphabet: core.Protein}).ExpectWarnings(t, "alignment")
	read(text, seqio.Options{Alphabet: core.Text}).ExpectWarnings(t)
	read(text, seqio.Options{Wanted: seqiotest.Only("d")}).ExpectWarnings(t)
}

// untidyFASTA has records of many widths and line ends, with now and then something that stops the threads.
func untidyFASTA(rng *rand.Rand) string {
	var text strings.Builder
	oddities := []string{" ", "\r", "\n\n", "\n;note\n", "-", " 12 ", "\u00a0", strings.Repeat("N", 300), "\n>split\n", "\r\n>split\r\n"}
	for i := range 1 + rng.IntN(3) {
		letters := seqiotest.RandomLetters(rng, rng.IntN(4000), []string{"ACGT", "ACGTacgtN"}[rng.IntN(2)])
		lines := strings.ReplaceAll(seqiotest.Wrap(letters, 1+rng.IntN(1<<rng.IntN(12))), "\n", []string{"\n", "\r\n"}[rng.IntN(2)])
		for range rng.IntN(4) {
			at := rng.IntN(len(lines) + 1)
			lines = lines[:at] + oddities[rng.IntN(len(oddities))] + lines[at:]
		}
		fmt.Fprintf(&text, ">r%d\n%s", i, lines)
	}
	return text.String() + []string{"", "", "ACGT", "ACGTE", "AC>x", "AC1"}[rng.IntN(6)]
}

func TestThreadsReadWhatOneDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	path := seqiotest.WriteFile(t, "g.fa", "")
	for range 300 {
		text := untidyFASTA(rng)
		paths, options := []string{seqiotest.WriteFile(t, path, text)}, seqio.Options{MaskLowercase: rng.IntN(2) == 0}
		if rng.IntN(4) == 0 {
			options.Wanted = seqiotest.Only("r1")
		}
		want := seqiotest.ReadPaths(t, paths, options, format.DefaultLimits)
		options.Threads = 2 + rng.IntN(3)
		got := seqiotest.ReadPaths(t, paths, options, seqiotest.SmallBuffer(18+rng.IntN(200)))
		if !slices.Equal(got.Records, want.Records) || !slices.Equal(got.Warnings, want.Warnings) || fmt.Sprint(got.Err) != fmt.Sprint(want.Err) {
			t.Fatalf("%d threads give %.200q, %q, %v\none gives %.200q, %q, %v", options.Threads,
				got.Records, got.Warnings, got.Err, want.Records, want.Warnings, want.Err)
		}
	}
}
