package format

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"gapscan/internal/core"
	"gapscan/internal/seqio/batch"
)

// MaxThreads is how many threads share a record. Beyond it they wait for memory, and for each other.
const MaxThreads = 8

// slicesPerThread lets the others go on while the thread that joins waits for a new page.
const slicesPerThread = 4

// sliceReader reads on in a long DNA record of a plain file, on several threads.
//
// A letter's position depends on all the line ends before it, so each thread reads and packs
// a slice of the file as if it began a record. Whoever finishes the slice that is due joins
// it to the record, with those that wait behind it. The first byte that is no letter, blank or
// line end stops the work: it is the next header, or something for ReadLines to judge.
type sliceReader struct {
	in      *Input
	start   int64
	buffers [][]byte // one for each thread
	ring    []slice

	mutex            sync.Mutex
	room             sync.Cond // in the ring
	taken, joined    int       // slices
	joining, stopped bool

	// Only the thread that joins touches these.
	end  int64
	last byte
	err  error
}

// slice is a part of the file, packed up to the first byte that stops the work.
type slice struct {
	letters         batch.Batch
	consumed, lines int
	last            byte // that was consumed
	whole, ready    bool
	err             error
}

// read starts at a letter, moves the input's text past all that it took, and returns the last byte of that.
func (r *sliceReader) read(in *Input) (last byte, err error) {
	if r.ring == nil {
		for range min(in.Threads, MaxThreads) {
			r.buffers = append(r.buffers, make([]byte, in.Limits.BufferLen+1))
		}
		r.ring = make([]slice, slicesPerThread*len(r.buffers))
	}
	*r = sliceReader{in: in, start: in.Text.Offset(), end: in.Text.Offset(), buffers: r.buffers, ring: r.ring}
	r.room.L = &r.mutex
	for i := range r.ring {
		r.ring[i].ready = false
	}
	var helpers sync.WaitGroup
	for _, buffer := range r.buffers[1:] {
		helpers.Go(func() { r.work(buffer) })
	}
	r.work(r.buffers[0])
	helpers.Wait()
	in.File.Move(in.Text, r.end)
	return r.last, r.err
}

func (r *sliceReader) work(buffer []byte) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for !r.stopped {
		if r.taken-r.joined == len(r.ring) {
			r.room.Wait()
			continue
		}
		s, offset := &r.ring[r.taken%len(r.ring)], r.start+int64(r.taken)*int64(len(buffer)-1)
		r.taken++
		r.mutex.Unlock()
		s.fill(r.in, buffer, offset)
		r.mutex.Lock()
		if s.ready = true; !r.joining {
			r.joinReady()
		}
	}
}

// joinReady is called with the mutex held, and lets go of it while it copies.
func (r *sliceReader) joinReady() {
	r.joining = true
	for s := &r.ring[r.joined%len(r.ring)]; s.ready && !r.stopped; s = &r.ring[r.joined%len(r.ring)] {
		r.mutex.Unlock()
		r.err = r.join(s)
		r.mutex.Lock()
		s.ready, r.stopped = false, !s.whole || r.err != nil
		r.joined++
		r.room.Broadcast()
	}
	r.joining = false
}

func (r *sliceReader) join(s *slice) error {
	if s.err != nil || s.consumed == 0 {
		return s.err
	}
	r.end, r.last = r.end+int64(s.consumed), s.last
	r.in.Text.Line += s.lines
	if err := r.in.Batch.Join(&s.letters); err != nil {
		return err
	}
	return r.in.grown(s.letters.Len())
}

// fill reads the slice at offset. The buffer's last byte looks into the next slice, for the LF of a CRLF.
func (s *slice) fill(in *Input, buffer []byte, offset int64) {
	s.letters.Reset(core.DNA)
	s.consumed, s.lines, s.whole = 0, 0, false
	n, err := in.File.ReadAt(buffer, offset)
	if s.err = nil; err != nil && !errors.Is(err, io.EOF) {
		s.err = err
		return
	}
	text := buffer[:min(n, len(buffer)-1)]
	for s.consumed < len(text) {
		if rest := buffer[s.consumed:n]; rest[0] == '\n' || bytes.HasPrefix(rest, []byte("\r\n")) {
			s.lines += bytes.Count(rest[:1], []byte("\n"))
			s.consumed++
			continue
		}
		consumed, lines, err := s.letters.Append(text[s.consumed:], in.Letters)
		if s.err = err; consumed == 0 {
			break
		}
		s.consumed, s.lines = s.consumed+consumed, s.lines+lines
	}
	if s.consumed > 0 {
		s.last, s.whole = text[s.consumed-1], s.consumed == len(buffer)-1
	}
}
