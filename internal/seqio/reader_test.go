package seqio_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
	"gapscan/internal/seqio/batch"
	"gapscan/internal/seqio/compresstest"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

func open(t testing.TB, options seqio.Options, paths ...string) *seqio.Reader {
	t.Helper()
	r, err := seqio.Open(paths, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Close() })
	return r
}

func TestOpenChecksEveryInputFirst(t *testing.T) {
	good, folder := seqiotest.WriteFile(t, "good.fa", ">a\nAC\n"), t.TempDir()
	for last, cause := range map[string]string{
		filepath.Join(folder, "missing.fa"): "missing.fa: cannot open: no such file",
		folder:                              "is a directory",
		"-":                                 "standard input is given twice",
		"ftp://host/genome.fa":              "does not download",
	} {
		_, err := seqio.Open([]string{good, "-", last}, seqio.Options{Stdin: strings.NewReader("")})
		seqiotest.Outcome{Err: err}.ExpectError(t, cause)
	}
}

func TestNamedPipeIsOpenedOnlyToBeRead(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := unix.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, total := open(t, seqio.Options{}, seqiotest.WriteFile(t, "a.fa", ">a\n"), pipe).Progress(); total != 0 { // with no writer yet
		t.Errorf("total %d for a pipe", total)
	}
	seqiotest.ReadPaths(t, []string{pipe, pipe}, seqio.Options{}, format.DefaultLimits).ExpectError(t, "given twice")

	written := make(chan error)
	go func() { written <- os.WriteFile(pipe, compresstest.Gzip([]byte(">a\nAC\n")), 0o600) }()
	seqiotest.ReadPaths(t, []string{pipe}, seqio.Options{Threads: 2}, format.DefaultLimits).Expect(t, seqiotest.R("a", "AC"))
	if err := <-written; err != nil {
		t.Error(err)
	}
}

func TestManyFilesNeedFewDescriptors(t *testing.T) {
	var old unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_NOFILE, &old); err != nil {
		t.Fatal(err)
	}
	if err := unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: 64, Max: old.Max}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Setrlimit(unix.RLIMIT_NOFILE, &old) })
	var paths []string
	var want []seqiotest.Record
	folder := t.TempDir()
	for i := range 200 {
		// No file ends in a newline, yet none may run into the next.
		want = append(want, seqiotest.R(fmt.Sprint("r", i), "AC"))
		paths = append(paths, seqiotest.WriteFile(t, filepath.Join(folder, want[i].Name), ">"+want[i].Name+"\nAC"))
	}
	seqiotest.ReadPaths(t, paths, seqio.Options{}, format.DefaultLimits).Expect(t, want...)
}

func TestProgressEndsAtTheTotal(t *testing.T) {
	zipped := compresstest.Gzip([]byte(">b\nGT\n"))
	r := open(t, seqio.Options{Threads: 2}, seqiotest.WriteFile(t, "a.fa", ">a\nAC\n"), seqiotest.WriteFile(t, "b.gz", zipped))
	size := int64(6 + len(zipped))
	if read, total := r.Progress(); read != 0 || total != size {
		t.Errorf("before reading: %d of %d", read, total)
	}
	if err := r.Next(new(seqio.Batch)); err != nil {
		t.Fatal(err)
	}
	if read, _ := r.Progress(); read != size {
		t.Errorf("after reading: %d of %d", read, size)
	}
}

func TestCloseEndsABlockedNext(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := unix.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	r := open(t, seqio.Options{Threads: 2}, pipe)
	result := make(chan error)
	go func() { result <- r.Next(new(seqio.Batch)) }()
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = writer.Close() })
	if _, err := writer.Write(compresstest.Gzip([]byte(">a\nAC\n"))); err != nil {
		t.Fatal(err)
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	if err := <-result; !errors.Is(err, os.ErrClosed) {
		t.Errorf("Next = %v", err)
	}
}

func TestLongAndShortRecordsShareBatches(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	var want []seqiotest.Record
	// The longest outgrows the heap and then its first mapping.
	for i, length := range []int{5, 0, 9_000_001, 3, 100_000, 100_000, 100_000, 7} {
		unit := seqiotest.RandomLetters(rng, 9973, "ACGT") + "   "
		want = append(want, seqiotest.R(fmt.Sprint(i), strings.Repeat(unit, length/len(unit)+1)[:length]))
	}
	text := seqiotest.FASTA(want, 80)
	seqiotest.ReadText(t, text, seqio.Options{}, format.DefaultLimits).Expect(t, want...)
	protein := strings.ReplaceAll(seqiotest.FASTA(want[3:], 80), "N", "X")
	seqiotest.ReadText(t, protein, seqio.Options{Alphabet: core.Protein}, format.DefaultLimits).Expect(t, want[3:]...)

	r := open(t, seqio.Options{Stdin: strings.NewReader(text)}, "-")
	var batch seqio.Batch
	for i, count := range []int{3, 4, 1} {
		if err := r.Next(&batch); err != nil || len(batch.Records) != count {
			t.Fatalf("batch %d: %d records, %v", i, len(batch.Records), err)
		}
		batch.Release()
	}
}

