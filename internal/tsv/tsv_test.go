package tsv

import (
	"io"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/lines"
	"gapscan/internal/lines/linestest"
)

func plain(w io.Writer) *lines.Writer   { return NewWriter(w, lines.Layout{}) }
func withSeq(w io.Writer) *lines.Writer { return NewWriter(w, lines.Layout{WithSeq: true}) }

func TestTable(t *testing.T) {
	const header = "#seq start end type period copy_len gap_len class exponent"
	dna := linestest.Record("s", []byte("GTCCACGTTTAC"), core.DNA)
	text := linestest.Record("t", []byte("\x00%\xff\"x\x00%\xff\""), core.Text)
	repeat := core.Feature{Start: 1, End: 9, Period: 5, Type: core.Mirror, Class: core.Semiperiodic}
	run := core.Feature{Start: 7, End: 10, Period: 1, Type: core.Run, Class: core.NoClass}
	for name, c := range map[string]struct{ got, want string }{
		"nothing found": {linestest.Text(t, plain, dna), header + "\n"},
		"a repeat and a run": {
			linestest.Text(t, plain, dna, repeat, run),
			header + "\ns 1 9 mirror 5 3 2 semiperiodic 1.6000\ns 7 10 run 1 1 0 . 3.0000\n",
		},
		"a run's unit, and a copy across the origin": {
			linestest.Text(t, withSeq, dna, run, core.Feature{Start: 10, End: 20, Period: 6}),
			header + " copy_seq\ns 7 10 run 1 1 0 . 3.0000 T\ns 10 20 direct 6 4 2 ordinary 1.6666 ACGT\n",
		},
		"a copy whose last letter is past the origin": {
			linestest.Text(t, withSeq, dna, core.Feature{Start: 9, End: 18, Period: 5}),
			header + " copy_seq\ns 9 18 direct 5 4 1 ordinary 1.8000 TACG\n",
		},
		"a blank in a diverged copy": {
			linestest.Text(t, withSeq, linestest.Record("s", []byte("AC TACGGT"), core.DNA),
				core.Feature{End: 9, Period: 4, Class: core.NoClass, Detail: &core.Detail{CopyLen: 4}}),
			header + " copy_seq\ns 0 9 direct 4 4 0 . 2.2500 ACNT\n",
		},
		"any bytes": {
			linestest.Text(t, withSeq, text, core.Feature{End: 9, Period: 5}),
			header + " copy_seq\nt 0 9 direct 5 4 1 ordinary 1.8000 \x00%\xff\"\n",
		},
	} {
		if want := strings.ReplaceAll(c.want, " ", "\t"); c.got != want {
			t.Errorf("%s:\ngot  %q\nwant %q", name, c.got, want)
		}
	}
}

func BenchmarkTSV(b *testing.B) { linestest.Benchmark(b, plain, false) }
