// Package stream opens files and pipes, peels compression and wide encodings off them,
// and gives the text inside through a Scanner. It knows no sequence format.
package stream

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/unix"

	"gapscan/internal/seqio/decompress"
)

// File is a file, a pipe or standard input.
type File struct {
	Name  string      // for messages; the path, unless stdin is set
	stdin io.Reader   // set for "-"
	info  fs.FileInfo // nil if stdin is not a file
	Size  int64       // -1 if unknown

	// Set by Open.
	file        *os.File
	compression decompress.Format // the outermost
	seekable    bool              // the file's offsets, or its BGZF blocks', are those of the text
	threads     int
	progress    *atomic.Int64
	before      int64 // the progress when this input was opened

	mutex  sync.Mutex
	held   []io.Closer
	closed bool
}

// Check makes sure that every path can be read. It takes nothing from pipes, and leaves no file open.
func Check(paths []string, stdin io.Reader) ([]*File, error) {
	var inputs, pipes []*File
	for _, path := range paths {
		f := &File{Name: path, Size: -1}
		if path == "-" {
			f.Name, f.stdin = "standard input", stdin
		}
		if err := f.check(); err != nil {
			return nil, err
		}
		if f.stdin != nil || f.info.Mode()&fs.ModeNamedPipe != 0 {
			if slices.ContainsFunc(pipes, f.sharesStream) {
				return nil, fmt.Errorf("%s is given twice but can be read only once; name it once", f.Name)
			}
			pipes = append(pipes, f)
		}
		inputs = append(inputs, f)
	}
	return inputs, nil
}

func (f *File) sharesStream(other *File) bool {
	return f.stdin != nil && other.stdin != nil || f.info != nil && other.info != nil && os.SameFile(f.info, other.info)
}

func (f *File) check() (err error) {
	if f.stdin == nil {
		f.info, err = os.Stat(f.Name)
	} else if file, ok := f.stdin.(*os.File); ok {
		f.info, err = file.Stat()
	}
	switch {
	case err != nil:
		return f.openError(err)
	case f.info == nil:
		return nil
	case f.info.IsDir():
		return fmt.Errorf("%s is a directory; name the sequence files in it", f.Name)
	case f.info.Mode().IsRegular():
		f.Size = f.info.Size()
	}
	switch {
	case f.stdin != nil:
		return nil
	case f.info.Mode()&(fs.ModeNamedPipe|fs.ModeDevice) != 0:
		// Opening a named pipe waits for its writer, and closing it again kills the writer.
		return f.openError(unix.Access(f.Name, unix.R_OK))
	}
	file, err := os.Open(f.Name)
	if err != nil {
		return f.openError(err)
	}
	return file.Close()
}

func (f *File) openError(err error) error {
	if err == nil {
		return nil
	}
	mend := "check the path"
	switch {
	case errors.Is(err, fs.ErrPermission):
		mend = "check its permissions"
	case strings.Contains(f.Name, "://"):
		mend = "gapscan does not download: fetch the file first, or pipe it in and name - as the input"
	}
	return fmt.Errorf("%s: cannot open: %w; %s", f.Name, withoutPath(err), mend)
}

// withoutPath strips the path from err, for messages that give it themselves.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Open returns a scanner at the start of the input's text.
func (f *File) Open(threads int, buffer []byte, progress *atomic.Int64) (*Scanner, error) {
	f.threads, f.progress, f.before = threads, progress, progress.Load()
	raw := f.stdin
	if raw == nil {
		file, err := os.Open(f.Name)
		if err != nil {
			return nil, f.openError(err)
		}
		f.hold(file)
		f.file, raw = file, file
		// On some systems /dev/fd/N shares the offset of a file that is partly read.
		offset, err := file.Seek(0, io.SeekCurrent)
		f.seekable = f.Size >= 0 && err == nil && offset == 0
	}
	return f.unwrap(newScanner(f.metered(raw, 0), buffer)), nil
}

// hold closes closer along with the input, or at once if that has happened.
func (f *File) hold(closer io.Closer) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.closed {
		_ = closer.Close() // reading it will fail
		return
	}
	f.held = append(f.held, closer)
}

// LetGo stops the work behind a scanner of the file, ahead of Close, and returns its buffer.
func (f *File) LetGo(text *Scanner) (buffer []byte) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if i := slices.Index(f.held, text.closer); i >= 0 {
		f.held = slices.Delete(f.held, i, i+1)
		_ = text.closer.Close() // nothing more is wanted from it
	}
	return text.buffer
}

// Close ends all reading of the file, which may be nil. It may be called from any goroutine.
func (f *File) Close() (err error) {
	if f == nil {
		return nil
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, closer := range f.held {
		err = errors.Join(err, closer.Close())
	}
	f.held, f.closed = nil, true
	return err
}
