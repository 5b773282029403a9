// Package report condenses a scan, while it streams past, into a JSON summary,
// a MultiQC table or an HTML page. Memory grows with neither the number of
// records nor the number of rows. docs/report.md describes the documents.
//
// Everything in a document either adds up over records or is a "best so many"
// list. So the documents of a genome that was scanned in parts merge into
// exactly those of a single scan.
package report

import (
	"errors"
	"fmt"
	"reflect"

	"gapscan/internal/core"
)

// Run describes a scan.
type Run struct {
	Version, Command, Sample string
	Query                    core.Query
	Alphabet                 core.Alphabet
	Circular, MaskLowercase  bool
	Regions                  int // how many regions the scan was limited to, 0 if none
}

// formatVersion changes only when a field of the summary is removed or changes its meaning.
const formatVersion = 1

// header opens a summary and a page's data.
type header struct {
	Format        string     `json:"format"`
	FormatVersion int        `json:"format_version"`
	Version       string     `json:"gapscan_version"`
	Sample        string     `json:"sample"`
	Parameters    parameters `json:"parameters"`
}

// parameters has the same keys for every command. A limit that is absent, or
// that the command does not have, is null. Ratios are text, to stay exact.
type parameters struct {
	Command       string   `json:"command"`
	Alphabet      string   `json:"alphabet"`
	Types         []string `json:"types"`
	Classes       []string `json:"classes"`
	MinLen        int      `json:"min_len"`
	Alpha         *string  `json:"alpha"`
	Delta         *string  `json:"delta"`
	MinGap        *int     `json:"min_gap"`
	MaxGap        *int     `json:"max_gap"`
	MinPeriod     *int     `json:"min_period"`
	MaxPeriod     *int     `json:"max_period"`
	MinExponent   *string  `json:"min_exponent"`
	Circular      bool     `json:"circular"`
	MaskLowercase bool     `json:"mask_lowercase"`
	Regions       int      `json:"regions"`
}

func (r Run) header(format string) header {
	q := r.Query.Outline()
	p := parameters{
		Command: r.Command, Alphabet: r.Alphabet.String(),
		Types: names(q.Types, core.TypeNames), Classes: names(q.Classes, core.ClassNames[:core.NoClass]),
		Circular: r.Circular, MaskLowercase: r.MaskLowercase, Regions: r.Regions,
	}
	counts := map[string]**int{"min_gap": &p.MinGap, "max_gap": &p.MaxGap, "min_period": &p.MinPeriod, "max_period": &p.MaxPeriod}
	ratios := map[string]**string{"alpha": &p.Alpha, "delta": &p.Delta, "min_exponent": &p.MinExponent}
	for _, l := range q.Limits {
		switch {
		case l.Name == "min_len":
			p.MinLen = l.Value.(int)
		case counts[l.Name] != nil:
			*counts[l.Name] = limit(l.Value.(int))
		case ratios[l.Name] != nil:
			*ratios[l.Name] = new(fmt.Sprint(l.Value))
		}
	}
	return header{format, formatVersion, r.Version, text([]byte(r.Sample)), p}
}

func limit(value int) *int {
	if value >= core.Unbounded {
		return nil
	}
	return &value
}

func names[T ~uint8](set core.Set[T], all []string) []string {
	members := []string{}
	for value, name := range all {
		if set.Has(T(value)) {
			members = append(members, name)
		}
	}
	return members
}

// admit checks that part is a document of the given format that can join those
// seen so far. The first part sets h, which then speaks of whole records.
func (h *header) admit(part header, format string) error {
	if part.Format != format || part.FormatVersion != formatVersion {
		return fmt.Errorf("not a %s document of format version %d", format, formatVersion)
	}
	part.Parameters.Regions = 0
	if h.Format == "" {
		*h = part
	}
	switch {
	case h.Version != part.Version:
		return fmt.Errorf("made by gapscan %s, but the first part by %s; scan all parts with one version", part.Version, h.Version)
	case h.Sample != part.Sample:
		return fmt.Errorf("of sample %q, but the first part is of %q; scan all parts with one --sample", part.Sample, h.Sample)
	case !reflect.DeepEqual(h.Parameters, part.Parameters):
		return errors.New("its parameters differ from the first part's; scan all parts with the same options")
	}
	return nil
}
