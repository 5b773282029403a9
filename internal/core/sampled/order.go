package sampled

import (
	"slices"

	"gapscan/internal/core"
)

// tiles puts a chunk's matches in row order, a tile of start positions at a
// time, so that memory does not follow the number of rows in the chunk.
type tiles struct {
	origin, shift int
	current       int
	now           []core.Feature
	later         [][]core.Feature // by tile: sparse levels find matches ahead of the others
	sorted        []core.Feature
	ends          []int
}

func (t *tiles) reset(starts core.Span, shift int) {
	t.origin, t.shift, t.current, t.now = starts.Start, shift, 0, t.now[:0]
	t.later = resize(t.later, starts.Len()>>shift+1)
	clear(t.later)
}

// start returns the current tile's first position.
func (t *tiles) start() int { return t.origin + t.current<<t.shift }

func (t *tiles) add(found core.Feature) {
	if tile := (found.Start - t.origin) >> (t.shift & 63); tile > t.current {
		t.later[tile] = append(t.later[tile], found)
	} else {
		t.now = append(t.now, found)
	}
}

// take returns the current tile's matches in row order, and moves to the next tile.
func (t *tiles) take() []core.Feature {
	matches, start := append(t.now, t.later[t.current]...), t.start()
	t.now, t.later[t.current] = matches[:0], nil
	t.current++
	if len(matches)<<4 <= 1<<t.shift {
		sortRows(matches)
		return matches
	}

	// Many matches: a counting sort by start leaves only small groups to compare.
	t.ends = resize(t.ends, 1<<t.shift+1)
	clear(t.ends)
	for i := range matches {
		t.ends[matches[i].Start-start+1]++
	}
	for i := 1; i < len(t.ends); i++ {
		t.ends[i] += t.ends[i-1]
	}
	t.sorted = resize(t.sorted, len(matches))
	for i := len(matches) - 1; i >= 0; i-- { // chains run from far to near
		place := &t.ends[matches[i].Start-start]
		t.sorted[*place] = matches[i]
		*place++
	}
	from := 0
	for _, end := range t.ends {
		if end-from > 1 {
			sortRows(t.sorted[from:end])
		}
		from = end
	}
	return t.sorted
}

func sortRows(rows []core.Feature) {
	if len(rows) > 1 {
		slices.SortFunc(rows, core.Compare)
	}
}
