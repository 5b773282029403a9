package report

import (
	_ "embed" // for the page's assets
	"encoding/json"
	"io"
	"strings"

	"gapscan/internal/core"
)

// What a page holds. The totals and the plot of lengths count everything.
const (
	maxListed      = 20_000     // longest records in the table
	maxTracks      = 100        // longest records with a density track
	maxLongest     = 100        // longest features in the table
	maxArcs        = 200        // longest features drawn as arcs, on each record with a track
	maxArcedLength = 10_000_000 // total length up to which arcs are drawn
	maxLetters     = 40         // letters shown of a copy
)

const (
	pageFormat = "gapscan-report"
	// The page draws itself from the JSON between these, and a merge reads it back.
	dataOpen  = `<script id="data" type="application/json">`
	dataClose = `</script>`
)

var (
	//go:embed assets/page.html
	pageHTML string
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/draw.js
	drawScript string
	//go:embed assets/plots.js
	plotsScript string
	//go:embed assets/page.js
	pageScript string
)

type pageData struct {
	header
	TypeNames  []string    `json:"type_names"`
	ClassNames []string    `json:"class_names"`
	Total      counts      `json:"total"`
	Listed     []sequence  `json:"listed"`
	Tracks     []track     `json:"tracks"`
	Longest    []highlight `json:"longest"`
	Shapes     []shapeCell `json:"shapes"`
}

type sequence struct {
	Index  int    `json:"index"` // among the records scanned
	Name   string `json:"name"`
	Length int    `json:"length"`
	count
}

func (s sequence) size() int { return s.Length }

type track struct {
	sequence
	Profile *profile  `json:"profile"`
	Arcs    []feature `json:"arcs,omitempty"`
}

type feature struct {
	Start  int        `json:"start"`
	End    int        `json:"end"`
	Period int        `json:"period"`
	Type   core.Type  `json:"type"`
	Class  core.Class `json:"class"`
}

// size is the length that --min-len bounds: a copy's, or a whole run's.
func (f feature) size() int {
	if f.Type == core.Run {
		return f.End - f.Start
	}
	return f.End - f.Start - f.Period
}

// distance is the gap's length, or a run's period.
func (f feature) distance() int {
	if f.Type == core.Run {
		return f.Period
	}
	return f.Period - f.size()
}

type highlight struct {
	feature
	Name         string `json:"name"`
	RecordLength int    `json:"record_length"`
	Letters      string `json:"letters"`
}

// Page is a core.Sink that gathers a scan into one self-contained HTML page.
type Page struct {
	out     io.Writer
	header  header
	total   counts
	listed  best[sequence]
	tracks  best[track]
	longest best[highlight]
	shapes  *shapes

	record tally
	arcs   *best[feature] // nil if the record gets none
}

// NewPage returns a page about run, which Close writes to w.
func NewPage(w io.Writer, run Run) *Page { return newPage(w, run.header(pageFormat)) }

func newPage(w io.Writer, h header) *Page {
	p := &Page{out: w, header: h, shapes: newShapes(), record: tally{circular: h.Parameters.Circular}}
	p.listed.limit, p.tracks.limit, p.longest.limit = maxListed, maxTracks, maxLongest
	return p
}

// Begin starts a record.
func (p *Page) Begin(record *core.Record) error {
	p.record.begin(record)
	p.arcs = nil
	if p.tracks.wants(record.Len) {
		p.record.profile = newProfile(record)
		if p.total.Length+record.Len <= maxArcedLength {
			p.arcs = &best[feature]{limit: maxArcs}
		}
	}
	return nil
}

// Write counts features, and keeps the longest.
func (p *Page) Write(record *core.Record, features []core.Feature) error {
	p.record.write(features)
	profile := p.record.profile
	for _, found := range features {
		f := feature{found.Start, found.End, found.Period, found.Type, found.Class}
		size := f.size()
		p.shapes.add(f.distance(), size, 1)
		if profile != nil {
			profile.Features[f.Start/profile.Window]++
		}
		if p.arcs != nil && f.Type != core.Run && p.arcs.wants(size) {
			p.arcs.add(f)
		}
		if p.longest.wants(size) {
			p.longest.add(highlight{f, text(record.Name), record.Len, firstLetters(record, found)})
		}
	}
	return nil
}

// firstLetters returns the start of f's first copy, which on a circle may cross the origin.
func firstLetters(record *core.Record, f core.Feature) string {
	end := f.Start + min(f.CopyLen(), maxLetters)
	letters := record.AppendLetters(nil, core.Span{Start: f.Start, End: min(end, record.Len)})
	return text(record.AppendLetters(letters, core.Span{End: max(end-record.Len, 0)}))
}

// End finishes a record.
func (p *Page) End(record *core.Record) error {
	p.record.end()
	if p.listed.wants(record.Len) || p.record.profile != nil {
		s := sequence{p.total.Records, text(record.Name), record.Len, p.record.count}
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
		p.listed.sorted(), p.tracks.sorted(), p.longest.sorted(), p.shapes.cells(),
	}
	if p.total.Length > maxArcedLength {
		for i := range data.Tracks {
			data.Tracks[i].Arcs = nil
		}
	}
	// Marshal escapes every <, so no name can end the script element.
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	_, err = strings.NewReplacer(
		"<!-- style -->", "<style>\n"+pageStyle+"</style>",
		"<!-- data -->", dataOpen+string(encoded)+dataClose,
		"<!-- script -->", "<script type=\"module\">\n"+drawScript+plotsScript+pageScript+"</script>",
	).WriteString(p.out, pageHTML)
	return err
}
