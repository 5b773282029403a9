package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// job is a whole process, or several in a row, on one input.
type job struct {
	label    string
	input    input
	script   string
	packages []string
}

// sample is the median time and median peak memory of a job's runs.
type sample struct{ seconds, megabytes float64 }

func (s sample) String() string {
	return fmt.Sprintf("%s s, %.0f MB", strconv.FormatFloat(round(s.seconds), 'f', -1, 64), s.megabytes)
}

// round keeps three significant digits.
func round(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return rounded
}

// A job runs up to mostRuns times, but only fewestRuns once it has taken patience
// seconds, and no more once it has taken enough.
const fewestRuns, mostRuns, patience, enough = 3, 31, 10, 45

// measure runs the jobs in turn, so that a drift of the machine falls on all alike.
func (b *bench) measure(jobs ...job) ([]sample, error) {
	seconds, megabytes := make([][]float64, len(jobs)), make([][]float64, len(jobs))
	spent := make([]float64, len(jobs))
	for run := range mostRuns {
		for i, j := range jobs {
			if _, known := b.slow[j.script]; known || spent[i] > enough || run >= fewestRuns && spent[i] > patience {
				continue
			}
			s, err := b.once(j)
			if err != nil {
				return nil, err
			}
			seconds[i], megabytes[i] = append(seconds[i], s.seconds), append(megabytes[i], s.megabytes)
			spent[i] += s.seconds
		}
	}
	samples := make([]sample, len(jobs))
	for i, j := range jobs {
		var known bool
		if samples[i], known = b.slow[j.script]; !known {
			samples[i] = sample{median(seconds[i]), median(megabytes[i])}
		}
		if samples[i].seconds > patience {
			b.slow[j.script] = samples[i]
		}
	}
	return samples, nil
}

// once takes the peak memory from GNU time: a child of this process would inherit its peak.
func (b *bench) once(j job) (sample, error) {
	if err := os.WriteFile(b.path("job.sh"), []byte(j.script), 0o644); err != nil {
		return sample{}, err
	}
	// Truncating the last run's rows would be timed too, and makes some file systems flush the new ones.
	for _, rows := range []string{oursFile, theirsFile} {
		if strings.Contains(j.script, rows) {
			_ = os.Remove(b.path(rows)) // absent at first
		}
	}
	start := time.Now()
	if _, err := b.shell("exec root/usr/bin/time -f %M -o peak.txt sh -e job.sh"); err != nil {
		return sample{}, err
	}
	seconds := time.Since(start).Seconds()
	peak, err := os.ReadFile(b.path("peak.txt"))
	if err != nil {
		return sample{}, err
	}
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	return sample{seconds, kibibytes * 1024 / 1e6}, err
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}
