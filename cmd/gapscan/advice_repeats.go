package main

import (
	"fmt"
	"sync/atomic"

	"gapscan/internal/core"
	"gapscan/internal/progress"
)

// repeatsAdvice is what the warnings about repeats need to know beyond the query.
type repeatsAdvice struct {
	alphaMayHide bool        // the user asked for long copies, and left the bound on their distance to the default
	floodWarned  atomic.Bool // of chance rows or of a satellite: one warning is enough
}

// repeatsAdvisers returns the advisers of a scan for repeats.
func (s *scan) repeatsAdvisers(q *core.Repeats) (advisers []closingSink) {
	if s.advice.alphaMayHide && s.within == nil { // a region is often a part of a scan that has rows elsewhere
		advisers = append(advisers, &alphaAdviser{query: q, warn: s.warn})
	}
	if q.Once && s.within == nil {
		advisers = append(advisers, &onceAdviser{warn: s.warn})
	}
	if s.alphabet() == core.DNA {
		advisers = append(advisers, &floodAdviser{warned: &s.advice.floodWarned, warn: s.warn})
	}
	return advisers
}

// alphaAdviser warns if a scan has no row, though a record has room for copies further apart than α allows.
type alphaAdviser struct {
	silentSink
	query            *core.Repeats
	warn             func(string)
	hasRoom, hasRows bool
}

func (a *alphaAdviser) Begin(record *core.Record) error {
	if q := a.query; !a.hasRoom && record.Len-q.MinLen > q.Alpha.Floor(q.MinLen) {
		letters := record.Len
		for _, blank := range record.Blanks {
			letters -= blank.Len()
		}
		a.hasRoom = letters >= 2*q.MinLen
	}
	return nil
}

func (a *alphaAdviser) Write(_ *core.Record, features []core.Feature) error {
	a.hasRows = a.hasRows || len(features) > 0
	return nil
}

func (a *alphaAdviser) Close() error {
	if q := a.query; a.hasRoom && !a.hasRows {
		a.warn(fmt.Sprintf("no repeat was found, but the default --alpha %v allows copies of %s letters a gap of only %s. "+
			"For copies further apart give --alpha inf, or --max-gap with the longest gap that you want",
			q.Alpha, progress.Commas(q.MinLen), progress.Commas(q.Alpha.Floor(q.MinLen)-q.MinLen)))
	}
	return nil
}

// onceAdviser warns if --once met no circle.
type onceAdviser struct {
	silentSink
	warn                 func(string)
	sawRecord, sawCircle bool
}

func (a *onceAdviser) Begin(record *core.Record) error {
	a.sawRecord, a.sawCircle = true, a.sawCircle || record.Circular
	return nil
}

func (a *onceAdviser) Close() error {
	if a.sawRecord && !a.sawCircle {
		a.warn("--once acts on circles only, and every record was read as linear; give --circular or --topology auto")
	}
	return nil
}

// floodRows rows that start within as many bases are a flood. The AT-rich
// chromosomes of Plasmodium have a thirtieth of that density at the defaults.
const floodRows = 1_000_000

// floodAdviser warns, once and while it can still be stopped, of a scan that pairs each of many copies with all the others.
type floodAdviser struct {
	silentSink
	warned      *atomic.Bool
	warn        func(string)
	rows, since int // counted from that position on
}

func (a *floodAdviser) Begin(*core.Record) error {
	a.rows = 0
	return nil
}

func (a *floodAdviser) Write(record *core.Record, features []core.Feature) error {
	for len(features) > 0 {
		if a.rows == 0 {
			a.since = features[0].Start
		}
		counted := min(len(features), floodRows-a.rows)
		last := features[counted-1].Start
		a.rows, features = (a.rows+counted)%floodRows, features[counted:]
		if a.rows == 0 && last-a.since < floodRows && !a.warned.Swap(true) {
			a.warn(fmt.Sprintf("%s rows start in %s:%d-%d alone, and far more may follow. In a satellite every copy pairs with all the others; "+
				"gapscan arrays gives such an array one row. Scanning as asked", progress.Commas(floodRows), record.Name, a.since+1, last+1))
		}
	}
	return nil
}
