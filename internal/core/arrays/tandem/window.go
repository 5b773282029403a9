package tandem

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// spread holds the four codes of each packed byte, one a byte.
var spread = func() (table [256]uint32) {
	for packed := range table {
		for i := range 4 {
			table[packed] |= uint32(packed>>(2*i)&3) << (8 * i)
		}
	}
	return table
}()

// unpack returns the codes of span as a Walker reads them, in the room of buffer.
func unpack(buffer *[]byte, seq *core.Seq, span core.Span) []byte {
	packed := seq.Packed[core.Margin+span.Start/4 : core.Margin+(span.End+3)/4]
	room := slices.Grow((*buffer)[:0], 4*len(packed)+align.Slack)[:4*len(packed)]
	*buffer = room
	for i, four := range packed {
		binary.LittleEndian.PutUint32(room[4*i:], spread[four])
	}
	codes := room[span.Start%4:][:span.Len()]
	for _, blank := range seq.BlanksFrom(span.Start) {
		if blank.Start >= span.End {
			break
		}
		for i := max(blank.Start, span.Start); i < min(blank.End, span.End); i++ {
			codes[i-span.Start] = align.Unmatched
		}
	}
	return codes
}

// reversed returns the codes backward, in the room of buffer.
func reversed(buffer *[]byte, codes []byte) []byte {
	n := len(codes)
	back := slices.Grow((*buffer)[:0], n+align.Slack)[:n]
	*buffer = back
	i := 0
	for ; i+8 <= n; i += 8 {
		binary.LittleEndian.PutUint64(back[i:], bits.ReverseBytes64(binary.LittleEndian.Uint64(codes[n-8-i:])))
	}
	for ; i < n; i++ {
		back[i] = codes[n-1-i]
	}
	return back
}

// repeated returns length codes of unit over and over, in the room of buffer.
func repeated(buffer *[]byte, unit []byte, length int) []byte {
	cycle := append(slices.Grow((*buffer)[:0], length+len(unit)+align.Slack), unit...)
	for len(cycle) < length {
		cycle = append(cycle, cycle[:min(len(cycle), length-len(cycle))]...)
	}
	*buffer = cycle
	return cycle
}
