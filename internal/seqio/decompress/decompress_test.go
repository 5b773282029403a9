package decompress

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ulikunitz/xz"

	"gapscan/internal/core/wordgen"
	"gapscan/internal/seqio/compresstest"
)

// lines returns the text that testdata/lines.bz2 holds when n is 20. Go has no bzip2 writer.
func lines(n int) (text []byte) {
	for i := range n {
		text = fmt.Appendf(text, ">r%d\nACGTTGCA%s\n", i, strings.Repeat("GT", i))
	}
	return text
}

func streams(t testing.TB) map[Format][]byte {
	t.Helper()
	bzipped, err := os.ReadFile("testdata/lines.bz2")
	if err != nil {
		t.Fatal(err)
	}
	text := lines(20)
	blocks, _ := compresstest.BGZF(text, 100)
	return map[Format][]byte{
		Gzip: compresstest.Gzip(text), BGZF: blocks, Zstd: compresstest.Zstd(text), Xz: compresstest.Xz(text, 300), Bzip2: bzipped,
	}
}

func readAll(format Format, in io.Reader, threads int) ([]byte, error) {
	r := NewReader(format, in, threads)
	text, err := io.ReadAll(r)
	return text, errors.Join(err, r.Close())
}

func TestWholeAndJoinedStreams(t *testing.T) {
	all, text := streams(t), lines(20)
	skippable := []byte("\x50\x2a\x4d\x18\x04\x00\x00\x00abcd")
	type example struct {
		format Format
		stream []byte
		copies int
	}
	examples := map[string]example{
		"gzip, BGZF, gzip":    {Gzip, slices.Concat(all[Gzip], all[BGZF], all[Gzip]), 3},
		"BGZF, gzip":          {BGZF, slices.Concat(all[BGZF], all[Gzip]), 2},
		"empty member":        {Gzip, slices.Concat(compresstest.Gzip(nil), all[Gzip]), 1},
		"every header field":  {Gzip, slices.Concat([]byte("\x1f\x8b\x08\x1etimexo\x02\x00exname\x00note\x00\x00\x00"), all[Gzip][10:]), 1},
		"gzip and zeros":      {Gzip, slices.Concat(all[Gzip], make([]byte, 512)), 1},
		"xz and zeros":        {Xz, slices.Concat(all[Xz], make([]byte, 512)), 1},
		"a skippable frame":   {Zstd, slices.Concat(skippable, all[Zstd]), 1},
		"only the BGZF block": {BGZF, all[BGZF][len(all[BGZF])-compresstest.BGZFEndLen:], 0},
	}
	for format, stream := range all {
		examples[string(format)] = example{format, stream, 1}
		examples[string(format)+" twice"] = example{format, slices.Concat(stream, stream), 2}
	}
	for name, e := range examples {
		if got := Detect(e.stream); got != e.format {
			t.Errorf("%s: detected %q", name, got)
		}
		for _, threads := range []int{1, 3} {
			got, err := readAll(e.format, iotest.OneByteReader(bytes.NewReader(e.stream)), threads)
			if err != nil || !bytes.Equal(got, bytes.Repeat(text, e.copies)) {
				t.Errorf("%s on %d threads: %d bytes, %v", name, threads, len(got), err)
			}
		}
	}
	if got := Detect(text); got != None {
		t.Errorf("plain text detected as %q", got)
	}
}

func TestLongStreamsKeepTheirOrder(t *testing.T) {
	text := lines(1500)
	blocks, _ := compresstest.BGZF(text, 0xff00)
	for format, stream := range map[Format][]byte{BGZF: blocks, Gzip: compresstest.Gzip(text)} {
		for _, threads := range []int{1, 2, 16} {
			if got, err := readAll(format, bytes.NewReader(stream), threads); err != nil || !bytes.Equal(got, text) {
				t.Errorf("%s on %d threads: %d of %d bytes, %v", format, threads, len(got), len(text), err)
			}
		}
	}
}

func TestEveryCutIsTruncated(t *testing.T) {
	for format, stream := range streams(t) {
		// A cut in a second stream must not hide behind the end of the first.
		twice := slices.Concat(stream, stream)
		for cut := 1; cut < len(twice); cut++ {
			if cut == len(stream) {
				continue
			}
			_, err := readAll(format, bytes.NewReader(twice[:cut]), 1+cut%16/15)
			if err == nil || !strings.Contains(err.Error(), "is truncated") {
				t.Errorf("%s cut at %d of %d: %v", format, cut, len(twice), err)
			}
		}
	}
}

// withSubfield puts another subfield before BC in every block.
func withSubfield(stream []byte, dataLen int) (changed []byte) {
	field := append(binary.LittleEndian.AppendUint16([]byte("XY"), uint16(dataLen)), bytes.Repeat([]byte("BC\x02\x00"), dataLen)[:dataLen]...)
	for len(stream) > 0 {
		length := bgzfBlockLen(stream)
		changed = binary.LittleEndian.AppendUint16(append(changed, stream[:10]...), uint16(6+len(field)))
		changed = binary.LittleEndian.AppendUint16(slices.Concat(changed, field, stream[12:16]), uint16(length-1+len(field)))
		changed, stream = append(changed, stream[18:length]...), stream[length:]
	}
	return changed
}

