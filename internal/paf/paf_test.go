package paf

import (
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
	"gapscan/internal/lines"
	"gapscan/internal/lines/linestest"
)

func plain(w io.Writer) *lines.Writer { return NewWriter(w, lines.Layout{}) }

func TestLines(t *testing.T) {
	record := linestest.Record("s", []byte("GGATCCGTTACAAAAAGTAACGCATCC"), core.DNA)
	for want, f := range map[string]core.Feature{
		"s 27 0 11 - s 27 16 27 10 11 255 NM:i:1 id:Z:s:1:inverted_c11_g5 cg:Z:6=1X4=\n": {End: 27, Period: 16, Type: core.Inverted, Mismatches: 1},
		"s 27 2 5 + s 27 23 26 3 3 255 NM:i:0 id:Z:s:3:direct_c3_g18 cg:Z:3=\n":          {Start: 2, End: 26, Period: 21},
	} {
		if got := linestest.Text(t, plain, record, f); got != strings.ReplaceAll(want, " ", "\t") {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

var cigarStep = regexp.MustCompile(`(\d+)(.)`)

// replay checks a line's CIGAR against the letters, and returns how many of each copy it covers.
func replay(t *testing.T, line string, letters []byte) (left, right int) {
	fields := strings.Fields(line)
	number := func(text string) int {
		n, _ := strconv.Atoi(text)
		return n
	}
	query, target := letters[number(fields[2]):number(fields[3])], letters[number(fields[7]):number(fields[8])]
	if fields[4] == "-" {
		query = wordgen.ReverseComplement(query)
	}
	equal, columns := 0, 0
	for _, step := range cigarStep.FindAllStringSubmatch(fields[14], -1) {
		for range number(step[1]) {
			op := step[2]
			if (op == "=" || op == "X") && (query[left] == target[right]) != (op == "=") {
				t.Fatalf("%s does not replay", line)
			}
			left, right = left+strings.Count("=XI", op), right+strings.Count("=XD", op)
			equal, columns = equal+strings.Count("=", op), columns+1
		}
	}
	if left != len(query) || right != len(target) || left == 0 || right == 0 || equal != number(fields[9]) || columns != number(fields[10]) {
		t.Fatalf("%s has wrong bounds or counts", line)
	}
	return left, right
}

func TestAlignmentsReplayWhereverTheOriginCutsThem(t *testing.T) {
	const first, second, cigar = "ACGTTGGGCATCAGA", "ACCTTCATTTCAGA", "2=1X2=3I3=2D4="
	for _, kind := range []core.Type{core.Direct, core.Inverted} {
		word := []byte(second)
		if kind == core.Inverted {
			word = wordgen.ReverseComplement(word)
		}
		word = slices.Concat([]byte(first+"CCC"), word, []byte("GG"))
		for start := range len(word) {
			letters := slices.Concat(word[len(word)-start:], word[:len(word)-start])
			record := linestest.Record("s", letters, core.DNA)
			record.Circular = true
			text := linestest.Text(t, plain, record, core.Feature{
				Start: start, End: start + len(word) - 2, Period: len(first) + 3, Type: kind,
				Detail: &core.Detail{CopyLen: len(first), GapLen: 3, Cigar: []byte(cigar)},
			})
			left, right := 0, 0
			for line := range strings.Lines(text) {
				l, r := replay(t, line, letters)
				left, right = left+l, right+r
			}
			if left != len(first) || right != len(second) {
				t.Errorf("%v at %d: the lines cover %d and %d letters:\n%s", kind, start, left, right, text)
			}
		}
	}
}
