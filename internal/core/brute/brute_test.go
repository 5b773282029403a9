package brute

import (
	"fmt"
	"testing"

	"gapscan/internal/core"
)

// In the picture of a diagonal, = is a match, x a mismatch and N a blank.
func TestRowsOfADiagonal(t *testing.T) {
	for picture, want := range map[string]string{
		"xx======xx":         "2-8:0",        // a perfect repeat stays as it is
		"xx===x===xx":        "2-9:1",        // two halves join
		"xx=x======xx":       "4-10:0",       // a match does not pay for a mismatch
		"xx==x======xx":      "5-11:0",       // nor do two: of equals, the shortest
		"xx===x======xx":     "2-12:1",       // three do
		"xxx====xxx":         "2-7:1",        // the least length takes in a mismatch: of equals, the first
		"=====xx=====":       "0-12:2",       // hits that touch are one locus
		"=====xxx=====":      "0-5:0 8-13:0", // those that do not are two
		"=====N=====":        "0-5:0 6-11:0",
		"==N===xx":           "",
		"====x====x====x===": "0-18:3",
	} {
		var pairs []pair
		for _, mark := range picture {
			pairs = append(pairs, map[rune]pair{'=': equal, 'x': unequal, 'N': blank}[mark])
		}
		got := ""
		eachLocus(pairs, 5, 1, func(locus core.Span) {
			row, mismatches := bestStretch(pairs, locus, 5)
			got += fmt.Sprintf(" %d-%d:%d", row.Start, row.End, mismatches)
		})
		if got != "" {
			got = got[1:]
		}
		if got != want {
			t.Errorf("%s has the rows %q, want %q", picture, got, want)
		}
	}
}
