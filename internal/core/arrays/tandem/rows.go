package tandem

import (
	"bytes"
	"slices"

	"gapscan/internal/core"
)

// resolve appends the rows of an island, in no order.
func (r *resolver) resolve(rows []core.Feature, seq *core.Seq, pieces []*piece) []core.Feature {
	r.seq = seq
	arrays := slices.DeleteFunc(r.join(pieces), func(a *array) bool {
		r.complete(a)
		r.polish(a)
		return !r.admits(a)
	})
	for _, a := range r.settle(arrays) {
		// Short periods are dropped only now, or their arrays would come back under a multiple.
		if a.period < r.limits.MinPeriod {
			continue
		}
		detail := &core.Detail{CopyLen: len(a.unit), Equal: a.equal, Columns: a.columns, Unit: a.unit}
		if a.higher != nil {
			detail.HigherPeriod = a.higher.period
		}
		span := a.span()
		rows = append(rows, core.Feature{Start: span.Start, End: span.End, Period: a.period, Type: core.Tandem, Class: core.NoClass, Detail: detail})
	}
	return rows
}

// settle chooses among arrays and gives the chosen their units. Where a unit turns out to be a
// shorter one repeated, the array takes that period, and the choice is made again.
func (r *resolver) settle(arrays []*array) []*array {
	for {
		chosen, shortened := choose(arrays), false
		for _, a := range chosen {
			if a.unit != nil {
				continue
			}
			a.unit = r.consensus(a)
			if root := rootLen(a.unit); root < len(a.unit) {
				a.unit, shortened = a.unit[:root], true
				r.realign(a, root)
			}
		}
		if !shortened {
			return chosen
		}
		arrays = slices.DeleteFunc(arrays, func(a *array) bool { return !r.admits(a) })
	}
}

// leastScore is the evidence that an array needs where the four letters are equally common.
const leastScore = 18

// admits reports whether an array is within the limits, the least period aside, and no work of chance.
func (r *resolver) admits(a *array) bool {
	length := a.span().Len()
	return length >= r.limits.MinLen && length/a.period >= r.limits.MinCopies && a.period <= r.limits.MaxPeriod &&
		a.reaches(r.limits.MinIdentity) && a.score() >= leastScore
}

// realign gives an array another period.
func (r *resolver) realign(a *array, period int) {
	span := a.span()
	a.first, a.last = mark{later: span.Start + period, distance: int32(period)}, mark{later: span.End, distance: int32(period)}
	a.period, a.tally = period, r.cross(a.first, a.last, period)
}

// rootLen returns the length of the shortest word of which unit is a power.
func rootLen(unit []byte) int {
	for root := 1; 2*root <= len(unit); root++ {
		if len(unit)%root == 0 && bytes.Equal(unit[root:], unit[:len(unit)-root]) {
			return root
		}
	}
	return len(unit)
}
