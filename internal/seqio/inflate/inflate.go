// Package inflate decodes DEFLATE (RFC 1951). A genome compresses into millions of
// short matches, on which the libraries, taking their input a byte at a time, spend
// longer than the scan takes. This decoder loads a word a symbol and copies in words.
package inflate

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

const (
	historyLen = 32 << 10
	outputEnd  = historyLen + 96<<10 // no symbol starts past here
	maxMatch   = 258
	copyStep   = 16
	longMatch  = 2 * copyStep
	wordLen    = 8

	// Lookahead is more than the longest block header, and the least size of the input's buffer.
	Lookahead = 1024
)

// ErrCorrupt reports data that is not DEFLATE.
var ErrCorrupt = errors.New("invalid compressed data")

type phase uint8

const (
	betweenBlocks phase = iota
	inStoredBlock
	inCodedBlock
)

// Reader decodes one stream, and takes nothing past its end from the input. Call Reset first.
type Reader struct {
	state
	literals, distances table
	tail                [2 * Lookahead]byte // the input's last bytes, then zeros
	window              [outputEnd + maxMatch + copyStep]byte
}

type state struct {
	in *bufio.Reader
	// src is what in has buffered, or tail. Decoding may run into tail's zeros, which
	// saves a check for each symbol; release finds out afterwards.
	src       []byte
	available int // how much of src is input
	pos       int
	bits      uint64 // taken from src but not used; above bitCount, zeros or the bits that follow
	bitCount  uint

	phase         phase
	lastBlock     bool
	storedLeft    int
	read, written int // in window
	err           error
}

// Reset starts on a new stream.
func (r *Reader) Reset(in *bufio.Reader) { r.state = state{in: in} }

func (r *Reader) Read(p []byte) (int, error) {
	for r.read == r.written {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.step()
	}
	n := copy(p, r.window[r.read:r.written])
	r.read += n
	return n, nil
}

// step decodes a block's header, or as much of a block as input and window allow.
func (r *Reader) step() (err error) {
	if r.phase == betweenBlocks && r.lastBlock {
		return io.EOF
	}
	if r.written >= outputEnd {
		r.written = copy(r.window[:], r.window[r.written-historyLen:r.written])
		r.read = r.written
	}
	r.acquire()
	switch r.phase {
	case betweenBlocks:
		err = r.readBlockHeader()
	case inStoredBlock:
		err = r.copyStored()
	case inCodedBlock:
		err = r.decodeSymbols()
	}
	if !r.release() {
		r.written = r.read
		return io.ErrUnexpectedEOF
	}
	return err
}

// acquire points src at no fewer than Lookahead bytes. A read error looks like the end of the input.
func (r *Reader) acquire() {
	if r.src, _ = r.in.Peek(Lookahead); len(r.src) == Lookahead {
		r.src, _ = r.in.Peek(r.in.Buffered())
	}
	r.available, r.pos = len(r.src), 0
	if r.available < Lookahead {
		clear(r.tail[copy(r.tail[:], r.src):])
		r.src = r.tail[:r.available+Lookahead]
	}
}

// release takes from the input the bytes that were used, and reports whether it had that many.
func (r *Reader) release() bool {
	used := r.pos - int(r.bitCount/8)
	r.bitCount %= 8
	r.bits &= 1<<r.bitCount - 1
	_, _ = r.in.Discard(min(used, r.available)) // they are buffered
	return used <= r.available
}

// refill makes bitCount at least 56.
func (r *Reader) refill() {
	r.bits |= binary.LittleEndian.Uint64(r.src[r.pos:]) << r.bitCount
	r.pos += int(63-r.bitCount) / 8
	r.bitCount |= 56
}

func (r *Reader) take(n uint) int {
	r.refill()
	value := r.bits & (1<<n - 1)
	r.bits >>= n
	r.bitCount -= n
	return int(value)
}

func (r *Reader) copyStored() error {
	if r.storedLeft > 0 && r.available == 0 {
		return io.ErrUnexpectedEOF
	}
	r.pos = copy(r.window[r.written:outputEnd], r.src[:min(r.storedLeft, r.available)])
	r.written += r.pos
	if r.storedLeft -= r.pos; r.storedLeft == 0 {
		r.phase = betweenBlocks
	}
	return nil
}

// decodeSymbols is the hot loop, so it keeps the state in locals. One refill covers a
// whole match, which takes at most 48 bits.
func (r *Reader) decodeSymbols() (err error) {
	src, pos, bits, bitCount, out := r.src, r.pos, r.bits, r.bitCount, r.written
	for pos+wordLen <= len(src) && out < outputEnd {
		bits |= binary.LittleEndian.Uint64(src[pos:pos+wordLen]) << (bitCount & 63)
		pos += int(63-bitCount) >> 3
		bitCount |= 56

		symbol := r.literals.lookup(bits)
		length := symbol.value(bits)
		bits >>= symbol.totalBits()
		bitCount -= symbol.totalBits()
		if symbol&isLiteral != 0 {
			r.window[out] = byte(length)
			out++
			continue
		}
		if symbol&isMatch == 0 {
			if r.phase = betweenBlocks; symbol&isEnd == 0 {
				err = ErrCorrupt
			}
			break
		}

		symbol = r.distances.lookup(bits)
		distance := symbol.value(bits)
		bits >>= symbol.totalBits()
		bitCount -= symbol.totalBits()
		from, end := out-distance, out+length
		if symbol&isMatch == 0 || from < 0 {
			err = ErrCorrupt
			break
		}
		switch {
		case length > longMatch && distance < length:
			repeat(r.window[from:end], distance)
		case distance >= copyStep:
			for ; out < end; out, from = out+copyStep, from+copyStep {
				*(*[copyStep]byte)(r.window[out : out+copyStep]) = [copyStep]byte(r.window[from : from+copyStep])
			}
		default:
			for ; out < end; out, from = out+1, from+1 {
				r.window[out] = r.window[from]
			}
		}
		out = end
	}
	r.pos, r.bits, r.bitCount, r.written = pos, bits, bitCount, out
	return err
}

// repeat fills text with its first period bytes, doubling them each time. In a run
// of N, each step of a plain copy would wait for the one before.
func repeat(text []byte, period int) {
	for filled := period; filled < len(text); filled *= 2 {
		copy(text[filled:], text[:filled])
	}
}
