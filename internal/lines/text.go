package lines

import (
	"encoding/binary"
	"strconv"
)

// A row is mostly numbers, so they are made and stored a word of digits at a time, without a loop.

// quads holds the four digits of each number below 10,000, the first one lowest.
var quads = func() (table [10000]uint32) {
	table[0] = 0x30303030
	for i := 1; i < len(table); i++ {
		table[i] = table[i/10]>>8 | uint32('0'+i%10)<<24
	}
	return table
}()

// leadingZeros counts those among the first three of n's four digits.
func leadingZeros(n uint32) int { return int((n-10)>>31 + (n-100)>>31 + (n-1000)>>31) }

// Number is a number in decimal, for a row that holds it more than once.
type Number struct {
	low, high uint64
	len       int
}

// maxNumber is far beyond any position in a sequence that fits in memory.
const maxNumber = 1e12 - 1

// NumberOf takes a position or a length.
func NumberOf(n int) Number {
	if n < 1e4 {
		zeros := leadingZeros(uint32(n))
		return Number{uint64(quads[n] >> (8 * zeros & 31)), 0, 4 - zeros}
	}
	if n < 1e8 {
		first := uint32(n) / 1e4
		zeros := leadingZeros(first)
		return Number{(uint64(quads[first]) | uint64(quads[uint32(n)-first*1e4])<<32) >> (8 * zeros & 31), 0, 8 - zeros}
	}
	first, rest := uint32(n/1e8), uint32(n%1e8)
	zeros, last := leadingZeros(first), uint64(quads[rest/1e4])|uint64(quads[rest%1e4])<<32
	return Number{uint64(quads[first]>>(8*zeros&31)) | last<<((32-8*zeros)&63), last >> ((32 + 8*zeros) & 63), 12 - zeros}
}

// AppendTo appends n and then the byte after.
func (n Number) AppendTo(dst []byte, after byte) []byte {
	dst = append(dst, "room for sixteen"...)
	room := dst[len(dst)-16:]
	binary.LittleEndian.PutUint64(room, n.low)
	binary.LittleEndian.PutUint64(room[8:], n.high)
	room[n.len&15] = after
	return dst[:len(dst)-15+n.len]
}

// AppendNumber appends n, which must not be negative, in decimal and then the byte after.
func AppendNumber(dst []byte, n int, after byte) []byte {
	if n > maxNumber {
		return append(strconv.AppendInt(dst, int64(n), 10), after)
	}
	return NumberOf(n).AppendTo(dst, after)
}

func appendFourDigits(dst []byte, n uint) []byte {
	return binary.LittleEndian.AppendUint32(dst, quads[n])
}

// Word is a text of at most 16 bytes that is appended without a call.
type Word struct {
	bytes [16]byte
	len   int
}

// Words returns a Word for each text with suffix added.
func Words(texts []string, suffix string) []Word {
	words := make([]Word, len(texts))
	for i, text := range texts {
		words[i].len = len(text + suffix)
		copy(words[i].bytes[:words[i].len], text+suffix)
	}
	return words
}

// AppendTo appends w to dst.
func (w *Word) AppendTo(dst []byte) []byte { return append(dst, w.bytes[:]...)[:len(dst)+w.len] }
