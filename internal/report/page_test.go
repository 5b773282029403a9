package report

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func TestProfileAgreesWithPaintedPositions(t *testing.T) {
	eachPage(t, func(seed int, s scanned, data *pageData) {
		want := profile{2, make([]int, (s.Len+1)/2), make([]int, (s.Len+1)/2), make([]int, (s.Len+1)/2)}
		_, covered := painted(s, anyFeature)
		for i, letter := range s.AppendLetters(nil, core.Span{End: s.Len}) {
			if covered[i] {
				want.Covered[i/2]++
			}
			if letter == core.Blank {
				want.Blanks[i/2]++
			}
		}
		for _, f := range s.features {
			want.Features[f.Start/2]++
		}
		if got := data.Tracks[0].Profile; !reflect.DeepEqual(*got, want) {
			t.Errorf("seed %d: profile %v, want %v", seed, got, want)
		}
	})
}

// eachPage passes test a record and its page, for every kind of run.
func eachPage(t *testing.T, test func(seed int, s scanned, data *pageData)) {
	for seed := range everyRun {
		rng, run := wordgen.Seeded(seed), runFor(seed)
		s := scan(run, "a", wordgen.Planted(rng, 601+rng.IntN(100)))
		data, err := readPage(pageOf(t, run, []scanned{s}))
		check(t, err)
		test(seed, s, data)
	}
}

// lengthsOf is measure, written from the definitions.
func lengthsOf(f core.Feature) (size, distance int) {
	if f.Type == core.Run || f.Type == core.Tandem || f.Type == core.Spaced {
		return f.End - f.Start, f.Period
	}
	return f.CopyLen(), f.Period - f.CopyLen()
}

func TestPageKeepsTheLongest(t *testing.T) {
	eachPage(t, func(seed int, s scanned, data *pageData) {
		size := func(f core.Feature) int { size, _ := lengthsOf(f); return size }
		longest := slices.SortedStableFunc(slices.Values(s.features), func(a, b core.Feature) int { return size(b) - size(a) })
		first := func(n int) []core.Feature { return longest[:min(len(longest), n)] }
		same := func(got feature, want core.Feature) bool { return got == newFeature(&want) }
		arcs, marks := first(maxArcs), first(0)
		if data.aligned() {
			arcs, marks = first(0), first(maxMarks)
		} else if data.Parameters.Command == "runs" {
			arcs = nil
		}
		if !slices.EqualFunc(data.Longest, first(maxLongest), func(h highlight, f core.Feature) bool { return same(h.feature, f) }) ||
			!slices.EqualFunc(data.Marks, marks, func(m mark, f core.Feature) bool { return same(m.feature, f) }) ||
			!slices.EqualFunc(data.Tracks[0].Arcs, arcs, same) {
			t.Errorf("seed %d: the table, the marks or the arcs are not the longest features", seed)
		}
	})
}

func TestPageCountsEveryFeature(t *testing.T) {
	eachPage(t, func(seed int, s scanned, data *pageData) {
		var want spectra
		cells := slices.Clone(data.Shapes)
		for _, f := range s.features {
			size, distance := lengthsOf(f)
			cells[slices.IndexFunc(cells, func(c shapeCell) bool {
				return c.X[0] <= distance && distance < c.X[1] && c.Y[0] <= size && size < c.Y[1]
			})].Features--
			if data.countsMismatches() {
				want.Mismatches.add(int(f.Mismatches), bar{1, size})
			}
			if f.Detail != nil {
				want.Identity.add(100*f.Detail.Equal/f.Detail.Columns, bar{1, size})
			}
			if f.Type == core.Tandem || f.Type == core.Spaced {
				want.Period.add(f.Period, bar{1, size})
			}
		}
		if slices.ContainsFunc(cells, func(c shapeCell) bool { return c.Features != 0 }) {
			t.Errorf("seed %d: the cells are off by %v", seed, cells)
		}
		if !reflect.DeepEqual(data.spectra, want) {
			t.Errorf("seed %d: spectra %v, want %v", seed, data.spectra, want)
		}
	})
}

func TestFeaturesAreStoredWithTheirParts(t *testing.T) {
	for want, f := range map[string]core.Feature{
		`"type":1,"class":3,"copies":[[10,18],[30,40]],"identity":66.66}`: {
			Type: core.Inverted, Detail: &core.Detail{CopyLen: 8, GapLen: 12, Equal: 8, Columns: 12},
		},
		`"type":7,"class":3,"unit_len":10,"gap_len":10,"units":2,"identity":100}`: {
			Type: core.Spaced, Detail: &core.Detail{CopyLen: 10, GapLen: 10, Exponent: 2, Equal: 10, Columns: 10},
		},
		`"type":0,"class":3,"copies":[[10,20],[30,40]],"mismatches":2}`: {Mismatches: 2},
	} {
		f.Start, f.End, f.Period, f.Class = 10, 40, 20, core.NoClass
		got, err := json.Marshal(newFeature(&f))
		check(t, err)
		if want = `{"start":10,"end":40,"period":20,` + want; string(got) != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLettersCrossTheOrigin(t *testing.T) {
	record := core.Record{Seq: *core.Pack([]byte("TACACCGATTACAGGGAT"), core.DNA)}
	if got := newHighlight(&record, &core.Feature{Start: 15, End: 31, Period: 9}, nil).Letters; got != "GATTACA" {
		t.Errorf("got %s", got)
	}
}
