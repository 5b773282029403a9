package decompress

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"sync"
)

// BGZF is defined in section 4.1 of the SAM specification: gzip members of at most
// 64 KiB that state their own length, ended by an empty one.
const (
	extraStart      = 12
	bgzfHeaderLen   = 18 // at least
	bgzfEmptyLen    = 28
	bgzfMaxPlainLen = 64 << 10

	blocksPerJob = 4
	maxJobs      = 8 // more would outrun the parser
)

var (
	errNoEOFBlock = errors.New("its end-of-file block is missing")
	errBlockLen   = errors.New("a block has the wrong length")
)

// bgzfBlockLen returns the length of the block that begins with head, or 0 if none
// does. The length is in the subfield BC, which need not be the header's only one.
func bgzfBlockLen(head []byte) int {
	if len(head) < bgzfHeaderLen {
		return 0
	}
	for fields := head[extraStart:min(extraEnd(head), len(head))]; len(fields) >= 6; {
		if string(fields[:4]) == "BC\x02\x00" {
			return int(binary.LittleEndian.Uint16(fields[4:])) + 1
		}
		fields = fields[min(4+int(binary.LittleEndian.Uint16(fields[2:])), len(fields)):]
	}
	return 0
}

// extraEnd returns where the extra field of a gzip header ends, or extraStart if head has none.
func extraEnd(head []byte) int {
	if len(head) < extraStart || string(head[:3]) != gzipMagic+"\x08" || head[3]&hasExtra == 0 {
		return extraStart
	}
	return extraStart + int(binary.LittleEndian.Uint16(head[extraStart-2:]))
}

// peekHeader returns as much of the next member as Detect can use.
func peekHeader(in *bufio.Reader) ([]byte, error) {
	head, err := in.Peek(MagicLen)
	if end := extraEnd(head); err == nil && end > len(head) {
		return in.Peek(end)
	}
	return head, err
}

// bgzfReader reads blocks for as long as they follow each other, inflating several at once.
type bgzfReader struct {
	in      *bufio.Reader
	threads int
	queue   []*bgzfJob // in stream order
	current *bgzfJob
	unread  []byte
	closed  bool  // the last block read was empty
	end     error // what follows the queue
}

// bgzfJob inflates a few blocks.
type bgzfJob struct {
	blocks, plain []byte
	in            *bufio.Reader // over blocks
	member        member
	err           error
	running       sync.WaitGroup
}

func (b *bgzfReader) Read(p []byte) (int, error) {
	for len(b.unread) == 0 {
		if b.current != nil && b.current.err != nil {
			return 0, b.current.err
		}
		b.startJobs()
		if len(b.queue) == 0 {
			return 0, b.end
		}
		b.current = b.queue[0]
		b.queue = slices.Delete(b.queue, 0, 1)
		b.current.running.Wait()
		b.unread = b.current.plain
	}
	n := copy(p, b.unread)
	b.unread = b.unread[n:]
	return n, nil
}

func (b *bgzfReader) startJobs() {
	for b.end == nil && len(b.queue) < min(max(b.threads, 1), maxJobs) {
		job := b.current
		if b.current = nil; job == nil {
			job = &bgzfJob{in: bufio.NewReaderSize(nil, bgzfMaxPlainLen)}
		}
		job.blocks = job.blocks[:0]
		for i := 0; i < blocksPerJob && b.end == nil; i++ {
			b.end = b.readBlock(job)
		}
		b.queue = append(b.queue, job)
		if b.threads > 1 {
			job.running.Go(job.inflate)
		} else {
			job.inflate()
		}
	}
}

// readBlock adds the next block to job. It returns io.EOF after the last.
func (b *bgzfReader) readBlock(job *bgzfJob) error {
	head, _ := peekHeader(b.in) // an error comes again with the next read
	length := bgzfBlockLen(head)
	switch {
	case length == 0 && b.closed:
		return io.EOF
	case length == 0 && len(head) < bgzfHeaderLen, length == 0 && Detect(head) == Gzip:
		return errNoEOFBlock
	case length == 0:
		return errHeader
	case length < bgzfEmptyLen:
		return errBlockLen
	}
	block, err := b.in.Peek(length)
	if err != nil {
		return unexpectedIfEOF(err)
	}
	job.blocks = append(job.blocks, block...)
	b.closed = binary.LittleEndian.Uint32(block[length-4:]) == 0
	_, err = b.in.Discard(length)
	return err
}

func (j *bgzfJob) inflate() {
	// One byte to spare shows blocks that inflate to more than they may.
	j.plain = slices.Grow(j.plain[:0], blocksPerJob*bgzfMaxPlainLen+1)
	for rest := j.blocks; len(rest) > 0 && j.err == nil; {
		length := bgzfBlockLen(rest)
		j.err = j.inflateBlock(rest[:length])
		rest = rest[length:]
	}
}

func (j *bgzfJob) inflateBlock(block []byte) error {
	source := bytes.NewReader(block)
	j.in.Reset(source)
	plain := j.plain
	err := j.member.start(j.in)
	for err == nil && len(plain) < cap(plain) {
		var n int
		n, err = j.member.Read(plain[len(plain):cap(plain)])
		plain = plain[:len(plain)+n]
	}
	switch {
	case errors.Is(err, io.EOF) && j.in.Buffered()+source.Len() == 0:
		j.plain = plain
		return nil
	case err == nil, errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errBlockLen
	}
	return err
}
