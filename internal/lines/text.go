package lines

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// quads holds the four digits of each number below 10,000 as bytes of 0 to 9, the first one lowest.
var quads = func() (table [10000]uint32) {
	for i := 1; i < len(table); i++ {
		table[i] = table[i/10]>>8 | uint32(i%10)<<24
	}
	return table
}()

const (
	asciiZeros = 0x30303030
	numberRoom = 16 // bytes that AppendNumber may store to
)

// AppendNumber appends n, which must not be negative, in decimal and then the byte
// after. A row is mostly numbers, so this stores digits by the word and without a loop.
func AppendNumber(dst []byte, n int, after byte) []byte {
	// The common cases make no call, not even to grow dst, which spares them saving registers.
	if uint(n) >= 1e8 || cap(dst)-len(dst) < numberRoom {
		return appendRareNumber(dst, n, after)
	}
	room := dst[len(dst) : len(dst)+numberRoom]
	leading, tail, tailLen := uint32(n), uint64(after), 1
	if n >= 1e4 {
		leading, tail, tailLen = leading/1e4, uint64(quads[leading%1e4]|asciiZeros), 5
	}
	zeroBits := bits.TrailingZeros32(quads[leading]|1<<24) & 24
	binary.LittleEndian.PutUint64(room, (uint64(quads[leading]|asciiZeros)|tail<<32)>>zeroBits)
	length := 4 - zeroBits>>3 + tailLen
	room[(length-1)&(numberRoom-1)] = after
	return dst[:len(dst)+length]
}

func appendRareNumber(dst []byte, n int, after byte) []byte {
	if n < 1e8 {
		return AppendNumber(slices.Grow(dst, numberRoom), n, after)
	}
	dst = AppendNumber(dst, n/1e4, 0)
	return append(appendFourDigits(dst[:len(dst)-1], uint(n%1e4)), after)
}

func appendFourDigits(dst []byte, n uint) []byte {
	return binary.LittleEndian.AppendUint32(dst, quads[n]|asciiZeros)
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
