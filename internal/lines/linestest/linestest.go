// Package linestest holds what the tests of the output formats share.
package linestest

import (
	"io"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/lines"
)

// Constructor makes the writer under test.
type Constructor func(w io.Writer) *lines.Writer

// Record returns a record of clean letters, as core.Pack takes them.
func Record(name string, letters []byte, alphabet core.Alphabet) *core.Record {
	return &core.Record{Name: []byte(name), Seq: *core.Pack(letters, alphabet)}
}

// Text returns what a writer makes of one record's features.
func Text(t testing.TB, newWriter Constructor, record *core.Record, features ...core.Feature) string {
	t.Helper()
	var text strings.Builder
	w := newWriter(&text)
	half := len(features) / 2
	for _, err := range []error{
		w.Begin(record), w.Write(record, features[:half]), w.Write(record, features[half:]), w.End(record), w.Close(),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return text.String()
}

// Benchmark reports a writer's time for each feature, on rows like those of a long chromosome.
func Benchmark(b *testing.B, newWriter Constructor, circular bool) {
	record := &core.Record{Name: []byte("chrX"), Seq: core.Seq{Len: 1 << 28, Circular: circular}}
	features := make([]core.Feature, 4096)
	for i := range features {
		start, copyLen, gap := 50_000_000+37*i, 10+i*i%31, 1+i*7%300
		features[i] = core.Feature{Start: start, End: start + 2*copyLen + gap, Period: copyLen + gap, Class: core.Class(i % 3)}
	}
	w := newWriter(io.Discard)
	b.ReportAllocs()
	for b.Loop() {
		if w.Begin(record) != nil || w.Write(record, features) != nil || w.End(record) != nil {
			b.Fatal("the writer failed")
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(features)), "ns/feature")
}
