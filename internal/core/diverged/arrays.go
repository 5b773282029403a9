package diverged

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// Tandem arrays are found before any pair, because an array of n units holds n²
// pairs. Each word is looked up where it last occurred. When such hits have gone
// on at one distance for as long as that distance, the sequence is aligned with
// itself there, and if that shows three copies it is an array.

const (
	longestPeriod = 100_000
	arrayWord     = 12
	// Each end of an array seeds pairs with other places: so many units or letters,
	// whichever is less, but a whole unit. A microsatellite, up to its longest unit, seeds none.
	seededUnits, seededLetters = 16, 1000
	microsatelliteUnit         = 6
)

// array is one tandem array, or several that overlap.
type array struct {
	core.Span
	head, tail int // the letters at each end that seed pairs
}

// arrayOf returns the array that an alignment shows, if it has three copies or very nearly.
func (e *extender) arrayOf(al *alignment) (a array, found bool) {
	period := al.right.Start - al.left.Start
	if al.kind != core.Direct || !threeCopies(al.span().Len(), period) || !e.hasRoomForArray(period) {
		return a, false
	}
	if a.Span = al.span(); period > microsatelliteUnit {
		a.head = max(period, min(seededUnits*period, seededLetters))
		a.tail = a.head
	}
	return a, true
}

// hasRoomForArray reports whether three copies fit the sequence, which on a circle is less than the line.
func (e *extender) hasRoomForArray(period int) bool {
	return e.turn == 0 || threeCopies(e.turn, period)
}

func threeCopies(length, period int) bool { return length >= 3*period-period/32 }

// arrays are sorted and do not touch.
type arrays []array

// joined sorts a list of any arrays, and joins those that touch.
func (list arrays) joined() arrays {
	slices.SortFunc(list, func(a, b array) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End), cmp.Compare(a.head, b.head))
	})
	kept := list[:0]
	for _, a := range list {
		if last := len(kept) - 1; last < 0 || kept[last].End < a.Start {
			kept = append(kept, a)
		} else if kept[last].End < a.End {
			kept[last].End, kept[last].tail = a.End, a.tail
		}
	}
	return kept
}

// around returns the array that holds a position, or an empty span.
func (list arrays) around(at int) core.Span {
	if i := sort.Search(len(list), func(i int) bool { return list[i].End > at }); i < len(list) && list[i].Start <= at {
		return list[i].Span
	}
	return core.Span{}
}

// hold reports whether the most of both copies lies in one array.
func (list arrays) hold(p *place) bool {
	a := list.around(middle(p.left))
	return mostlyIn(p.left, a) && mostlyIn(p.right, a)
}

// arrayFinder is scratch space for findArrays.
type arrayFinder struct {
	latest []uint32 // by a word's hash: where it last began, above the rest of the hash
	trails [periodBands]periodTrail
}

// periodTrail is a run of hits at about one distance.
type periodTrail struct{ last, due int }

// periodBand groups distances that differ by up to 3%.
func periodBand(period int) int {
	shift := max(bits.Len(uint(period))-6, 0)
	return shift<<5 + period>>shift
}

const (
	periodBands = 14 << 5
	checkBits   = 12 // which leaves 20 bits for a place in a block and the period before it
)

// findArrays returns the arrays that show in a block of the line, as far as they go within two periods of it.
func (s *scanner) findArrays(r *record, block core.Span) (found arrays) {
	f, longest := &s.arrayFinder, longestPeriod
	if r.turn > 0 {
		longest = min(longest, r.turn*3/8)
	}
	block.Start = max(block.Start-longest, 0)
	slots := min(bits.Len(uint(block.Len())), 15)
	f.latest = slices.Grow(f.latest[:0], 1<<slots)[:1<<slots]
	clear(f.latest)
	clear(f.trails[:])
	var known core.Span // the latest arrays, joined
	for clean := range outside(block, r.text.Seq.BlanksFrom(block.Start)) {
		for at := clean.Start; ; at++ {
			var period int
			if at, period = f.nextHit(&r.text, at, clean.End-arrayWord+1, block.Start-1, slots); period == 0 {
				break
			}
			if period > longest || at <= known.End-arrayWord && at-period >= known.Start {
				continue
			}
			trail := &f.trails[periodBand(period)]
			if trail.last == 0 || at-trail.last > 200+period/4 {
				trail.due = max(trail.due, at+max(period-arrayWord, period/2, 4))
			}
			if trail.last = at; at < trail.due {
				continue
			}
			al := s.extend(anchor{at - period, at, core.Direct}, core.Span{Start: block.Start - 2*period, End: block.End + 2*period})
			trail.due = max(al.right.End, at+period/8)
			if a, ok := s.arrayOf(al); ok {
				if found = append(found, a); a.Start <= known.End {
					a.Span = core.Span{Start: min(a.Start, known.Start), End: max(a.End, known.End)}
				}
				if known = a.Span; known.End >= block.End && known.Start <= block.Start {
					return found.joined()
				}
			}
		}
	}
	return found.joined()
}

// nextHit notes the words from at on, until one has occurred before. It returns that one's place
// and distance, or 0 for the distance at to. Places are kept as their distance from origin.
func (f *arrayFinder) nextHit(t *match.Text, at, to, origin, slots int) (place, period int) {
	latest, first, shift := f.latest, t.First, uint(64-checkBits-slots)&63
	for ; at < to; at++ {
		hash := uint32(match.Load(first, 2*at) << (64 - 2*arrayWord) >> (64 - 2*arrayWord) * hashMultiplier >> shift)
		entry := uint32(at-origin)<<checkBits | hash&(1<<checkBits-1)
		old := latest[hash>>checkBits]
		if latest[hash>>checkBits] = entry; (old^entry)&(1<<checkBits-1) == 0 && old != 0 {
			return at, int(entry-old) >> checkBits
		}
	}
	return at, 0
}
