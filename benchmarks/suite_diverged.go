package main

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"gapscan/internal/core"
	"gapscan/internal/core/diverged/divergedtest"
	"gapscan/internal/core/wordgen"
)

func init() {
	suites = append(suites,
		suite{title: "Diverged pairs", comparisons: divergedComparisons},
		suite{title: "Recall of diverged pairs", table: divergedRecall})
}

func divergedComparisons() []comparison {
	const all, ltr = "diverged --max-gap inf", "diverged --type direct --max-gap 15000"
	blastn := job{"`blastn -dust no`", ecoli, "blastn -query ecoli.fa -subject ecoli.fa -dust no -outfmt 6 >" + theirsFile, []string{"ncbi-blast+"}}
	minimap := job{"`minimap2 -DP -c`", ecoli, "minimap2 -t 1 -DP -c ecoli.fa ecoli.fa >" + theirsFile, []string{"minimap2"}}
	harvest := job{"`gt suffixerator`, `gt ltrharvest`", humanXStart,
		"gt suffixerator -db " + humanXStart.name + " -dna -suf -lcp -tis -des -ssp -sds -indexname index; gt ltrharvest -index index >" + theirsFile,
		[]string{"genometools"}}
	one := gapscan("1 thread", humanX, 1, "diverged")
	centromere := func(megabases int) job {
		word := func(n int) []byte { return wordgen.Centromere(wordgen.Seeded(1), n) }
		return gapscan("4 Mb", generated("centromere", megabases, word), 1, "diverged")
	}
	return []comparison{
		{"E. coli, `" + all + "`, 1 thread", gapscan("", ecoli, 1, all), blastn, speedup, nil},
		{"E. coli, `" + all + "`, 1 thread", gapscan("", ecoli, 1, all), minimap, speedup, nil},
		{"first 10 Mb of the human X, `" + ltr + "`, 1 thread", gapscan("", humanXStart, 1, ltr), harvest, speedup, nil},
		{"human X, `diverged`, 1 thread", one, gapscan("its first 10 Mb", humanXStart, 1, "diverged"), timePerBase, nil},
		{"human X, `diverged`, 1 thread, memory", one, gapscan("its first 10 Mb", humanXStart, 1, "diverged"), peakMemory, nil},
		{"human X, `diverged`, 2 threads", gapscan("", humanX, 2, "diverged"), one, speedup, nil},
		{"centromere, `diverged`, 40 Mb", centromere(40), centromere(4), slowdown, nil},
	}
}

// divergedRecall gives the share of planted pairs that are found whole, by length and identity.
func divergedRecall(b *bench) (string, error) {
	usual, high := []int{100, 120, 150, 300, 1000, 10_000, 200_000}, []int{85, 87, 90, 95, 100}
	var markdown strings.Builder
	for _, setting := range []struct {
		flags               string
		lengths, identities []int
	}{
		{"diverged", usual, high},
		{"diverged --min-identity 70", usual, append([]int{70, 72, 75, 80}, high...)},
		{"diverged --max-gap inf", usual[:4], high},
		{"diverged --min-len 20 --max-gap 3000", []int{20, 25, 30, 50}, high},
	} {
		fmt.Fprintf(&markdown, "| `%s` |", setting.flags)
		for _, percent := range setting.identities {
			fmt.Fprintf(&markdown, " %d%% |", percent)
		}
		markdown.WriteString("\n|" + strings.Repeat(" ---: |", len(setting.identities)+1) + "\n")
		for _, length := range setting.lengths {
			fmt.Fprintf(&markdown, "| %d bp |", length)
			for _, percent := range setting.identities {
				recall, err := b.recallOfPairs(setting.flags, length, percent)
				if err != nil {
					return "", err
				}
				fmt.Fprintf(&markdown, " %.0f |", recall)
			}
			markdown.WriteString("\n")
		}
		markdown.WriteString("\n")
	}
	return markdown.String(), nil
}

// recallOfPairs plants pairs of both types along one record, and returns the percentage
// that have a row which shares four fifths of each copy.
func (b *bench) recallOfPairs(flags string, length, percent int) (float64, error) {
	rng := wordgen.Seeded(length*100 + percent)
	planted := make([]divergedtest.Pair, min(500, max(20, 1_000_000/length)))
	var word []byte
	for i := range planted {
		left := wordgen.Random(rng, length, core.Bases)
		word, planted[i] = divergedtest.Plant(rng, word, left, divergedtest.Diverge(rng, left, percent), 200+rng.IntN(2000), core.Type(i%2))
	}
	// Seeds are chosen by how far apart they may be, so the record is never shorter than a bacterium.
	word = append(word, wordgen.Random(rng, max(0, 5_000_000-len(word)), core.Bases)...)
	if err := b.create("planted.fa", func(w *bufio.Writer) { writeFasta(w, "planted", word) }); err != nil {
		return 0, err
	}
	table, err := b.shell("gapscan " + flags + " --quiet -o planted.bedpe planted.fa; cut -f 2,3,5,6,10 planted.bedpe")
	if err != nil {
		return 0, err
	}
	var rows []divergedtest.Pair
	for line := range strings.Lines(table) {
		var row divergedtest.Pair
		var strand string
		if _, err := fmt.Sscan(line, &row.Left.Start, &row.Left.End, &row.Right.Start, &row.Right.End, &strand); err != nil {
			return 0, fmt.Errorf("reading %q: %w", line, err)
		}
		if strand == "-" {
			row.Type = core.Inverted
		}
		rows = append(rows, row)
	}
	found := 0
	for _, pair := range planted {
		if slices.ContainsFunc(rows, func(row divergedtest.Pair) bool { return row.Matches(pair, 80) }) {
			found++
		}
	}
	return 100 * float64(found) / float64(len(planted)), nil
}