func TestBGZFWithAnotherSubfield(t *testing.T) {
	for _, dataLen := range []int{0, 41} {
		stream := withSubfield(streams(t)[BGZF], dataLen)
		if got, err := io.ReadAll(Plain(bytes.NewReader(stream))); err != nil || !bytes.Equal(got, lines(20)) {
			t.Errorf("a subfield of %d: %d bytes, %v", dataLen, len(got), err)
		}
		for cut := len(gzipMagic); cut < len(stream); cut++ {
			if _, err := io.ReadAll(Plain(bytes.NewReader(stream[:cut]))); err == nil || !strings.Contains(err.Error(), "is truncated") {
				t.Errorf("a subfield of %d, cut at %d of %d: %v", dataLen, cut, len(stream), err)
			}
		}
	}
}

func TestGzipTrailerIsChecked(t *testing.T) {
	all := streams(t)
	for format, end := range map[Format]int{Gzip: len(all[Gzip]), BGZF: bgzfBlockLen(all[BGZF])} {
		for back := 1; back <= 8; back++ { // the size, and before it the CRC
			damaged := bytes.Clone(all[format])
			damaged[end-back] ^= 1
			if _, err := readAll(format, bytes.NewReader(damaged), 1); !errors.Is(err, errChecksum) {
				t.Errorf("%s, %d bytes before a member's end: %v", format, back, err)
			}
		}
	}
}

// A framing that lost its place would miss the windows of later streams.
func TestFramingFindsEveryWindow(t *testing.T) {
	rng := wordgen.Seeded(1)
	noise := make([]byte, 140_000)
	for i := range noise {
		noise[i] = byte(rng.Uint32())
	}
	text := slices.Concat(noise, make([]byte, 300_000), wordgen.Random(rng, 300_000, "ACGT"))
	packXz := func(config xz.WriterConfig, text []byte) []byte {
		var packed bytes.Buffer
		w, _ := config.NewWriter(&packed)
		if _, err := w.Write(text); errors.Join(err, w.Close()) != nil {
			t.Fatal("cannot compress")
		}
		return packed.Bytes()
	}
	firstXz := packXz(xz.WriterConfig{DictCap: 1 << 20, BlockSize: 700_000}, text)
	lastXz := packXz(xz.WriterConfig{DictCap: 3 << 20, CheckSum: xz.SHA256}, noise[:9])
	const skippable, lastZstd = "\x50\x2a\x4d\x18\x01\x00\x00\x00a", "\x28\xb5\x2f\xfd\x00\x70\x49\x00\x00"
	for want, stream := range map[int][]byte{
		3 << 20:  slices.Concat(firstXz, make([]byte, 8), lastXz),
		16 << 20: slices.Concat(compresstest.Zstd(text), []byte(skippable+lastZstd), noise[:9]),
	} {
		d := &decoder{format: Detect(stream), source: &sourceReader{in: bytes.NewReader(stream)}}
		got, err := io.ReadAll(d)
		if f := d.plain.(framedText); err != nil || !bytes.Equal(got, slices.Concat(text, noise[:9])) || f.window != want || f.offset != len(stream) {
			t.Errorf("%s: %d bytes, %v; a window of %d, and %d of %d bytes followed", d.format, len(got), err, f.window, f.offset, len(stream))
		}
	}
}

func TestDamageNeverChangesTheText(t *testing.T) {
	text := lines(20)
	for format, stream := range streams(t) {
		for i := range stream {
			damaged := bytes.Clone(stream)
			damaged[i] ^= 1 << (i % 8)
			if got, err := readAll(format, bytes.NewReader(damaged), 1); err == nil && !bytes.Equal(got, text) {
				t.Errorf("%s with byte %d flipped gave other text", format, i)
			}
		}
	}
}

func TestTrailingDataIsRefused(t *testing.T) {
	for format, stream := range streams(t) {
		if _, err := readAll(format, bytes.NewReader(slices.Concat(stream, lines(3))), 1); err == nil {
			t.Errorf("%s: plain text after the stream was dropped", format)
		}
	}
}

func TestReadErrorIsPassedOn(t *testing.T) {
	failure := errors.New("disk failure")
	for format, stream := range streams(t) {
		for _, cut := range []int{30, len(stream)} {
			_, err := readAll(format, io.MultiReader(bytes.NewReader(stream[:cut]), iotest.ErrReader(failure)), 2)
			if !errors.Is(err, failure) || strings.Contains(err.Error(), "stream is") {
				t.Errorf("%s failing at %d: %v", format, cut, err)
			}
		}
	}
}

func TestCloseEndsAReadFromASilentPipe(t *testing.T) {
	in, writer := io.Pipe()
	t.Cleanup(func() { _ = writer.Close() })
	r := NewReader(Gzip, in, 2)
	go func() { _ = r.Close() }()
	if _, err := r.Read(make([]byte, 1)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("Read = %v", err)
	}
}

// FuzzDecompress wants no panic, and the same outcome on any number of threads.
func FuzzDecompress(f *testing.F) {
	for _, stream := range streams(f) {
		f.Add(stream)
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		format := Detect(stream)
		if format == None {
			return
		}
		var outcomes [2]string
		for i := range outcomes {
			r := NewReader(format, bytes.NewReader(stream), i+1)
			text, err := io.ReadAll(io.LimitReader(r, 1<<20))
			outcomes[i] = fmt.Sprint(string(text), err, r.Close())
		}
		if outcomes[0] != outcomes[1] {
			t.Errorf("one thread gave %q, two %q", outcomes[0], outcomes[1])
		}
	})
}
