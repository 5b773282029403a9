package report

import (
	"io"

	"gapscan/internal/core"
)

// What a page holds. The totals, the spectra and the plot of lengths count everything.
const (
	maxListed      = 20_000     // longest records in the table
	maxTracks      = 100        // longest records with a density track
	maxLongest     = 100        // longest features in the table
	maxMarks       = 10_000     // longest aligned features in the plots of positions
	maxArcs        = 200        // longest other pairs drawn as arcs, on each record with a track
	maxArcedLength = 10_000_000 // total length up to which those are drawn
)

const pageFormat = "gapscan-report"

type pageData struct {
	header
	TypeNames  []string    `json:"type_names"`
	ClassNames []string    `json:"class_names"`
	Total      counts      `json:"total"`
	Listed     []sequence  `json:"listed"`
	Tracks     []track     `json:"tracks"`
	Longest    []highlight `json:"longest"`
	Shapes     []shapeCell `json:"shapes"`
	Marks      []mark      `json:"marks,omitempty"`
	spectra
}

type sequence struct {
	Index  int    `json:"index"` // among the records scanned
	Name   string `json:"name"`
	Length int    `json:"length"`
	count
	Circular bool `json:"circular,omitzero"` // by its own word, as in counts
}

func (s sequence) size() int { return s.Length }

type track struct {
	sequence
	Profile *profile  `json:"profile"`
	Arcs    []feature `json:"arcs,omitempty"`
}

// Page is a core.Sink that gathers a scan into one self-contained HTML page.
type Page struct {
	out                       io.Writer
	header                    header
	columns                   []core.Column
	aligned, countsMismatches bool

	total   counts
	listed  best[sequence]
	tracks  best[track]
	longest best[highlight]
	marks   best[mark]
	shapes  *shapes
	spectra spectra

	record tally
	arcs   *best[feature] // nil if the record gets none
}

// NewPage returns a page about run, which Close writes to w.
func NewPage(w io.Writer, run Run) *Page {
	p := newPage(w, run.header(pageFormat))
	p.columns, p.aligned, p.countsMismatches = run.Query.Outline().Columns, p.header.aligned(), p.header.countsMismatches()
	return p
}

func newPage(w io.Writer, h header) *Page {
	p := &Page{out: w, header: h, shapes: newShapes()}
	p.listed.limit, p.tracks.limit, p.longest.limit, p.marks.limit = maxListed, maxTracks, maxLongest, maxMarks
	return p
}

// Begin starts a record.
func (p *Page) Begin(record *core.Record) error {
	p.record.begin(record, &p.header)
	p.arcs = nil
	if p.tracks.wants(record.Len) {
		p.record.profile = newProfile(record)
		if !p.aligned && p.total.Length+record.Len <= maxArcedLength {
			p.arcs = &best[feature]{limit: maxArcs}
		}
	}
	return nil
}

// Write counts features, and keeps the longest.
func (p *Page) Write(record *core.Record, features []core.Feature) error {
	p.record.write(features)
	profile := p.record.profile
	for i := range features {
		f := &features[i]
		size, distance := measure(f)
		p.shapes.add(distance, size, 1)
		if profile != nil {
			profile.Features[f.Start/profile.Window]++
		}
		if p.countsMismatches {
			p.spectra.Mismatches.add(int(f.Mismatches), bar{1, size})
		}
		if p.aligned {
			p.spectra.addAligned(f, size)
			if p.marks.wants(size) {
				p.marks.add(mark{p.total.Records, newFeature(f)})
			}
		}
		if p.arcs != nil && isPair(f.Type) && p.arcs.wants(size) {
			p.arcs.add(newFeature(f))
		}
		if p.longest.wants(size) {
			p.longest.add(newHighlight(record, f, p.columns))
		}
	}
	return nil
}

// End finishes a record.
func (p *Page) End(record *core.Record) error {
	p.record.end()
	if p.listed.wants(record.Len) || p.record.profile != nil {
		s := sequence{p.total.Records, text(record.Name), record.Len, p.record.count, p.record.Circles > 0}
		p.listed.add(s)
		if p.record.profile != nil {
			t := track{sequence: s, Profile: p.record.profile}
			if p.arcs != nil {
				t.Arcs = p.arcs.sorted()
			}
			p.tracks.add(t)
		}
	}
	p.total.add(&p.record.counts)
	return nil
}

// Close writes the page. It does not close the writer.
func (p *Page) Close() error {
	data := pageData{
		p.header, core.TypeNames, core.ClassNames, p.total,
		p.listed.sorted(), p.tracks.sorted(), p.longest.sorted(), p.shapes.cells(), p.marks.sorted(), p.spectra,
	}
	if p.total.Length > maxArcedLength {
		for i := range data.Tracks {
			data.Tracks[i].Arcs = nil
		}
	}
	return writeHTML(p.out, &data)
}

// include adds the records of a stored page.
func (p *Page) include(part *pageData) {
	for _, s := range part.Listed {
		s.Index += p.total.Records
		p.listed.add(s)
	}
	for _, t := range part.Tracks {
		t.Index += p.total.Records
		p.tracks.add(t)
	}
	for _, m := range part.Marks {
		m.Index += p.total.Records
		p.marks.add(m)
	}
	for _, h := range part.Longest {
		p.longest.add(h)
	}
	for _, cell := range part.Shapes {
		p.shapes.add(cell.X[0], cell.Y[0], cell.Features)
	}
	p.spectra.include(&part.spectra)
	p.total.add(&part.Total)
}
