package stream

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
)

// Scanner is a buffer over text that counts lines. A read error looks like the end
// of the text, so whoever meets the end must look at Fault.
type Scanner struct {
	Line  int   // counted from 1; 0 in a binary file
	Fault error // what ended the text early

	source     io.Reader
	closer     io.Closer // stops source, if it works ahead
	buffer     []byte
	start, end int   // buffer[start:end] is unread
	passed     int64 // the offset of buffer[0] in the text
	ended      bool
}

func newScanner(source io.Reader, buffer []byte) *Scanner {
	return &Scanner{source: source, buffer: buffer, Line: 1}
}

// Window returns the unread bytes at hand, which are none only at the end.
func (s *Scanner) Window() []byte {
	if s.start == s.end {
		s.fill(1)
	}
	return s.buffer[s.start:s.end]
}

// AtEnd reports whether no text is left.
func (s *Scanner) AtEnd() bool { return len(s.Window()) == 0 }

// EndsWithin reports whether the text is known to end, whole, within n bytes.
func (s *Scanner) EndsWithin(n int) bool { return s.ended && s.Fault == nil && s.end-s.start <= n }

// Peek returns the next n bytes, or fewer at the end or if the buffer is smaller.
func (s *Scanner) Peek(n int) []byte {
	if s.end-s.start < n {
		s.fill(min(n, len(s.buffer)))
	}
	return s.buffer[s.start:min(s.start+n, s.end)]
}

func (s *Scanner) fill(n int) {
	s.passed += int64(s.start)
	s.start, s.end = 0, copy(s.buffer, s.buffer[s.start:s.end])
	for s.end < n && !s.ended {
		read, err := s.source.Read(s.buffer[s.end:])
		s.end += read
		if s.ended = err != nil; s.ended && !errors.Is(err, io.EOF) {
			s.Fault = err
		}
	}
}

// Skip passes n bytes that Window or Peek returned.
func (s *Scanner) Skip(n int) { s.start += n }

// Discard passes up to n bytes without counting lines, and reports whether there were that many.
func (s *Scanner) Discard(n int64) bool {
	for n > 0 && len(s.Window()) > 0 {
		step := min(n, int64(s.end-s.start))
		s.Skip(int(step))
		n -= step
	}
	return n == 0
}

// ReadFull fills p without counting lines, and reports whether there were that many bytes.
func (s *Scanner) ReadFull(p []byte) bool {
	for len(p) > 0 && !s.AtEnd() {
		n := copy(p, s.Window())
		s.Skip(n)
		p = p[n:]
	}
	return len(p) == 0
}

// Offset returns the place of the next byte in the text.
func (s *Scanner) Offset() int64 { return s.passed + int64(s.start) }

// SkipPrefix passes prefix if it comes next.
func (s *Scanner) SkipPrefix(prefix string) bool {
	found := string(s.Peek(len(prefix))) == prefix
	if found {
		s.Skip(len(prefix))
	}
	return found
}

// SkipSpace passes the byte of white space that comes next, or a whole CRLF, and reports whether that ended a line.
func (s *Scanner) SkipSpace() (lineEnded bool) {
	space := s.buffer[s.start]
	s.Skip(1)
	if space == '\r' {
		s.SkipPrefix("\n")
	} else if space != '\n' {
		return false
	}
	s.Line++
	return true
}

// LastLine returns the number of the line on which the bytes at hand end.
func (s *Scanner) LastLine() int {
	if s.Line == 0 {
		return 0
	}
	return s.Line + bytes.Count(s.buffer[s.start:s.end], []byte("\n"))
}

// remainder hands over everything unread, and frees the buffer for other use.
func (s *Scanner) remainder() io.Reader {
	rest := s.source
	if s.ended {
		rest = endedReader{s.Fault}
	}
	return io.MultiReader(bytes.NewReader(bytes.Clone(s.buffer[s.start:s.end])), rest)
}

type endedReader struct{ fault error }

func (e endedReader) Read([]byte) (int, error) {
	if e.fault != nil {
		return 0, e.fault
	}
	return 0, io.EOF
}

// IsSpace reports whether b is ASCII white space.
func IsSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// IsLineEnd reports whether b is CR or LF.
func IsLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// IsDigit reports whether b is a decimal digit.
func IsDigit(b byte) bool { return '0' <= b && b <= '9' }

// WordLen returns the number of bytes before the first space or control character.
func WordLen(text []byte) int {
	const ones = 0x0101010101010101
	rest := text
	for ; len(rest) >= 8; rest = rest[8:] {
		// Subtracting '!' borrows first at the first byte below it.
		word := binary.LittleEndian.Uint64(rest)
		if below := (word - '!'*ones) &^ word & (0x80 * ones); below != 0 {
			return len(text) - len(rest) + bits.TrailingZeros64(below)/8
		}
	}
	for len(rest) > 0 && rest[0] > ' ' {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
