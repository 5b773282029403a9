package stream

import (
	"errors"
	"fmt"
	"io"
	"math"
	"sync/atomic"

	"gapscan/internal/seqio/decompress"
)

// Plain reports whether the text is the file's own bytes, which can be read at any offset.
func (f *File) Plain() bool { return f.seekable && f.compression == decompress.None }

// Blocked reports whether the text is in a BGZF file, which can be read from any block.
func (f *File) Blocked() bool { return f.seekable && f.compression == decompress.BGZF }

// Compressed reports whether the file is, in any way.
func (f *File) Compressed() bool { return f.compression != decompress.None }

// ReadAt reads a plain file, from any goroutine.
func (f *File) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.file.ReadAt(p, offset)
	return n, note(f.progress, f.before+min(offset+int64(n), f.Size), err)
}

// Move takes a scanner of the file to an offset of the text, and reports whether the text
// is that long. It seeks in a plain file, and otherwise can only read on. Lines are not counted.
func (f *File) Move(text *Scanner, offset int64) bool {
	ahead := offset - text.Offset()
	if !f.Plain() || 0 <= ahead && ahead <= int64(text.end-text.start) {
		return ahead >= 0 && text.Discard(ahead)
	}
	*text = Scanner{source: f.from(offset), buffer: text.buffer, passed: offset, Line: text.Line, Fault: text.Fault}
	return offset <= f.Size
}

// Block is a place where reading can start, in the file and in the text.
type Block struct{ Raw, Text int64 }

// ScannerAt returns another scanner of a plain or blocked file. Pass it to LetGo when done.
func (f *File) ScannerAt(start Block, buffer []byte) *Scanner {
	text := newScanner(f.from(start.Raw), buffer)
	if f.Blocked() {
		text = f.decompressed(decompress.BGZF, text.source, buffer)
	}
	text.passed = start.Text
	return text
}

func (f *File) from(offset int64) io.Reader {
	return f.metered(io.NewSectionReader(f.file, offset, math.MaxInt64-offset), offset)
}

// metered counts what is read from raw, which starts at offset in the file, as progress.
func (f *File) metered(raw io.Reader, offset int64) io.Reader {
	return &meter{raw, f.before + max(min(offset, f.Size), 0), f.progress}
}

type meter struct {
	raw      io.Reader
	position int64
	progress *atomic.Int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.raw.Read(p)
	m.position += int64(n)
	return n, note(m.progress, m.position, err)
}

// note records that a read reached position, and words its error.
func note(progress *atomic.Int64, position int64, err error) error {
	// Several places may be read at once, and progress must not fall.
	for seen := progress.Load(); seen < position && !progress.CompareAndSwap(seen, position); {
		seen = progress.Load()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("cannot read: %w", withoutPath(err))
	}
	return err
}
