package main

import (
	"fmt"
	"slices"
)

// metric is what a comparison makes of its two samples.
type metric int

const (
	speedup     metric = iota // the other's time over gapscan's
	slowdown                  // gapscan's time over the other's
	timePerBase               // the same, per base
	memoryRatio               // gapscan's peak over the other's
	peakMemory                // gapscan's peak in MB
)

// comparison sets one gapscan job against another job.
type comparison struct {
	work        string
	ours, other job
	metric      metric
	agree       func(b *bench) (string, error) // checks the rows that the two jobs left
}

type result struct {
	comparison
	samples   []sample // ours, the other's
	agreement string
}

func (b *bench) compare(c comparison) (r result, err error) {
	r.comparison = c
	if err := b.unpackWithNeeds(c.other.packages...); err != nil {
		return r, err
	}
	for _, in := range []input{c.ours.input, c.other.input} {
		if err := b.provide(in); err != nil {
			return r, err
		}
	}
	if r.samples, err = b.measure(c.ours, c.other); err != nil || c.agree == nil {
		return r, err
	}
	r.agreement, err = c.agree(b)
	return r, err
}

func (r result) value() float64 {
	ours, other := r.samples[0], r.samples[1]
	switch r.metric {
	case speedup:
		return other.seconds / ours.seconds
	case slowdown:
		return ours.seconds / other.seconds
	case timePerBase:
		return ours.seconds / float64(r.ours.input.bases) / (other.seconds / float64(r.other.input.bases))
	case memoryRatio:
		return ours.megabytes / other.megabytes
	}
	return ours.megabytes
}

// row returns the result as a line of a Markdown table.
func (r result) row() string {
	unit := []string{"× as fast", "× as long", "× per base", "× the memory", " MB"}[r.metric]
	return fmt.Sprintf("| %s | %v | %s: %v | %v%s |", r.work, r.samples[0], r.other.label, r.samples[1], round(r.value()), unit)
}

// againstPeers returns the results that set gapscan against another repeat finder.
func againstPeers(results []result) []result {
	return slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.metric != speedup || len(r.other.packages) == 0 })
}
