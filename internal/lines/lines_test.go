package lines

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func TestAppendNumberMatchesStrconv(t *testing.T) {
	rng := wordgen.Seeded(1)
	numbers := []int{math.MaxInt64}
	for n := range 20000 {
		numbers = append(numbers, n, rng.Int()>>rng.IntN(63))
	}
	for power := 10; power <= 1e17; power *= 10 {
		numbers = append(numbers, power-1, power, power+1)
	}
	for _, n := range numbers {
		if got, want := string(AppendNumber([]byte("x"), n, '\t')), "x"+strconv.Itoa(n)+"\t"; got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestExponentIsCutNotRounded(t *testing.T) {
	for want, f := range map[string]core.Feature{
		"1.9999":          {End: 199_999, Period: 100_000},
		"13.0000":         {End: 763, Period: 61, Detail: &core.Detail{Exponent: 13}},
		"2.0000":          {End: 14, Period: 7},
		"1.0026":          {Start: 8469, End: 13459, Period: 4977},
		"5000000000.0000": {End: 5e9, Period: 1},
	} {
		if got := string(AppendExponent(nil, &f, ';')); got != want+";" {
			t.Errorf("%+v: got %s, want %s", f, got, want)
		}
	}
}

// scattered is a format whose three lines start at the feature's start, period and end, modulo the record's length.
func scattered(wraps bool) Format {
	return Format{Wraps: wraps, Lines: func(w *Writer, record *core.Record, f *core.Feature) {
		for _, l := range scatter(record, *f) {
			w.Put(l.at, append(w.Text(), l.text...))
		}
	}}
}

func scatter(record *core.Record, f core.Feature) (made []line) {
	for part, at := range []int{f.Start, f.Start + f.Period, f.End} {
		made = append(made, line{at: at % record.Len, body: &body{text: fmt.Appendln(nil, f, part)}})
	}
	return made
}

func randomFeatures(rng *rand.Rand, count, spread int) (features []core.Feature) {
	for range count {
		start := rng.IntN(spread)
		features = append(features, core.Feature{
			Start: start, End: start + rng.IntN(300), Period: rng.IntN(300), Type: core.Type(rng.IntN(5)), Class: core.Class(rng.IntN(4)),
		})
	}
	slices.SortFunc(features, core.Compare)
	return slices.CompactFunc(features, func(a, b core.Feature) bool { return core.Compare(a, b) == 0 })
}

func TestWriterSortsStablyThroughSpills(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	for seed := range 30 {
		rng := wordgen.Seeded(seed)
		format, record := scattered(seed%2 == 0), &core.Record{Seq: core.Seq{Len: 1 << 40}}
		if format.Wraps {
			record.Len, record.Circular = 500, true
		}
		var got strings.Builder
		var want []byte
		w := NewWriter(&got, format)
		w.pending.limit, w.pending.fanIn = 500+rng.IntN(8000), 2+rng.IntN(3)
		for range 2 {
			features := randomFeatures(rng, rng.IntN(300), []int{1, 20, 500}[seed%3])
			var all []line
			err := w.Begin(record)
			for batch := range slices.Chunk(features, 1+rng.IntN(50)) {
				err = errors.Join(err, w.Write(record, batch))
				if len(w.pending.lines) > w.pending.limit/lineOverhead+8*w.pending.fanIn {
					t.Fatalf("seed %d: %d lines and files are held", seed, len(w.pending.lines))
				}
			}
			if err = errors.Join(err, w.End(record)); err != nil {
				t.Fatal(err)
			}
			for _, f := range features {
				all = append(all, scatter(record, f)...)
			}
			slices.SortStableFunc(all, func(a, b line) int { return cmp.Compare(a.at, b.at) })
			for _, line := range all {
				want = append(want, line.text...)
			}
		}
		if got.String() != string(want) {
			t.Fatalf("seed %d: the lines are not those of a stable sort", seed)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("temporary files were left: %v", left)
	}
}

func TestWriterNamesTheMendWhenItCannotSpill(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	w := NewWriter(io.Discard, scattered(true))
	w.pending.limit = 400
	err := w.Write(&core.Record{Seq: core.Seq{Len: 500, Circular: true}}, randomFeatures(wordgen.Seeded(1), 10, 500))
	if err == nil || !strings.Contains(err.Error(), "TMPDIR") {
		t.Errorf("got %v, want an error that names TMPDIR", err)
	}
}

func TestWriterReportsAFailedWrite(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	err := NewWriter(writer, scattered(false)).Write(&core.Record{Seq: core.Seq{Len: 5000}}, randomFeatures(wordgen.Seeded(1), 10, 500))
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}
