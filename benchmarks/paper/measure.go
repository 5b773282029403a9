package main

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"gapscan/internal/core"
	"gapscan/internal/core/kolpakov"
	"gapscan/internal/core/principal"
	"gapscan/internal/core/sampled"
)

// timing holds both engines' median CPU seconds for one query.
type timing struct {
	paper, sampled float64
	rows           int
}

func repeats(alpha, minLen int) core.Query {
	return core.NewRepeats(core.Ratio{Num: alpha, Den: 1}, minLen)
}

// job is one query on one word.
type job struct {
	seq   *core.Seq
	query core.Query
}

// measure times both engines on each job, and checks that they agree. The jobs
// take turns, so that a drift of the machine falls on all alike.
func measure(rounds int, jobs ...job) ([]timing, error) {
	timings := make([]timing, len(jobs))
	paperTimes, sampledTimes := make([][]float64, len(jobs)), make([][]float64, len(jobs))
	for range rounds {
		for i, j := range jobs {
			byPaper, paperTime, paperErr := cpuSeconds(func() ([]core.Feature, error) {
				return kolpakov.Find(j.seq, j.query, principal.BySweep)
			})
			bySampled, sampledTime, sampledErr := cpuSeconds(func() ([]core.Feature, error) {
				return core.Collect(sampled.New(j.query, principal.BySweep), j.seq, core.ChunkLen)
			})
			if err := errors.Join(paperErr, sampledErr); err != nil {
				return nil, err
			}
			if !slices.Equal(byPaper, bySampled) {
				return nil, fmt.Errorf("the engines disagree on %d letters for %+v", j.seq.Len, j.query)
			}
			paperTimes[i], sampledTimes[i] = append(paperTimes[i], paperTime), append(sampledTimes[i], sampledTime)
			timings[i].rows = len(byPaper)
		}
	}
	for i := range timings {
		timings[i].paper, timings[i].sampled = median(paperTimes[i]), median(sampledTimes[i])
	}
	return timings, nil
}

// cpuSeconds returns what find does, and its CPU time: user plus system.
func cpuSeconds(find func() ([]core.Feature, error)) ([]core.Feature, float64, error) {
	debug.FreeOSMemory() // short and long words both pay for their pages
	var before, after syscall.Rusage
	beforeErr := syscall.Getrusage(syscall.RUSAGE_SELF, &before)
	found, err := find()
	err = errors.Join(beforeErr, err, syscall.Getrusage(syscall.RUSAGE_SELF, &after))
	return found, time.Duration(after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano()).Seconds(), err
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
