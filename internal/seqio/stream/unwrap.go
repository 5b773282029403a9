package stream

import (
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gapscan/internal/seqio/decompress"
)

// maxLayers allows for a compressed file that a download or a script compressed again.
const maxLayers = 3

// lzmaMagic would pass for a bracket in UTF-16.
const lzmaMagic = "\x5d\x00\x00"

// unwrap peels compression and wide encodings off raw, and returns a scanner of the text inside.
func (f *File) unwrap(raw *Scanner) *Scanner {
	text := raw
	for layer := range maxLayers {
		format := decompress.Detect(text.Peek(decompress.MagicLen))
		if format == decompress.None {
			break
		}
		if layer == 0 {
			f.compression = format
		}
		f.seekable = f.seekable && layer == 0 && format == decompress.BGZF
		text = f.decompressed(format, text.remainder(), text.buffer)
	}
	if wide := detectEncoding(text.Peek(8)); wide != nil {
		f.seekable = false
		text = newScanner(wide.NewDecoder().Reader(text.remainder()), text.buffer)
	}
	return text
}

func (f *File) decompressed(format decompress.Format, raw io.Reader, buffer []byte) *Scanner {
	plain := decompress.NewReader(format, raw, f.threads)
	text := newScanner(plain, buffer)
	text.closer = plain
	f.hold(plain)
	return text
}

// detectEncoding knows UTF-16 and UTF-32 by a byte-order mark, or by the zeros around a
// first character that is ASCII and a second that is possible. It returns nil for anything else.
func detectEncoding(head []byte) encoding.Encoding {
	opens := func(first uint32) bool {
		return first == 0xfeff || first <= '~' && (first > ' ' || IsSpace(byte(first)))
	}
	follows := func(second uint32) bool { return second != 0 && second <= utf8.MaxRune }
	wide := func(order binary.ByteOrder) bool {
		return len(head) >= 4 && opens(order.Uint32(head)) && (len(head) < 8 || follows(order.Uint32(head[4:])))
	}
	narrow := func(order binary.ByteOrder) bool {
		return len(head) >= 2 && opens(uint32(order.Uint16(head))) && (len(head) < 4 || order.Uint16(head[2:]) != 0)
	}
	switch {
	case bytes.HasPrefix(head, []byte(lzmaMagic)):
		return nil
	case wide(binary.LittleEndian):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case wide(binary.BigEndian):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case narrow(binary.LittleEndian):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case narrow(binary.BigEndian):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
