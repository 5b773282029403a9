// Package paf writes direct and inverted pairs in minimap2's pairwise mapping
// format, with the first copy as the query and the second as the target.
// docs/formats.md explains the columns.
package paf

import (
	"io"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/motif"
	"gapscan/internal/lines"
)

// noQuality is PAF's mapping quality where none is known.
const noQuality = 255

type formatter struct {
	lines.Namer
	pieces      []lines.Piece
	steps       []lines.Step
	left, right []byte
}

// NewWriter returns a sink that writes a line for each pair to w.
func NewWriter(w io.Writer, layout lines.Layout) *lines.Writer {
	return lines.NewWriter(w, lines.Format{Lines: (&formatter{Namer: lines.NewNamer(layout)}).lines, Wraps: true})
}

func (p *formatter) lines(w *lines.Writer, record *core.Record, f *core.Feature) {
	_, right := f.Pair()
	p.pieces = lines.AppendPieces(p.pieces[:0], record, f)
	for _, piece := range p.pieces {
		steps := piece.Steps
		if steps == nil {
			steps = p.letterSteps(record, f, piece)
		}
		if right.Role == core.OppositeCopy {
			slices.Reverse(steps) // a PAF's CIGAR reads along the target
		}
		equal, columns := 0, 0
		for _, step := range steps {
			if columns += step.Len; step.Op == '=' {
				equal += step.Len
			}
		}
		line := append(appendPlace(w.Text(), record, piece.Left), right.Role.Strand(), '\t')
		line = appendPlace(line, record, piece.Right)
		line = lines.AppendNumber(lines.AppendNumber(line, equal, '\t'), columns, '\t')
		line = lines.AppendNumber(append(lines.AppendNumber(line, noQuality, '\t'), "NM:i:"...), columns-equal, '\t')
		line = append(p.AppendID(append(line, "id:Z:"...), record.Name, record, f, '\t'), "cg:Z:"...)
		for _, step := range steps {
			line = lines.AppendNumber(line, step.Len, step.Op)
		}
		w.Put(piece.Left.Start, append(line, '\n'))
	}
}

func appendPlace(dst []byte, record *core.Record, span core.Span) []byte {
	dst = lines.AppendNumber(append(append(dst, record.Name...), '\t'), record.Len, '\t')
	return lines.AppendNumber(lines.AppendNumber(dst, span.Start, '\t'), span.End, '\t')
}

// letterSteps returns the alignment of two stretches that pair letter by letter.
func (p *formatter) letterSteps(record *core.Record, f *core.Feature, piece lines.Piece) []lines.Step {
	if p.steps = p.steps[:0]; f.Mismatches == 0 {
		p.steps = append(p.steps, lines.Step{Len: piece.Left.Len(), Op: '='})
		return p.steps
	}
	p.left, p.right = record.AppendLetters(p.left[:0], piece.Left), record.AppendLetters(p.right[:0], piece.Right)
	if f.Type.Traits().Reversed {
		motif.ReverseComplement(p.right)
	}
	for i, letter := range p.left {
		op := byte('X')
		if letter == p.right[i] {
			op = '='
		}
		if i == 0 || p.steps[len(p.steps)-1].Op != op {
			p.steps = append(p.steps, lines.Step{Op: op})
		}
		p.steps[len(p.steps)-1].Len++
	}
	return p.steps
}
