package core

import (
	"slices"
	"testing"
)

func TestCodesAreThoseOfStoredReports(t *testing.T) {
	if want := []string{"direct", "inverted", "mirror", "run", "subrepetition", "complement", "tandem", "spaced"}; !slices.Equal(TypeNames[:len(want)], want) {
		t.Errorf("the types are %v", TypeNames)
	}
}

func TestRowsGoByStartEndTypeNameAndPeriod(t *testing.T) {
	want := []Feature{
		{Start: 1, End: 9, Type: Spaced}, {Start: 2, End: 7, Type: Tandem}, {Start: 2, End: 8, Type: Complement, Period: 5},
		{Start: 2, End: 8, Type: Direct, Period: 3}, {Start: 2, End: 8, Type: Direct, Period: 4}, {Start: 2, End: 8, Type: Spaced}, {Start: 2, End: 8, Type: Tandem},
	}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, Compare); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestParts(t *testing.T) {
	for name, c := range map[string]struct {
		feature Feature
		want    []Part
	}{
		"a run":             {Feature{Start: 3, End: 9, Period: 2, Type: Run}, []Part{{Span{3, 9}, Body}}},
		"a gap of one":      {Feature{Start: 3, End: 10, Period: 4}, []Part{{Span{3, 6}, Copy}, {Span{6, 7}, Gap}, {Span{7, 10}, Copy}}},
		"a palindrome":      {Feature{Start: 3, End: 9, Period: 3, Type: Inverted}, []Part{{Span{3, 6}, Copy}, {Span{6, 9}, OppositeCopy}}},
		"copies of 4 and 6": {Feature{Start: 1, End: 13, Period: 6, Detail: &Detail{CopyLen: 4}}, []Part{{Span{1, 5}, Copy}, {Span{5, 7}, Gap}, {Span{7, 13}, Copy}}},
		"a spaced array": {
			Feature{Start: 10, End: 21, Type: Spaced, Detail: &Detail{Copies: []Span{{0, 2}, {4, 6}, {9, 11}}}},
			[]Part{{Span{10, 12}, Copy}, {Span{12, 14}, Gap}, {Span{14, 16}, Copy}, {Span{16, 19}, Gap}, {Span{19, 21}, Copy}},
		},
	} {
		if got := c.feature.AppendParts(nil); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAnExactRowAllocatesNothing(t *testing.T) {
	f, parts := Feature{Start: 3, End: 10, Period: 4}, make([]Part, 0, 3)
	if allocations := testing.AllocsPerRun(10, func() { parts = f.AppendParts(parts[:0]) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestIdentityIsCutNotRounded(t *testing.T) {
	for want, detail := range map[string]Detail{"99.99": {Equal: 99_999, Columns: 100_000}, "100.00": {Equal: 7, Columns: 7}, "66.66": {Equal: 2, Columns: 3}, "80.05": {Equal: 1601, Columns: 2000}} {
		if got := string(IdentityColumn.Append(nil, nil, &Feature{Detail: &detail})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMotifIsLeftOutAboveItsLimit(t *testing.T) {
	run := Feature{End: 6, Period: 3, Type: Run}
	for limit, want := range map[int]string{3: "AGC", 2: "."} {
		if got := string(MotifColumn(limit).Append(nil, Pack([]byte("CTGCTG"), DNA), &run)); got != want {
			t.Errorf("up to %d: got %s", limit, got)
		}
	}
}

func TestMismatchesStayBelowAThirdOfTheLength(t *testing.T) {
	for minLen, allowed := range map[int]bool{9: false, 10: true} {
		q := NewRepeats(Infinity, minLen)
		if q.Mismatches = 3; (q.Check(DNA) == nil) != allowed {
			t.Errorf("3 mismatches in %d: %v", minLen, q.Check(DNA))
		}
	}
}
