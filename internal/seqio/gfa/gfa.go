// Package gfa reads the segments of assembly graphs in GFA 1 and GFA 2
// (https://gfa-spec.github.io/GFA-spec/). Each is a linear record; links and paths are passed over.
package gfa

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/stream"
)

// Format is GFA.
var Format = format.Format{
	Name:      "GFA",
	Detect:    detect,
	NewParser: func(in *format.Input) format.Parser { return &parser{Input: in} },
}

const (
	header  = 'H'
	segment = 'S'
	comment = '#'
)

// requiredFields counts the fields that follow the type in each of the specifications' lines.
var requiredFields = map[byte]int{
	header: 0, segment: 2, 'L': 5, 'J': 5, 'C': 6, 'P': 3, 'W': 6, 'F': 7, 'E': 8, 'G': 5, 'O': 2, 'U': 2,
}

func detect(head []byte) bool {
	for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = bytes.TrimLeft(line, " \t"); len(line) > 0 && line[0] != comment {
			fields, known := requiredFields[line[0]]
			return known && hasType(line) && (fields > 0 || len(line) == 1 || bytes.Contains(line, []byte(":")))
		}
	}
	return false
}

// hasType reports whether a line's first field is one character. Only a header may have no other.
func hasType(line []byte) bool {
	return len(line) > 1 && line[1] == '\t' || line[0] == header && (len(line) == 1 || stream.IsSpace(line[1]))
}

type parser struct {
	*format.Input
	tags                   []byte
	hasSegments, hasOthers bool // lines of these kinds have been met
}

func (p *parser) Next() (more bool, err error) {
	for err == nil {
		if err := p.SkipToHeader(); err != nil {
			return false, err
		}
		switch next := p.Text.Peek(2); {
		case len(next) == 0 && p.hasOthers && !p.hasSegments:
			return false, errors.New("the file begins as a GFA graph but has no S lines, so no sequence; is it truncated, or another kind of table?")
		case len(next) == 0:
			return false, nil
		case next[0] == comment:
			err = p.SkipRemark()
		case len(next) == 1 && next[0] != header:
			return false, format.Truncated("inside a line")
		case !hasType(next):
			return false, fmt.Errorf("expected a GFA line, which begins with a letter and a tab, but found %s; "+
				"keep each segment on one line, with tabs between its fields", format.Excerpt(p.Text.Peek(format.HeadLen)))
		case next[0] == segment:
			p.hasSegments = true
			return true, p.readSegment()
		default:
			p.hasOthers = p.hasOthers || next[0] != header
			err = p.skipLine(requiredFields[next[0]])
		}
	}
	return false, err
}

// skipLine passes a line of any length, as paths are. The last one may lack its line end, but not a field.
func (p *parser) skipLine(required int) error {
	for field := 0; field <= required; field++ {
		if p.Text.AtEnd() {
			return format.Truncated("inside a line")
		}
		if field < required && !p.skipField() && !p.Text.AtEnd() {
			break
		}
	}
	_, err := p.SkipLine(math.MaxInt)
	return err
}

// skipField passes the rest of a field and its tab, and reports whether another follows.
func (p *parser) skipField() bool {
	for !p.Text.AtEnd() {
		next := p.Text.Window()
		n := stream.WordLen(next)
		if p.Text.Skip(n); n == len(next) {
			continue
		}
		if stream.IsLineEnd(next[n]) || next[n] == 0 {
			return false
		}
		if p.Text.Skip(1); next[n] == '\t' {
			return true
		}
	}
	return false
}

// readSegment reads: S, name, in GFA 2 a length, sequence, tags.
func (p *parser) readSegment() error {
	p.Text.Skip(2)
	if next := p.Text.Window(); len(next) > 0 && stream.IsSpace(next[0]) {
		return errors.New("the segment has no name; write one right after the first tab")
	}
	if err := p.ReadName(); err != nil {
		return err
	}
	line := p.Text.Line
	wanted := p.Begin(line)
	// GFA 2 calls its length a hint for drawing, so it proves nothing.
	if p.skipField() && p.atNumber() {
		p.skipField()
	}
	if err := p.readSequence(); err != nil {
		return err
	}
	if p.Text.AtEnd() {
		return errors.New("the file ends in this segment with no line end, so it seems truncated; " +
			"copy or download it again, or add the line end if it is whole")
	}
	if wanted && p.Len() == 0 {
		p.Text.Line = line
		return errors.New("the segment has no sequence; give the graph that holds the sequences, not its noseq form, " +
			"or pick other segments with --region")
	}
	if err := p.readTags(wanted); err != nil {
		return err
	}
	return p.End(false)
}

func (p *parser) atNumber() bool {
	const maxDigits = 20
	next := p.Text.Peek(maxDigits)
	n := slices.IndexFunc(next, func(b byte) bool { return !stream.IsDigit(b) })
	return n > 0 && next[n] == '\t' || n < 0 && len(next) < maxDigits
}

// readSequence reads to the end of the field, of which a lone * is an empty one.
func (p *parser) readSequence() error {
	if next := p.Text.Peek(2); len(next) == 2 && next[0] == '*' && stream.IsSpace(next[1]) {
		p.Text.Skip(1)
	}
	for !p.Text.AtEnd() {
		next := p.Text.Window()
		if next[0] == '\t' || stream.IsLineEnd(next[0]) {
			break
		}
		consumed, _, err := p.Append(next[:stream.WordLen(next)])
		if p.Text.Skip(consumed); err == nil && consumed == 0 {
			err = p.SkipWideSpace()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readTags passes the rest of a segment's line, and holds its LN tag against its letters.
func (p *parser) readTags(wanted bool) (err error) {
	line := p.Text.Line
	if p.tags, err = p.ReadRemark(p.tags[:0]); err != nil {
		return err
	}
	const shortestTag = len("LN:i:1")
	unended := p.Text.Line == line
	if last := p.tags[bytes.LastIndexByte(p.tags, '\t')+1:]; unended && len(last) < shortestTag {
		return format.Truncated("inside a tag")
	}
	_, value, found := bytes.Cut(p.tags, []byte("\tLN:i:"))
	if !found || p.Len() == 0 {
		return nil
	}
	if stated, err := strconv.Atoi(string(value[:stream.WordLen(value)])); err == nil && stated == p.Len() {
		return nil
	}
	if unended {
		return format.Truncated("inside a tag")
	}
	if wanted {
		p.WarnOnce("the LN tag is not the length of the sequence, which is scanned as it stands")
	}
	return nil
}
