package report

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func checkMerge(t *testing.T, run Run, genome []scanned, groupSize int) {
	t.Helper()
	var summaries, pages []Part
	for group := range slices.Chunk(genome, groupSize) {
		partial := run
		partial.Regions = len(group)
		summaries = append(summaries, Part{Data: summaryOf(t, partial, group, false)})
		pages = append(pages, Part{Data: pageOf(t, partial, group)})
	}
	var merged bytes.Buffer
	for _, multiQC := range []bool{false, true} {
		check(t, MergeSummaries(&merged, summaries, multiQC))
		if !bytes.Equal(merged.Bytes(), summaryOf(t, run, genome, multiQC)) {
			t.Errorf("%s in groups of %d: the summaries differ (MultiQC: %v)", run.Command, groupSize, multiQC)
		}
		merged.Reset()
	}
	check(t, MergePages(&merged, pages))
	if !bytes.Equal(merged.Bytes(), pageOf(t, run, genome)) {
		t.Errorf("%s in groups of %d: the pages differ", run.Command, groupSize)
	}
}

func TestMergeEqualsOneScan(t *testing.T) {
	for seed := range everyRun {
		rng := wordgen.Seeded(seed)
		run := runFor(seed)
		genome := scanRandom(rng, run, 3*maxTracks, 24) // many ties, in every list
		genome[7].Name = []byte("\xff" + hostileName)
		checkMerge(t, run, genome, 1+rng.IntN(len(genome)))
	}
}

func TestMergeOfMoreRecordsThanAreListed(t *testing.T) {
	genome := make([]scanned, 2*maxListed+500)
	for i := range genome {
		genome[i].Record = core.Record{Name: fmt.Append(nil, i), Seq: core.Seq{Len: i % 7}}
	}
	checkMerge(t, everyCommand()[3], genome, maxListed+100)
}

func TestMergeOfMoreAlignmentsThanAreDrawn(t *testing.T) {
	run := everyCommand()[6]
	genome := scanRandom(wordgen.Seeded(1), run, 12, 4*maxMarks)
	checkMerge(t, run, genome, 5)
	data, err := readPage(pageOf(t, run, genome))
	check(t, err)
	if data.Total.Features <= 2*maxMarks || len(data.Marks) != maxMarks {
		t.Errorf("%d of %d features are kept", len(data.Marks), data.Total.Features)
	}
}

func TestMergeTakesNamesThatDifferOnlyOutsideUTF8(t *testing.T) {
	run := allTypes()
	checkMerge(t, run, []scanned{scan(run, "caf\xe8", nil), scan(run, "caf\xe9", nil)}, 1)
}

func TestMergeDropsTheArcsOfALargeGenome(t *testing.T) {
	run := allTypes()
	large := scanned{Record: core.Record{Name: []byte("large"), Seq: core.Seq{Len: maxArcedLength}}}
	genome := []scanned{scan(run, "small", []byte("GATTACACCGATTACA")), large}
	checkMerge(t, run, genome, 1)
	if bytes.Contains(pageOf(t, run, genome), []byte(`"arcs":`)) {
		t.Error("a large genome has arcs")
	}
}

func TestMergeRefusesPartsThatDoNotFit(t *testing.T) {
	for kind, test := range map[string]struct {
		write func(Run, []scanned) []byte
		merge func([]Part) error
	}{
		"summary": {
			func(run Run, genome []scanned) []byte { return summaryOf(t, run, genome, false) },
			func(parts []Part) error { return MergeSummaries(io.Discard, parts, false) },
		},
		"page": {
			func(run Run, genome []scanned) []byte { return pageOf(t, run, genome) },
			func(parts []Part) error { return MergePages(io.Discard, parts) },
		},
	} {
		part := func(name string, change func(*Run)) []byte {
			run := allTypes()
			genome := []scanned{scan(run, name, []byte("GATTACACCGATTACA"))}
			change(&run)
			return test.write(run, genome)
		}
		first := part("a", func(*Run) {})
		for want, second := range map[string][]byte{
			`"a" is also in first`:                  first,
			"one version":                           part("b", func(r *Run) { r.Version = "9" }),
			"one --sample":                          part("b", func(r *Run) { r.Sample = "other" }),
			`"max_gap": 50 against "max_gap": null`: part("b", func(r *Run) { r.Query.(*core.Repeats).MaxGap = 50 }),
			`"mismatches": 1`:                       part("b", func(r *Run) { r.Query.(*core.Repeats).Mismatches = 1 }),
			`"once": true`:                          part("b", func(r *Run) { r.Query.(*core.Repeats).Once = true }),
			`"types": ["direct"]`:                   part("b", func(r *Run) { r.Query.(*core.Repeats).Types = core.SetOf(core.Direct) }),
			`"topology": "auto"`:                    part("b", func(r *Run) { r.Topology = core.Auto }),
			`"circular": true`:                      part("b", func(r *Run) { r.Topology = core.Circular }),
			`"mask_lowercase": true`:                part("b", func(r *Run) { r.MaskLowercase = true }),
			"further columns [more]":                bytes.Replace(first, []byte(`"parameters"`), []byte(`"columns":["more"],"parameters"`), 1),
			`know the type "novel"`:                 bytes.Replace(first, []byte(`"mirror"`), []byte(`"novel"`), 1),
			"format version 1":                      bytes.Replace(first, []byte(`"gapscan-`), []byte(`"other-`), 1),
			"not a whole":                           first[:bytes.Index(first, []byte(`"total"`))+1],
		} {
			err := test.merge([]Part{{"first", first}, {"second", second}})
			if err == nil || !strings.HasPrefix(err.Error(), "second: ") || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", kind, err, want)
			}
			if test.merge([]Part{{"second", second}, {"first", first}}) == nil {
				t.Errorf("%s: in the other order there is no error %q", kind, want)
			}
		}
	}
}
