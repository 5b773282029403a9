package main

import (
	"bufio"
	"cmp"
	"fmt"
	"hash/maphash"
	"os"
	"strings"

	"gapscan/internal/core/wordgen"
)

func init() {
	suites = append(suites,
		suite{title: "Exact searches beside other tools", comparisons: peerComparisons},
		suite{title: "Exact searches across options and inputs", comparisons: ownComparisons},
		suite{title: "Exact searches of satellites", comparisons: satelliteComparisons},
		suite{title: "Exact searches of periodic input", comparisons: periodicComparisons})
}

func peerComparisons() []comparison {
	const wide, near, all = "repeats --min-len 20 --max-gap 1000", "repeats --min-len 10 --max-gap 100", "repeats --alpha inf --min-len 20"
	const hairpins = "repeats --type inverted --min-len 10 --max-gap 100"
	vmatchX := vmatch(humanX, "", "-l 20 1 1000")
	repfind := job{"`gt suffixerator`, `gt repfind`", ecoli,
		"gt suffixerator -db ecoli.fa -dna -suf -lcp -tis -ssp -indexname index; gt repfind -l 20 -ii index >" + theirsFile, []string{"genometools"}}
	repeatMatch := job{"`repeat-match -f`", ecoli, "repeat-match -f -n 20 ecoli.fa >" + theirsFile, []string{"mummer"}}
	palindrome := job{"EMBOSS `palindrome`", lambda,
		"palindrome -sequence lambda.fa -minpallen 10 -maxpallen 100 -gaplimit 100 -nummismatches 0 -overlap -auto -outfile " + theirsFile,
		[]string{"emboss", "emboss-lib", "emboss-data"}}
	return []comparison{
		{"human X, `" + wide + "`, 1 thread", gapscan("", humanX, 1, wide), vmatchX, speedup, samePairs(vmatchPair)},
		{"human X, `" + wide + "`, 2 threads", gapscan("", humanX, 2, wide), vmatchX, speedup, samePairs(vmatchPair)},
		{"E. coli, `" + near + "`, 1 thread", gapscan("", ecoli, 1, near), vmatch(ecoli, "", "-l 10 1 100"), speedup, samePairs(vmatchPair)},
		{"E. coli, `" + all + "`, 1 thread", gapscan("", ecoli, 1, all), repfind, speedup, samePairs(vmatchPair)},
		{"E. coli, `" + all + "`, 1 thread", gapscan("", ecoli, 1, all), repeatMatch, speedup, samePairs(repeatMatchPair)},
		{"human X, `runs`, 1 thread", gapscan("", humanX, 1, "runs"), vmatch(humanX, "", "-tandem -l 10"), speedup, nil},
		{"E. coli, `" + hairpins + "`, 1 thread", gapscan("", ecoli, 1, hairpins), vmatch(ecoli, "-bck -sti1", "-p -l 10 1 100"), speedup, samePairs(vmatchPair)},
		{"lambda, `" + hairpins + "`, 1 thread", gapscan("", lambda, 1, hairpins), palindrome, speedup, samePairs(palindromePair)},
	}
}

func ownComparisons() []comparison {
	one, two := gapscan("`repeats`, 1 thread", humanX, 1, "repeats"), gapscan("human X", humanX, 2, "repeats")
	dense := gapscan("", humanX, 2, "repeats --min-len 4")
	alone := piped(one, ">/dev/null")
	pair := job{input: humanX, script: alone.script + " & " + alone.script + "; wait $!"}
	return []comparison{
		{"human X, `repeats`, 1 thread", one, job{label: "`wc -l`", input: humanX, script: "wc -l chrX.fa"}, slowdown, nil},
		{"human X, `repeats`, 2 threads", two, one, speedup, nil},
		{"control: two such 1-thread processes at once", pair, alone, slowdown, nil},
		{"human X, `subreps`, 1 thread", gapscan("", humanX, 1, "subreps"), one, slowdown, nil},
		{"human X, `--type inverted`, 1 thread", gapscan("", humanX, 1, "repeats --type inverted"), one, slowdown, nil},
		{"human X, `--min-len 20 --alpha 1000`, 1 thread", gapscan("", humanX, 1, "repeats --min-len 20 --alpha 1000"),
			gapscan("`--alpha 10`", humanX, 1, "repeats --min-len 20 --alpha 10"), slowdown, nil},
		{"human X from gzip", gapscan("", humanXGz, 2, "repeats"),
			job{label: "`gzip -dc`", input: humanXGz, script: "gzip -dc chrX.fa.gz >/dev/null"}, slowdown, nil},
		{"11,239 contigs, 117 Mb", gapscan("", contigs, 2, "repeats"), two, timePerBase, nil},
		{"two million reads of 150 bp", gapscan("", reads, 2, "repeats"), two, timePerBase, nil},
		{"3 Gb genome, time", gapscan("", genome, 2, "repeats"), two, timePerBase, nil},
		{"3 Gb genome, memory", gapscan("", genome, 2, "repeats"), two, peakMemory, nil},
		{"human X, memory", two, one, peakMemory, nil},
		{"human X, `--min-len 4`, memory", piped(dense, ">/dev/null"), two, memoryRatio, nil},
		{"the same into a reader that waits 2 s", piped(dense, "| { sleep 2; cat >/dev/null; }"), two, memoryRatio, nil},
	}
}

