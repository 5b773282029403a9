package main

import (
	"fmt"
	"math"
	"strconv"

	"gapscan/internal/core"
	"gapscan/internal/core/kolpakov"
	"gapscan/internal/core/principal"
)

func seconds(s float64) string { return fmt.Sprintf("%.3f s", s) }

// growthInLength sets a word beside one ten times as long.
func growthInLength(n, rounds int) error {
	const alpha = 10
	printHeader(fmt.Sprintf("Growth in n, from n = %d, at α = %d:", n, alpha),
		"word", "`--min-len`", "rows at 10n", "kolpakov, n", "kolpakov, 10n", "growth", "sampled, 10n")
	for _, minLen := range []int{1, 10} {
		for _, words := range []family{randomDNA, fibonacci, polyA} {
			q := repeats(alpha, minLen)
			timings, err := measure(rounds, job{words.seq(n), q}, job{words.seq(10 * n), q})
			if err != nil {
				return fmt.Errorf("%s: %w", words.name, err)
			}
			short, long := timings[0], timings[1]
			printRow(words.name, strconv.Itoa(minLen), strconv.Itoa(long.rows), seconds(short.paper), seconds(long.paper),
				fmt.Sprintf("%.1f×", long.paper/short.paper), seconds(long.sampled))
		}
	}
	return nil
}

// growthInAlpha quadruples α. A time that grew as α² would show the exponent 2.
// The centromere comes nearest: its factors are long, yet far shorter than the word.
func growthInAlpha(n, rounds int) error {
	printHeader(fmt.Sprintf("Growth in α, at n = %d and `--min-len 1`:", n),
		"word", "α", "rows", "kolpakov", "exponent of α", "sampled")
	for _, words := range []family{randomDNA, fibonacci, polyA, centromere} {
		seq := words.seq(n)
		var jobs []job
		for alpha := 2; alpha <= 128; alpha *= 4 {
			jobs = append(jobs, job{seq, repeats(alpha, 1)})
		}
		timings, err := measure(rounds, jobs...)
		if err != nil {
			return fmt.Errorf("%s: %w", words.name, err)
		}
		for i, now := range timings {
			exponent := ""
			if i > 0 {
				exponent = fmt.Sprintf("%.2f", math.Log(now.paper/timings[i-1].paper)/math.Log(4))
			}
			printRow(words.name, strconv.Itoa(jobs[i].query.(*core.Repeats).Alpha.Num), strconv.Itoa(now.rows), seconds(now.paper), exponent, seconds(now.sampled))
		}
	}
	return nil
}

// repeatsPerLetter is the paper's closing experiment, which suggested that the count grows as αn.
func repeatsPerLetter(n int) error {
	families := []family{randomDNA, randomBinary, fibonacci, thueMorse, polyA}
	columns := []string{"α"}
	for _, words := range families {
		columns = append(columns, words.name)
	}
	printHeader(fmt.Sprintf("Repeats per letter, at n = %d and `--min-len 1`:", n), append(columns, "largest ÷ α")...)
	for alpha := 2; alpha <= 64; alpha *= 2 {
		row, largest := []string{strconv.Itoa(alpha)}, 0.0
		for _, words := range families {
			found, err := kolpakov.Find(words.seq(n), repeats(alpha, 1), principal.BySweep)
			if err != nil {
				return err
			}
			perLetter := float64(len(found)) / float64(n)
			row, largest = append(row, fmt.Sprintf("%.2f", perLetter)), max(largest, perLetter)
		}
		printRow(append(row, fmt.Sprintf("%.2f", largest/float64(alpha)))...)
	}
	return nil
}
