package main

import (
	"bytes"
	"fmt"
	"os"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func init() {
	suites = append(suites,
		suite{title: "Copies with mismatches", comparisons: mismatchComparisons},
		suite{title: "Copies with mismatches at any gap", slow: true, comparisons: func() []comparison {
			return []comparison{againstVmatch(hitLimits{30, 3, core.Unbounded}, "--alpha inf", "-l 30")}
		}})
}

// hitLimits are those of one search with mismatches.
type hitLimits struct{ minLen, mismatches, maxGap int }

// ecoliIndex is made before the timing, so that only Vmatch's search counts.
var ecoliIndex = input{name: "ecoli.indexed", make: func(b *bench, path string) error {
	if err := b.provide(ecoli); err != nil {
		return err
	}
	_, err := b.shell("mkvtree -db ecoli.fa -dna -pl -allout -indexname ecoli-index; touch " + path)
	return err
}}

func againstVmatch(limits hitLimits, ourGap, theirLength string) comparison {
	ours := fmt.Sprintf("repeats --min-len %d --mismatches %d %s", limits.minLen, limits.mismatches, ourGap)
	search := fmt.Sprintf("vmatch %s -h %d -allmax", theirLength, limits.mismatches)
	theirs := job{"`" + search + "` on a ready index", ecoliIndex, search + " ecoli-index >" + theirsFile, []string{"vmatch"}}
	return comparison{"E. coli, `" + ours + "`, 1 thread", gapscan("", ecoli, 1, ours), theirs, speedup, limits.checkLoci}
}

func mismatchComparisons() []comparison {
	const exact, hairpins = "repeats --min-len 20 --max-gap 1000", "repeats --type inverted --min-len 14 --min-gap 0 --max-gap 100"
	list := []comparison{
		againstVmatch(hitLimits{20, 1, 1000}, "--max-gap 1000", "-l 20 1 1000"),
		{"human X, `" + exact + " --mismatches 1`, 1 thread", gapscan("", humanX, 1, exact+" --mismatches 1"),
			gapscan("no mismatch", humanX, 1, exact), slowdown, nil},
		{"human X, `" + hairpins + " --mismatches 2`, 1 thread", gapscan("", humanX, 1, hairpins+" --mismatches 2"),
			gapscan("no mismatch", humanX, 1, hairpins), slowdown, nil},
	}
	for _, run := range []struct{ work, file, unit string }{{"poly-A", "polyA", "A"}, {"(TTAGGG)n", "telomere", "TTAGGG"}} {
		const search = "repeats --min-len 20 --mismatches 2"
		sized := func(megabases int) job {
			in := generated(run.file, megabases, func(n int) []byte { return wordgen.Periodic(run.unit, n) })
			return piped(gapscan("4 Mb", in, 1, search), ">/dev/null")
		}
		list = append(list, comparison{run.work + ", 40 Mb, `" + search + "`, 1 thread", sized(40), sized(4), slowdown, nil})
	}
	return list
}

// checkLoci grows each of Vmatch's matches into its locus, letter by letter. gapscan must have
// that locus's row, unless the row's gap is outside the limits.
func (h hitLimits) checkLoci(b *bench) (string, error) {
	file, err := os.ReadFile(b.path(ecoli.name))
	if err != nil {
		return "", err
	}
	_, lines, _ := bytes.Cut(file, []byte("\n"))
	letters := bytes.ReplaceAll(lines, []byte("\n"), nil)
	ours, err := readPairs(b.path(oursFile), bedPair)
	if err != nil {
		return "", err
	}
	theirs, err := readPairs(b.path(theirsFile), vmatchPair)
	if err != nil {
		return "", err
	}
	reached, outside := map[pair]bool{}, 0
	for match := range theirs {
		period := match.right - match.left
		row := h.row(letters[:len(letters)-period], letters[period:], match.left)
		if gap := period - row.Len(); gap < 1 || gap > h.maxGap {
			outside++
		} else if p := (pair{row.Start, row.Start + period, row.Len()}); ours[p] {
			reached[p] = true
		} else {
			return "", fmt.Errorf("gapscan lacks %+v, the row of Vmatch's %+v", p, match)
		}
	}
	if len(reached) == 0 {
		return "", fmt.Errorf("no locus is shared by gapscan's %d rows and Vmatch's %d matches", len(ours), len(theirs))
	}
	return fmt.Sprintf("%d of Vmatch's %d matches lie in the loci of %d of gapscan's %d rows; the other %d lie in loci whose rows are outside the gap limits",
		len(theirs)-outside, len(theirs), len(reached), len(ours), outside), nil
}

// row returns the row of the locus between a and b in which a hit starts at the given place.
func (h hitLimits) row(a, b []byte, hit int) (best core.Span) {
	locus := core.Span{Start: h.lastHit(a, b, hit, -1), End: h.lastHit(a, b, hit, 1) + h.minLen}
	scores := make([]int, locus.Len()+1) // of the locus's first pairs
	for i := range locus.Len() {
		if scores[i+1] = scores[i] + 1; a[locus.Start+i] != b[locus.Start+i] {
			scores[i+1] = scores[i] - 2
		}
	}
	start, bestScore := 0, 0
	for end := h.minLen; end < len(scores); end++ {
		if scores[end-h.minLen] <= scores[start] {
			start = end - h.minLen
		}
		if score := scores[end] - scores[start]; score > bestScore || score == bestScore && end-start < best.Len() {
			best, bestScore = core.Span{Start: start, End: end}, score
		}
	}
	return best.Moved(locus.Start)
}

// lastHit goes from a hit in one direction, for as long as hits overlap or touch.
func (h hitLimits) lastHit(a, b []byte, hit, direction int) int {
	for next := hit + direction; next >= 0 && next+h.minLen <= len(a) && (next-hit)*direction <= h.minLen; next += direction {
		mismatches := 0
		for i := next; i < next+h.minLen; i++ {
			if a[i] != b[i] {
				mismatches++
			}
		}
		if mismatches <= h.mismatches {
			hit = next
		}
	}
	return hit
}
