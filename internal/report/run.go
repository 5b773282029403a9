// Package report condenses a scan, while it streams past, into a JSON summary,
// a MultiQC table or an HTML page. Memory grows with neither the number of
// records nor the number of rows. docs/report.md describes the documents.
//
// Everything in a document either adds up over records or is a "best so many"
// list. So the documents of a genome that was scanned in parts merge into
// exactly those of a single scan.
//
// The package knows a search only by its core.Outline, and a feature only by
// its parts. Two columns bring more: with mismatches it counts those, and with
// identity it takes the rows for alignments, sums them and plots them one by one.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"gapscan/internal/core"
)

// Run describes a scan.
type Run struct {
	Version, Command, Sample string
	Query                    core.Query
	Alphabet                 core.Alphabet
	Topology                 core.Topology
	MaskLowercase            bool
	Regions                  int // how many regions the scan was limited to, 0 if none
}

// formatVersion changes only when a field of a document is removed or changes its meaning.
const formatVersion = 1

// header opens a summary and a page's data.
type header struct {
	Format        string     `json:"format"`
	FormatVersion int        `json:"format_version"`
	Version       string     `json:"gapscan_version"`
	Sample        string     `json:"sample"`
	Parameters    parameters `json:"parameters"`
	Columns       []string   `json:"columns,omitempty"` // those of the rows beyond the usual nine
}

func (r Run) header(format string) header {
	h := header{format, formatVersion, r.Version, text([]byte(r.Sample)), r.parameters(), nil}
	for _, column := range r.Query.Outline().Columns {
		h.Columns = append(h.Columns, column.Name)
	}
	return h
}

func (h *header) countsMismatches() bool { return slices.Contains(h.Columns, "mismatches") }

func (h *header) aligned() bool { return slices.Contains(h.Columns, core.IdentityColumn.Name) }

// admit checks that part is a document of the given format that can join those
// seen so far. The first part sets h, which then speaks of whole records.
func (h *header) admit(part header, format string) error {
	if part.Format != format || part.FormatVersion != formatVersion {
		return fmt.Errorf("not a %s document of format version %d", format, formatVersion)
	}
	p := &part.Parameters
	if err := cmp.Or(checkKnown("type", p.Types, core.TypeNames), checkKnown("class", p.Classes, core.ClassNames)); err != nil {
		return err
	}
	p.Regions = 0
	if h.Format == "" {
		*h = part
	}
	switch own, first := p.firstDifference(h.Parameters); {
	case h.Version != part.Version:
		return fmt.Errorf("made by gapscan %s, but the first part by %s; scan all parts with one version", part.Version, h.Version)
	case h.Sample != part.Sample:
		return fmt.Errorf("of sample %q, but the first part is of %q; scan all parts with one --sample", part.Sample, h.Sample)
	case own != first:
		return fmt.Errorf("its parameters differ from the first part's (%s against %s); scan all parts with the same options", own, first)
	case !slices.Equal(h.Columns, part.Columns):
		return fmt.Errorf("its rows have the further columns %v, but the first part's %v; scan all parts with the same options", part.Columns, h.Columns)
	}
	return nil
}

func checkKnown(kind string, names, known []string) error {
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("this gapscan does not know the %s %q; merge with the version that made the parts", kind, name)
		}
	}
	return nil
}