func centromereWord(n int) []byte { return wordgen.Centromere(wordgen.Seeded(1), n) }

func satelliteComparisons() []comparison {
	satellite := generated("satellite", 4, func(n int) []byte { return wordgen.Satellite(wordgen.Seeded(1), n) })
	centromere := generated("centromere", 3, centromereWord)
	const from100, from50 = "repeats --alpha inf --min-len 100", "repeats --alpha inf --min-len 50"
	return []comparison{
		{"178 bp satellite, 4 Mb, `repeats`, 1 thread", gapscan("", satellite, 1, "repeats"), gapscan("human X", humanX, 1, "repeats"), timePerBase, nil},
		{"178 bp satellite, 4 Mb, `" + from100 + "`, 1 thread", gapscan("", satellite, 1, from100), vmatch(satellite, "", "-l 100"), speedup, sameDigests},
		{"centromere, 3 Mb, `" + from50 + "`, 1 thread", gapscan("", centromere, 1, from50), vmatch(centromere, "", "-l 50"), speedup, sameDigests},
	}
}

// sameDigests holds gapscan's rows against Vmatch's where they are too many to keep in memory.
func sameDigests(b *bench) (string, error) {
	seed := maphash.MakeSeed()
	ours, ourErr := digestPairs(b.path(oursFile), bedPair, seed)
	theirs, theirErr := digestPairs(b.path(theirsFile), vmatchPair, seed)
	if err := cmp.Or(ourErr, theirErr); err != nil {
		return "", err
	}
	if ours != theirs || ours.count == 0 {
		return "", fmt.Errorf("the %d rows differ from the peer's %d", ours.count, theirs.count)
	}
	return fmt.Sprintf("the same %d rows, by a sum of their hashes", ours.count), nil
}

type digest struct{ count, sum uint64 }

// digestPairs leaves out the pairs that have no gap.
func digestPairs(path string, parse pairParser, seed maphash.Seed) (d digest, err error) {
	file, err := os.Open(path)
	if err != nil {
		return d, err
	}
	defer func() { _ = file.Close() }() // it was only read
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		if p, ok := parse([][]string{strings.Fields(lines.Text())}); ok && p.left+p.length < p.right {
			d = digest{d.count + 1, d.sum + maphash.Comparable(seed, p)}
		}
	}
	return d, lines.Err()
}

// periodicComparisons discard their rows, since these run to tens of gigabytes.
func periodicComparisons() (list []comparison) {
	for _, word := range []struct {
		work, file string
		make       func(n int) []byte
	}{
		{"poly-A", "polyA", func(n int) []byte { return wordgen.Periodic("A", n) }},
		{"(TTAGGG)n", "telomere", func(n int) []byte { return wordgen.Periodic("TTAGGG", n) }},
		{"broken (AT)n", "brokenAT", func(n int) []byte { return wordgen.Mutate(wordgen.Seeded(1), wordgen.Periodic("AT", n), 0.002) }},
		{"Fibonacci", "fibonacci", wordgen.Fibonacci},
		{"centromere", "centromere", centromereWord},
	} {
		sized := func(megabases int) job {
			return piped(gapscan("4 Mb", generated(word.file, megabases, word.make), 2, "repeats"), ">/dev/null")
		}
		list = append(list, comparison{word.work + ", 40 Mb", sized(40), sized(4), slowdown, nil})
	}
	return append(list, comparison{"centromere, 40 Mb, time", gapscan("", generated("centromere", 40, centromereWord), 2, "repeats"),
		gapscan("human X", humanX, 2, "repeats"), timePerBase, nil})
}
