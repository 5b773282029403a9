package main

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gapscan/internal/core"
	"gapscan/internal/core/arrays/tandem/tandemtest"
	"gapscan/internal/core/wordgen"
)

func init() {
	suites = append(suites,
		suite{title: "Arrays", comparisons: arrayComparisons},
		suite{title: "Arrays beside TRF", slow: true, comparisons: trfComparisons},
		suite{title: "Recall of tandem arrays", slow: true, table: tandemRecall},
		suite{title: "Chance rows of tandem arrays", slow: true, table: tandemChance})
}

const trfSettings = "2 7 7 80 10 50 2000 -h -ngs"

// runTRF allows for the status with which Debian's TRF ends a whole run.
func runTRF(file string) string {
	return "trf " + file + " " + trfSettings + " >" + theirsFile + " || test $? = 253"
}

func arrayComparisons() []comparison {
	tantan := job{"`tantan -f4`", humanXStart, "tantan -f4 " + humanXStart.name + " >" + theirsFile, []string{"tantan"}}
	one, two := gapscan("human X, 1 thread", humanX, 1, "arrays"), gapscan("human X", humanX, 2, "arrays")
	centromere := func(label string, megabases, threads int) job {
		return gapscan(label, generated("centromere", megabases, centromereWord), threads, "arrays")
	}
	satellite := generated("satellite", 4, func(n int) []byte { return wordgen.Satellite(wordgen.Seeded(1), n) })
	return []comparison{
		{"first 10 Mb of the human X, `arrays`, 1 thread", gapscan("", humanXStart, 1, "arrays"), tantan, speedup, nil},
		{"human X, `arrays`, 2 threads", two, one, speedup, nil},
		{"178 bp satellite, `arrays`, 1 thread", gapscan("", satellite, 1, "arrays"), one, timePerBase, nil},
		{"centromere, `arrays`, 40 Mb, 1 thread", centromere("", 40, 1), centromere("4 Mb", 4, 1), slowdown, nil},
		{"centromere, `arrays`, 40 Mb, 2 threads", centromere("", 40, 2), centromere("1 thread", 40, 1), speedup, nil},
		{"human X, `arrays`, memory", two, one, peakMemory, nil},
		{"centromere, `arrays`, 40 Mb, memory", centromere("", 40, 2), two, peakMemory, nil},
	}
}

func trfComparisons() []comparison {
	trf := job{"`trf " + trfSettings + "`", humanXStart, runTRF(humanXStart.name), []string{"trf"}}
	return []comparison{{"first 10 Mb of the human X, `arrays`, 1 thread", gapscan("", humanXStart, 1, "arrays"), trf, speedup, nil}}
}

// tandemFinders are scripts that print each row of tandem.fa as record, start, end and period.
var tandemFinders = [...]string{
	"gapscan arrays --type tandem --quiet --format tsv tandem.fa | tail -n +2 | cut -f 1-3,5",
	runTRF("tandem.fa") + `; awk '/^@/ {name = substr($1, 2); next} {print name, $1 - 1, $2, $3}' ` + theirsFile,
}

type tandemRow struct {
	record int
	core.Span
	period int
}

// tandemRows scans words, as records that are named by their numbers, with the first few finders.
func (b *bench) tandemRows(words [][]byte, finders int) (rows [][]tandemRow, err error) {
	if err := b.unpackWithNeeds("trf"); err != nil {
		return nil, err
	}
	err = b.create("tandem.fa", func(w *bufio.Writer) {
		for i, word := range words {
			writeFasta(w, strconv.Itoa(i), word)
		}
	})
	if err != nil {
		return nil, err
	}
	rows = make([][]tandemRow, finders)
	for i := range rows {
		table, err := b.shell(tandemFinders[i])
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(table) {
			var row tandemRow
			if _, err := fmt.Sscan(line, &row.record, &row.Start, &row.End, &row.period); err != nil {
				return nil, fmt.Errorf("reading %q: %w", line, err)
			}
			rows[i] = append(rows[i], row)
		}
	}
	return rows, nil
}

// tandemRecall gives the share of planted arrays that some row has whole, with their period.
func tandemRecall(b *bench) (string, error) {
	const trfLongest = 2000
	markdown := "| period (arrays a cell) | 0% | 3% | 6% | 9% | 12% |\n| --- |" + strings.Repeat(" ---: |", 5)
	for _, c := range []struct{ shortest, longest, arrays int }{{1, 6, 200}, {7, 100, 200}, {101, trfLongest, 50}, {trfLongest + 1, 100_000, 50}} {
		markdown += fmt.Sprintf("\n| %d to %d (%d) |", c.shortest, c.longest, c.arrays)
		finders := len(tandemFinders)
		if c.shortest > trfLongest {
			finders = 1
		}
		for percent := 0; percent <= 12; percent += 3 {
			rng, planted, words := wordgen.Seeded(c.longest+percent), make([]tandemtest.Array, c.arrays), make([][]byte, c.arrays)
			for i := range planted {
				planted[i] = tandemtest.Random(rng, c.shortest, c.longest, float64(percent)/100)
				words[i] = planted[i].Word
			}
			found, err := b.tandemRows(words, finders)
			if err != nil {
				return "", err
			}
			for i, rows := range found {
				rows = slices.DeleteFunc(rows, func(row tandemRow) bool { return !planted[row.record].IsGivenBy(row.Span, row.period) })
				rows = slices.CompactFunc(rows, func(a, b tandemRow) bool { return a.record == b.record })
				markdown += fmt.Sprintf([]string{" %d", " (%d)"}[i], 100*len(rows)/c.arrays)
			}
			markdown += " |"
		}
	}
	return markdown + "\n", nil
}

// tandemChance gives the share of random bases that lie in a row.
func tandemChance(b *bench) (string, error) {
	const length = 3_000_000
	markdown := "| 3 Mb of random bases | gapscan | TRF |\n| --- | ---: | ---: |\n"
	for _, random := range [][2]string{{"50% A and T", core.Bases}, {"80% A and T", "AAAATTTTCG"}} {
		found, err := b.tandemRows([][]byte{wordgen.Random(wordgen.Seeded(1), length, random[1])}, len(tandemFinders))
		if err != nil {
			return "", err
		}
		markdown += "| " + random[0] + " |"
		for _, rows := range found {
			slices.SortFunc(rows, func(a, b tandemRow) int { return a.Start - b.Start })
			covered, end := 0, 0
			for _, row := range rows {
				covered, end = covered+max(0, row.End-max(end, row.Start)), max(end, row.End)
			}
			markdown += fmt.Sprintf(" %.3f%% |", 100*float64(covered)/length)
		}
		markdown += "\n"
	}
	return markdown, nil
}
