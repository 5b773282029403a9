package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"gapscan/internal/core"
)

// storedPage is a page's data as any version wrote it. Its codes of types and
// classes, and the places of their counts, mean what its own lists of names say.
type storedPage struct {
	pageData
	Total struct {
		counts
		Types   []count `json:"types"`
		Classes []count `json:"classes"`
	} `json:"total"`
}

// readPage returns a page's data, in this version's codes.
func readPage(html []byte) (*pageData, error) {
	var stored storedPage
	if err := json.Unmarshal(embeddedData(html), &stored); err != nil {
		return nil, fmt.Errorf("not a whole gapscan report: %w", err)
	}
	data := &stored.pageData
	if err := new(header).admit(data.header, pageFormat); err != nil {
		return nil, err
	}
	data.Total = stored.Total.counts
	types, classes := codes{data.TypeNames, core.TypeNames}, codes{data.ClassNames, core.ClassNames}
	sound := types.move(data.Total.Types[:], stored.Total.Types) && classes.move(data.Total.Classes[:], stored.Total.Classes)
	for _, f := range data.features() {
		sound = sound && f.update(types, classes)
	}
	if !sound {
		return nil, errors.New("not a whole gapscan report: it holds a feature that is impossible, or of a kind that it does not name")
	}
	if slices.ContainsFunc(data.Shapes, shapeCell.impossible) {
		return nil, errors.New("not a whole gapscan report: it holds an impossible length")
	}
	data.TypeNames, data.ClassNames = core.TypeNames, core.ClassNames
	return data, nil
}

func (d *pageData) features() (all []*feature) {
	for _, t := range d.Tracks {
		for i := range t.Arcs {
			all = append(all, &t.Arcs[i])
		}
	}
	for i := range d.Longest {
		all = append(all, &d.Longest[i].feature)
	}
	for i := range d.Marks {
		all = append(all, &d.Marks[i].feature)
	}
	return all
}

// codes translates from the places of names in a stored list to those in this version's.
type codes struct{ stored, own []string }

// of returns -1 for a code without a name that this version knows.
func (c codes) of(stored int) int {
	if stored >= len(c.stored) {
		return -1
	}
	return slices.Index(c.own, c.stored[stored])
}

// move puts stored counts in their places. A name that has counted nothing need not be known.
func (c codes) move(own, stored []count) (ok bool) {
	for code, n := range stored {
		if place := c.of(code); place >= 0 {
			own[place] = n
		} else if n != (count{}) {
			return false
		}
	}
	return true
}

// update translates a stored feature's codes. The first pages held only exact
// features, and not their parts, which core can then still tell.
func (f *feature) update(types, classes codes) (ok bool) {
	kind, class := types.of(int(f.Type)), classes.of(int(f.Class))
	if kind < 0 || class < 0 || f.Period < 1 {
		return false
	}
	f.Type, f.Class = core.Type(kind), core.Class(class)
	if f.Copies == [2][2]int{} && f.UnitLen == 0 {
		*f = newFeature(&core.Feature{Start: f.Start, End: f.End, Period: f.Period, Type: f.Type, Class: f.Class})
	}
	return true
}
