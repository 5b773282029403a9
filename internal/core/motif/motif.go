// Package motif names a tandem repeat's unit the same way wherever the repeat
// starts and on whichever strand it is read.
package motif

import (
	"bytes"
	"slices"

	"github.com/biogo/biogo/alphabet"
)

var complements = alphabet.DNA.ComplementTable()

// ReverseComplement turns a word of A, C, G and T into its other strand, in place.
func ReverseComplement(word []byte) {
	slices.Reverse(word)
	for i, base := range word {
		word[i] = byte(complements[base])
	}
}

// Canonical returns the first, in alphabetical order, of the rotations of a unit
// of A, C, G and T and of its reverse complement. It takes linear time.
func Canonical(unit []byte) []byte {
	other := slices.Clone(unit)
	ReverseComplement(other)
	return slices.MinFunc([][]byte{leastRotation(unit), leastRotation(other)}, bytes.Compare)
}

// leastRotation keeps two candidate starts. Where they first differ, after some
// equal letters, the loser and that many starts after it are beaten.
func leastRotation(word []byte) []byte {
	n := len(word)
	best, rival := 0, 1
	for equal := 0; rival < n && equal < n; {
		switch a, b := word[(best+equal)%n], word[(rival+equal)%n]; {
		case a == b:
			equal++
		case a < b:
			rival, equal = rival+equal+1, 0
		default:
			best = max(best+equal+1, rival)
			rival, equal = best+1, 0
		}
	}
	return slices.Concat(word[best:], word[:best])
}
