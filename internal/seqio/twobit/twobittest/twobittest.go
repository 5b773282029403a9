// Package twobittest writes 2bit files for tests and benchmarks.
package twobittest

import (
	"encoding/binary"
	"strings"
)

// Record is a named sequence. Any letter but ACGT is an N, and lower case is kept.
type Record struct{ Name, Letters string }

// Encode returns records as a 2bit file of version 0 or 1.
func Encode(order binary.AppendByteOrder, version int, records ...Record) []byte {
	file := appendNumbers(nil, order, 0x1A412743, version, len(records), 0)
	offset := len(file)
	for _, r := range records {
		offset += 1 + len(r.Name) + 4<<version
	}
	var bodies []byte
	for _, r := range records {
		file = append(append(file, byte(len(r.Name))), r.Name...)
		if version == 0 {
			file = appendNumbers(file, order, offset+len(bodies))
		} else {
			file = order.AppendUint64(file, uint64(offset+len(bodies)))
		}
		bodies = appendNumbers(bodies, order, len(r.Letters))
		bodies = appendBlocks(bodies, order, r.Letters, func(b byte) bool { return code(b) < 0 })
		bodies = appendBlocks(bodies, order, r.Letters, func(b byte) bool { return b >= 'a' })
		bodies = appendNumbers(bodies, order, 0)
		for i := range len(r.Letters) {
			if i%4 == 0 {
				bodies = append(bodies, 0)
			}
			bodies[len(bodies)-1] |= byte(max(code(r.Letters[i]), 0)) << (6 - i%4*2)
		}
	}
	return append(file, bodies...)
}

func code(letter byte) int { return strings.IndexByte("tcag", letter|0x20) }

func appendNumbers(dst []byte, order binary.AppendByteOrder, numbers ...int) []byte {
	for _, n := range numbers {
		dst = order.AppendUint32(dst, uint32(n))
	}
	return dst
}

func appendBlocks(dst []byte, order binary.AppendByteOrder, letters string, inBlock func(byte) bool) []byte {
	var starts, sizes []int
	for i := range len(letters) {
		if !inBlock(letters[i]) {
			continue
		}
		if i == 0 || !inBlock(letters[i-1]) {
			starts, sizes = append(starts, i), append(sizes, 0)
		}
		sizes[len(sizes)-1]++
	}
	return appendNumbers(appendNumbers(appendNumbers(dst, order, len(starts)), order, starts...), order, sizes...)
}
