package fastq_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"gapscan/internal/seqio"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

func TestQualityMayBeWrappedInItsOwnWay(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	var want []seqiotest.Record
	for i := range 300 {
		letters := seqiotest.RandomLetters(rng, 1+rng.IntN(200), "ACGT")
		quality := seqiotest.RandomLetters(rng, len(letters), "@@++I5")
		want = append(want, seqiotest.R(fmt.Sprint("r", i), letters))
		fmt.Fprintf(&text, "@r%d\n%s+\n%s", i, seqiotest.Wrap(letters, 1+rng.IntN(250)), seqiotest.Wrap(quality, 1+rng.IntN(40)))
	}
	seqiotest.EachSaving(t, text.String(), seqio.Options{}, func(got seqiotest.Outcome) { got.Expect(t, want...) })
}

func TestShortQualityNeverSwallowsRecords(t *testing.T) {
	for _, next := range []string{"@b\nAC\n+\n@I\n", "@b x\nAC\nGN\n+b x\nII\nII\n", "@b\n\n+\n\n"} {
		// For some of these lengths the lines that follow add up exactly.
		for missing := 1; missing < 3*len(next); missing++ {
			text := "@a\n" + strings.Repeat("A", 3+missing) + "\n+\nIII\n" + strings.Repeat(next, 4)
			seqiotest.ReadText(t, text, seqio.Options{}, format.DefaultLimits).ExpectError(t, "line")
		}
	}
}
