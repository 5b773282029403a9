package bed

import (
	"io"

	"gapscan/internal/core"
	"gapscan/internal/lines"
)

// NewBEDPE returns a sink that writes each feature's two copies to w. It takes pairs only.
func NewBEDPE(w io.Writer, layout lines.Layout) *lines.Writer {
	return lines.NewWriter(w, lines.Format{Lines: newFormatter(layout).bedpe, Wraps: true})
}

func (b *formatter) bedpe(w *lines.Writer, record *core.Record, f *core.Feature) {
	_, right := f.Pair()
	b.pieces = lines.AppendPieces(b.pieces[:0], record, f)
	for _, piece := range b.pieces {
		line := appendPlace(appendPlace(w.Text(), record, piece.Left), record, piece.Right)
		line = appendScore(b.AppendID(line, record.Name, record, f, '\t'), f)
		w.Put(piece.Left.Start, append(line, '+', '\t', right.Role.Strand(), '\n'))
	}
}
