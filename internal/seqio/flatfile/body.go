package flatfile

import (
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/stream"
)

// What a byte of a sequence line is. The first two are also the room that it takes among the letters.
const (
	layout = iota // a space or a digit of the position
	letter
	other
)

// gatherLen is how many letters are packed at a time. Groups of ten are too short for the packer.
const gatherLen = 4 << 10

// body reads sequence lines.
type body struct {
	in       *format.Input
	kinds    [256]uint8
	gathered [gatherLen]byte
	count    int
}

func newBody(in *format.Input) *body {
	b := &body{in: in}
	for i := range b.kinds {
		switch char := byte(i); {
		case char == ' ' || stream.IsDigit(char):
			b.kinds[i] = layout
		case in.Letters.Has(char) && char != terminator[0]:
			b.kinds[i] = letter
		default:
			b.kinds[i] = other
		}
	}
	return b
}

// readLine reads to the next line, or to a terminator on this one.
func (b *body) readLine() error {
	for text := b.in.Text; !text.AtEnd(); {
		if b.count == gatherLen {
			if err := b.flush(); err != nil {
				return err
			}
		}
		next := text.Window()
		next = next[:min(len(next), gatherLen-b.count)]
		n := b.gather(next)
		switch text.Skip(n); {
		case n == len(next):
		case stream.IsSpace(next[n]):
			if text.SkipSpace() {
				return nil
			}
		case string(text.Peek(len(terminator))) == terminator:
			return nil
		default:
			if err := b.in.SkipWideSpace(); err != nil {
				return err
			}
		}
	}
	return nil
}

// gather keeps the letters of text, which all fit, up to a byte of another kind, and returns its index.
func (b *body) gather(text []byte) (i int) {
	kinds, count := &b.kinds, b.count
	for i < len(text) && kinds[text[i]] != other {
		if rest := text[i:]; len(rest) >= groupLen && kinds[rest[0]] == letter && b.isGroup((*[groupLen]byte)(rest)) {
			*(*[groupLen]byte)(b.gathered[count:]) = [groupLen]byte(rest)
			count, i = count+groupLen, i+groupLen
			continue
		}
		b.gathered[count] = text[i]
		count, i = count+int(kinds[text[i]]), i+1
	}
	b.count = count
	return i
}

// groupLen is how many letters both formats write together.
const groupLen = 10

func (b *body) isGroup(g *[groupLen]byte) bool {
	k := &b.kinds
	return k[g[0]]&k[g[1]]&k[g[2]]&k[g[3]]&k[g[4]]&k[g[5]]&k[g[6]]&k[g[7]]&k[g[8]]&k[g[9]] == letter
}

// flush gives the record the letters gathered so far.
func (b *body) flush() error {
	_, _, err := b.in.Append(b.gathered[:b.count])
	b.count = 0
	return err
}
