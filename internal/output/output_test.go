package output

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/biogo/hts/bgzf"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/sys/unix"

	"gapscan/internal/core/wordgen"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func create(set *Set, name, text string) {
	w := must(set.Create(must(Resolve(name))))
	must(io.WriteString(w, text))
}

// expectFolder checks the names and contents of all files in the working directory.
func expectFolder(t *testing.T, want string) {
	t.Helper()
	var got []string
	for _, entry := range must(os.ReadDir(".")) {
		got = append(got, entry.Name()+"="+string(must(os.ReadFile(entry.Name()))))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestFilesAppearOnlyOnCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	check(os.WriteFile("a", []byte("old"), 0o640))
	var discarded, committed Set
	create(&discarded, "a", strings.Repeat("lost", bufferSize))
	create(&discarded, "b", "lost")
	discarded.Discard()
	expectFolder(t, "a=old")

	create(&committed, "a", "new")
	create(&committed, "b", "too")
	check(committed.Commit())
	committed.Discard()
	expectFolder(t, "a=new b=too")
	if mode := must(os.Stat("a")).Mode().Perm(); mode != 0o640 {
		t.Errorf("the replaced file has mode %o", mode)
	}
}

func TestAbortHoldsOthersBackOnlyUntilItReturns(t *testing.T) {
	t.Chdir(t.TempDir())
	var set Set
	create(&set, "a", "lost")
	set.Abort(func() {
		if expectFolder(t, ""); set.mu.TryLock() {
			t.Fatal("a file could be created while the process ends")
		}
	})
	if !set.mu.TryLock() {
		t.Error("the set stays locked")
	}
}

func TestDescriptorsThatWereNotGivenAreRefused(t *testing.T) {
	own := must(os.Create(filepath.Join(t.TempDir(), "own")))
	defer func() { check(own.Close()) }()
	readOnly := must(unix.Open(own.Name(), unix.O_RDONLY, 0))
	defer func() { check(unix.Close(readOnly)) }()
	for _, number := range []int{int(own.Fd()), readOnly, 999} {
		if _, err := Resolve(fmt.Sprint("/dev/fd/", number)); !errors.Is(err, unix.EBADF) {
			t.Errorf("descriptor %d: got %v", number, err)
		}
	}
}

func TestOneFailedOutputKeepsTheOthersBack(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	t.Chdir(t.TempDir())
	var set Set
	create(&set, "a", "whole")
	create(&set, "/dev/full", "no room")
	if err := set.Commit(); !errors.Is(err, unix.ENOSPC) || !strings.Contains(err.Error(), "/dev/full") {
		t.Errorf("got %v", err)
	}
	set.Discard()
	expectFolder(t, "")
}

func TestLinksAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	check(os.Symlink("b", "a"))
	check(os.Symlink(filepath.Join(must(os.Getwd()), "c"), "b"))
	var set Set
	create(&set, "a", "x")
	check(set.Commit())
	expectFolder(t, "a=x b=x c=x")
	if must(os.Lstat("a")).Mode()&fs.ModeSymlink == 0 {
		t.Error("the link was replaced")
	}
}

func TestNamedPipeGetsRowsBeforeTheEnd(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	check(unix.Mkfifo(name, 0o600))
	pipe := must(os.OpenFile(name, os.O_RDWR, 0))
	defer func() { check(pipe.Close()) }()
	var set Set
	create(&set, name, "row\n")
	got := make([]byte, 4)
	if must(io.ReadFull(pipe, got)); string(got) != "row\n" {
		t.Errorf("got %q", got)
	}
	check(set.Commit())
}

func TestResolveAndCollides(t *testing.T) {
	t.Chdir(t.TempDir())
	check(os.Mkdir("folder", 0o777))
	check(os.WriteFile("file", nil, 0o666))
	check(os.Link("file", "hard"))
	check(os.Symlink("folder", "alias"))
	check(os.Symlink("loop", "loop"))
	for _, name := range []string{"folder", "folder/", "missing/a", "missing/", "file/a", "loop"} {
		if _, err := Resolve(name); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	for pair, want := range map[[2]string]bool{
		{"new", "./new"}: true, {"folder/new", "alias/new"}: true, {"file", "hard"}: true, {"-", "/dev/stdout"}: true,
		{"new", "folder/new"}: false, {"new", "file"}: false, {"/dev/null", "/dev/null"}: false,
	} {
		if got := must(Resolve(pair[0])).Collides(must(Resolve(pair[1]))); got != want {
			t.Errorf("%v collide: %v", pair, got)
		}
	}
}

func table(rows int) (text []byte) {
	rng, start := wordgen.Seeded(1), 0
	for range rows {
		start += rng.IntN(300)
		copyLen, gap := 10+rng.IntN(20), rng.IntN(100)
		text = fmt.Appendf(text, "chrX\t%d\t%d\tdirect_c%d_g%d\t%[3]d\t.\t%[1]d\t%d\t0,114,178\t2\t%d,%[3]d\t0,%[5]d\n",
			start, start+2*copyLen+gap, copyLen, gap, copyLen+gap)
	}
	return text
}

func compress(name string, text []byte, threads, callLen int) []byte {
	var packed bytes.Buffer
	w := must(newCompressor(name, &packed, threads))
	for call := range slices.Chunk(text, callLen) {
		must(w.Write(call))
	}
	check(w.Close())
	return packed.Bytes()
}

func TestCompressionIsLosslessAndReproducible(t *testing.T) {
	rng := wordgen.Seeded(2)
	noise := make([]byte, 3*bgzfText)
	for i := range noise {
		noise[i] = byte(rng.Uint32())
	}
	for name, open := range map[string]func(io.Reader) io.Reader{
		"biogo.gz":  func(r io.Reader) io.Reader { return must(bgzf.NewReader(r, 1)) },
		"stdlib.GZ": func(r io.Reader) io.Reader { return must(gzip.NewReader(r)) },
		"a.zst":     func(r io.Reader) io.Reader { return must(zstd.NewReader(r, zstd.WithDecoderConcurrency(1))) },
	} {
		for _, text := range [][]byte{nil, []byte("row\n"), noise, table(10000)} {
			packed := compress(name, text, 1, 1<<30)
			if len(packed) == 0 || !bytes.Equal(must(io.ReadAll(open(bytes.NewReader(packed)))), text) {
				t.Errorf("%s: %d bytes do not come back", name, len(text))
			}
			if !bytes.Equal(compress(name, text, 7, 1001), packed) {
				t.Errorf("%s: the bytes depend on the threads or the calls", name)
			}
			if name == "biogo.gz" && !must(bgzf.HasEOF(bytes.NewReader(packed))) {
				t.Errorf("%d bytes have no EOF block", len(text))
			}
		}
	}
}

// BenchmarkBGZF sets this package's writer beside biogo's. Run it with -cpu 1.
func BenchmarkBGZF(b *testing.B) {
	text := table(50000)
	for name, open := range map[string]func(io.Writer) io.WriteCloser{
		"gapscan": func(w io.Writer) io.WriteCloser { return newBGZF(w, 1) },
		"biogo":   func(w io.Writer) io.WriteCloser { return bgzf.NewWriter(w, 1) },
	} {
		b.Run(name, func(b *testing.B) {
			var packed bytes.Buffer
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				packed.Reset()
				w := open(&packed)
				must(w.Write(text))
				check(w.Close())
			}
			b.ReportMetric(float64(len(text))/float64(packed.Len()), "ratio")
		})
	}
}
