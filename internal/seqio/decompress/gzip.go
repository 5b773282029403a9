package decompress

import (
	"bufio"
	"errors"
	"io"
)

var errTrailingData = errors.New("other data follows it")

// gzipReader reads any chain of gzip members and BGZF blocks, such as cat makes.
type gzipReader struct {
	in      *bufio.Reader
	threads int
	member  *member
	current io.Reader
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if g.current == nil {
			if err := g.advance(); err != nil {
				return 0, err
			}
		}
		if n, err = g.current.Read(p); errors.Is(err, io.EOF) {
			g.current, err = nil, nil
		}
	}
	return n, err
}

// advance starts on the next member or run of blocks.
func (g *gzipReader) advance() error {
	head, err := peekHeader(g.in)
	switch format := Detect(head); {
	case len(head) == 0:
		return err
	case format == BGZF:
		g.current = &bgzfReader{in: g.in, threads: g.threads}
		return nil
	case format == Gzip:
		if g.member == nil {
			g.member = new(member)
		}
		g.current = g.member
		return g.member.start(g.in)
	case string(head) == gzipMagic[:1]:
		return io.ErrUnexpectedEOF
	}
	// Like gzip itself, allow the zeros that pad a file to a tape's block size.
	for {
		if b, err := g.in.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			return errTrailingData
		}
	}
}

func unexpectedIfEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