// repeating gives its text again and again.
type repeating struct {
	text string
	at   int
}

func (r *repeating) Read(p []byte) (int, error) {
	n := copy(p, r.text[r.at:])
	r.at = (r.at + n) % len(r.text)
	return n, nil
}

func TestReadsAllocateNothing(t *testing.T) {
	for _, read := range []string{"@r\n" + strings.Repeat("ACGTN", 30) + "\n+\n" + strings.Repeat("I", 150) + "\n", "@empty\n\n+\n\n"} {
		r := open(t, seqio.Options{Stdin: &repeating{text: read}}, "-")
		var batch seqio.Batch
		if allocations := testing.AllocsPerRun(10, func() {
			if err := r.Next(&batch); err != nil {
				t.Fatal(err)
			}
		}); allocations > 0 {
			t.Errorf("%v allocations a batch", allocations)
		}
	}
}

func TestRecordPast32Bits(t *testing.T) {
	if os.Getenv("GAPSCAN_HUGE") == "" {
		t.Skip("needs 1.1 GB of memory; set GAPSCAN_HUGE=1")
	}
	const filler = 1<<32 + 5
	body := io.LimitReader(&repeating{text: strings.Repeat("A", 1<<16)}, filler)
	r := open(t, seqio.Options{Stdin: io.MultiReader(strings.NewReader(">huge\n"), body, strings.NewReader("CGNNT\n"))}, "-")
	var batch seqio.Batch
	defer batch.Release()
	if err := r.Next(&batch); err != nil {
		t.Fatal(err)
	}
	seq := batch.Records[0]
	if got := string(seq.AppendLetters(nil, core.Span{Start: filler - 1, End: seq.Len})); got != "ACG  T" {
		t.Errorf("the record ends in %q", got)
	}
}

func TestRepeatedNames(t *testing.T) {
	first, second := seqiotest.WriteFile(t, "1.fa", ">a\nA\n>ab\nC\n"), seqiotest.WriteFile(t, "2.fa", ">b\nG\n>a x\nT\n>b\nA\n")
	got := seqiotest.ReadPaths(t, []string{first, second}, seqio.Options{}, format.DefaultLimits)
	got.Expect(t, seqiotest.R("a", "A"), seqiotest.R("ab", "C"), seqiotest.R("b", "G"), seqiotest.R("a", "T"), seqiotest.R("b", "A"))
	got.ExpectWarnings(t, `2.fa: line 3: record "a": the name is used twice`)
	seqiotest.ReadPaths(t, []string{first, second}, seqio.Options{UniqueNames: true}, format.DefaultLimits).ExpectError(t, "2.fa: line 3", "GFF3")

	onlyAB := seqio.Options{UniqueNames: true, Wanted: func(name []byte) bool { return string(name) == "ab" }}
	seqiotest.ReadPaths(t, []string{first, second}, onlyAB, format.DefaultLimits).Expect(t, seqiotest.R("ab", "C"))

	const pair = "@r 1\nA\n+\nI\n@r 2\nC\n+\nI\n"
	seqiotest.ReadText(t, pair, seqio.Options{}, format.DefaultLimits).ExpectWarnings(t)
	seqiotest.ReadText(t, pair, seqio.Options{UniqueNames: true}, format.DefaultLimits).ExpectError(t, "line 5", "GFF3")
}

func TestRepeatedNameIsFoundInAnyBatch(t *testing.T) {
	for _, distinct := range []int{batch.MaxRecords - 1, batch.MaxRecords, 2*batch.MaxRecords + 1} {
		var text strings.Builder
		for i := range distinct + 3 {
			fmt.Fprintf(&text, ">r%d\nA\n", i%distinct)
		}
		place := fmt.Sprintf(`line %d: record "r0"`, 2*distinct+1)
		seqiotest.ReadText(t, text.String(), seqio.Options{}, format.DefaultLimits).ExpectWarnings(t, place)
		seqiotest.ReadText(t, text.String(), seqio.Options{UniqueNames: true}, format.DefaultLimits).ExpectError(t, place)
	}
}

func TestWantedSeesEveryNameInOrder(t *testing.T) {
	for _, text := range []string{">a\nNNAC\n>b\nGN\n>c\nNT\n", "@a\nNNAC\n+\n@b@b\n@b\nGN\n+\nII\n@c\nNT\n+\nII\n"} {
		var asked []string
		wanted := func(name []byte) bool {
			asked = append(asked, string(name))
			return string(name) == "b"
		}
		seqiotest.ReadText(t, text, seqio.Options{Wanted: wanted}, format.DefaultLimits).Expect(t, seqiotest.R("b", "G "))
		if !slices.Equal(asked, []string{"a", "b", "c"}) {
			t.Errorf("asked for %q", asked)
		}
	}
}
