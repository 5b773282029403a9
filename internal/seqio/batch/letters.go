package batch

import (
	"strings"

	"github.com/biogo/biogo/alphabet"

	"gapscan/internal/core"
	"gapscan/internal/seqio/pack"
	"gapscan/internal/seqio/stream"
)

// kind says what a byte of a sequence line is.
type kind uint8

const (
	letter kind = iota
	blank
	other // takes up no position, or is an error
)

// Letters is an alphabet as the reader needs it.
type Letters struct {
	kinds   [256]kind
	stored  [256]byte          // what a byte-wide alphabet keeps for each byte
	classes [other]*pack.Class // the DNA letters and blanks
}

// NewLetters returns the table of an alphabet. With maskLowercase its lower-case letters are blanks.
func NewLetters(of core.Alphabet, maskLowercase bool) *Letters {
	table := new(Letters)
	for i := range table.kinds {
		b := byte(i)
		lower := 'a' <= b && b <= 'z'
		if table.stored[b] = b; lower && of != core.Text {
			table.stored[b] -= 'a' - 'A'
		}
		if table.kinds[b] = kindOf(table.stored[b], of); lower && maskLowercase && table.kinds[b] == letter {
			table.kinds[b] = blank
		}
	}
	for wanted := range other {
		table.classes[wanted] = pack.NewClass(func(b byte) bool { return table.kinds[b] == wanted })
	}
	return table
}

// Has reports whether b takes up a position, as a letter or as a blank.
func (l *Letters) Has(b byte) bool { return l.kinds[b] != other }

// kindOf classifies a byte, which is in upper case unless the alphabet is Text.
func kindOf(b byte, of core.Alphabet) kind {
	in := func(a alphabet.Alphabet) bool { return a.IsValid(alphabet.Letter(b)) }
	switch {
	case stream.IsSpace(b):
		return other
	case of == core.Text:
		return letter
	case b == 'X' || IsPunctuationBlank(b):
		return blank
	case of == core.DNA && (in(alphabet.DNA) || in(alphabet.RNA)):
		return letter
	case of == core.DNA && in(alphabet.DNAredundant):
		return blank
	case of == core.Protein && strings.IndexByte("BJZ", b) >= 0:
		return blank
	case of == core.Protein && (in(alphabet.Protein) || b == 'U' || b == 'O'):
		return letter
	}
	return other
}

// IsPunctuationBlank reports whether b is a gap or stop sign.
func IsPunctuationBlank(b byte) bool { return b == '-' || b == '.' || b == '*' }
