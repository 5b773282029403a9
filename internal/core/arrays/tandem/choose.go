package tandem

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
)

// choose keeps one of the arrays that describe the same place. From the shortest period up, an
// array is dropped if those kept so far explain it, and otherwise drops those that it explains.
func choose(arrays []*array) {
	for _, a := range arrays {
		a.dropped, a.higher, a.left = false, nil, nil
	}
	if len(arrays) < 2 {
		return
	}
	slices.SortFunc(arrays, func(a, b *array) int { return cmp.Compare(a.first.earlier(), b.first.earlier()) })
	order := make([]rank, len(arrays))
	var open []*array
	for i, a := range arrays {
		order[i], a.rivals = rank{a.period, a.score(), i}, a.rivals[:0]
		open = slices.DeleteFunc(open, func(b *array) bool { return b.last.later <= a.first.earlier() })
		for _, b := range open {
			if b.period < a.period || b.period == a.period && b.score() >= a.score() {
				a.rivals = append(a.rivals, b)
			} else {
				b.rivals = append(b.rivals, a)
			}
		}
		open = append(open, a)
	}
	slices.SortFunc(order, finerFirst)
	for _, next := range order {
		a := arrays[next.index]
		judge(a, slices.DeleteFunc(a.rivals, isDropped))
	}
}

func isDropped(a *array) bool { return a.dropped }

type rank struct{ period, score, index int }

func finerFirst(a, b rank) int {
	switch {
	case a.period != b.period:
		return a.period - b.period
	case a.score != b.score:
		return b.score - a.score
	}
	return a.index - b.index
}

// judge weighs an array against the overlapping ones of no longer period, which come by start.
// They explain it if they cover five sixths of it.
func judge(a *array, finer []*array) {
	span := a.span()
	var left []core.Span
	covered, end := 0, span.Start
	for _, b := range finer {
		if explains(b, a) {
			if b.span().Start-end >= a.period {
				left = append(left, core.Span{Start: end - leeway(a.period), End: b.span().Start + leeway(a.period)})
			}
			covered, end = covered+shared(span, core.Span{Start: max(end, b.span().Start), End: b.span().End}), max(end, b.span().End)
		}
	}
	if a.dropped = 6*covered >= 5*span.Len(); a.dropped {
		if a.left = left; span.End-end >= a.period {
			a.left = append(left, core.Span{Start: end - leeway(a.period), End: span.End})
		}
	}
	for _, b := range finer {
		inside := 5*shared(span, b.span()) >= 4*b.span().Len()
		switch {
		case a.dropped:
			offerHigher(b, a)
		case inside && !standsInside(b, a):
			b.dropped = true
		}
	}
}

// leastUnitScore is the evidence that one long unit must hold for being made of shorter ones.
// Its copies repeat that evidence, but do not add to it.
const leastUnitScore = 20

// explains reports whether fine's period accounts for the letters that it shares with coarse.
func explains(fine, coarse *array) bool {
	length := fine.span().Len()
	switch {
	case kin(fine.period, coarse.period):
		return fine.score() >= coarse.score() || !coarse.markedlyBetter(fine.tally) && 2*length > coarse.span().Len()
	case length <= coarse.period && coarse.span().Len() >= 3*coarse.period:
		return false // it is a part of the unit
	case !coarse.markedlyBetter(fine.tally):
		return true
	}
	return divides(fine.period, coarse.period) && fine.score()*coarse.period >= leastUnitScore*fine.columns &&
		(fine.reaches(85) || 2*length >= coarse.span().Len())
}

// standsInside reports whether fine deserves a row inside coarse, which it does not explain whole.
// The likeness of a satellite's monomers does not, where it passes the least identity here and there.
func standsInside(fine, coarse *array) bool {
	length := fine.span().Len()
	switch {
	case kin(fine.period, coarse.period):
		return false
	case length <= coarse.period:
		return fine.reaches(90) || !coarse.markedlyBetter(fine.tally) || length >= 5*fine.period && fine.period <= levels[0].reach
	}
	return fine.markedlyBetter(coarse.tally) || fine.reaches(90) && fine.permille() <= coarse.permille()
}

// offerHigher notes coarse's period as the higher one of fine, if it is a multiple at which the
// copies of half of fine or more are markedly more alike, and more so than at any noted before.
func offerHigher(fine, coarse *array) {
	if divides(fine.period, coarse.period) && coarse.markedlyBetter(fine.tally) && coarse.span().Len() >= 3*coarse.period &&
		2*shared(fine.span(), coarse.span()) >= fine.span().Len() && (fine.higher == nil || coarse.markedlyBetter(fine.higher.tally)) {
		fine.higher = coarse
	}
}
