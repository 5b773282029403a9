package fasta

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"maps"
	"os"
	"slices"
	"sort"

	"github.com/shenwei356/bio/seqio/fai"
	"golang.org/x/sys/unix"

	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/stream"
)

// index is a .fai file, with a .gzi file for BGZF, as samtools faidx writes them. It leaves
// out empty records, and those whose name an earlier one has.
//
// It serves only as a hint for skipping. Names and letters always come from the
// sequence file, and a jump is made only if the record starts where the index says
// and the index's next record, or the end of the file, is found where it ends.
type index struct {
	entries fai.Index      // nil if a file is malformed
	coming  []fai.Record   // the entries not yet met, in the file's order
	blocks  []stream.Block // for BGZF
}

const (
	maxOffset = 1 << 56 // keeps the sums of an index's numbers from overflowing

	// A byte of an index takes about as long to read as this many of the file, so a larger one cannot pay.
	indexCost     = 64
	smallIndexLen = 1 << 20 // costs too little to matter
)

// openIndex returns nil if the file has no index worth reading, or cannot seek.
func openIndex(file *stream.File) *index {
	if !file.Plain() && !file.Blocked() {
		return nil
	}
	limit := max(file.Size/indexCost, smallIndexLen)
	x := new(index)
	if file.Blocked() {
		if !isUsable(file.Name+".gzi", limit) {
			return nil
		}
		gzi, _ := os.ReadFile(file.Name + ".gzi") // what cannot be read is malformed
		if x.blocks = parseBlocks(gzi, file.Size); x.blocks == nil {
			return x
		}
		limit = max(x.blocks[len(x.blocks)-1].Text/indexCost, limit)
	}
	if !isUsable(file.Name+".fai", limit) {
		return nil
	}
	if entries, err := fai.Read(file.Name + ".fai"); err == nil {
		x.entries = entries
		x.coming = slices.SortedFunc(maps.Values(entries), func(a, b fai.Record) int { return cmp.Compare(a.Start, b.Start) })
	}
	return x
}

func isUsable(path string, limit int64) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() <= limit && unix.Access(path, unix.R_OK) == nil
}

// parseBlocks returns nil unless gzi could describe a file of this size.
func parseBlocks(gzi []byte, size int64) []stream.Block {
	if len(gzi)%16 != 8 || binary.LittleEndian.Uint64(gzi) != uint64(len(gzi)/16) {
		return nil
	}
	blocks := []stream.Block{{}}
	for pair := range slices.Chunk(gzi[8:], 16) {
		block := stream.Block{Raw: int64(binary.LittleEndian.Uint64(pair)), Text: int64(binary.LittleEndian.Uint64(pair[8:]))}
		if last := blocks[len(blocks)-1]; block.Raw < last.Raw || block.Raw > size || block.Text < last.Text {
			return nil
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// isComing reports whether the index's next record has this name, and letters from this offset.
func (x *index) isComing(name []byte, start int64) bool {
	return len(x.coming) > 0 && x.coming[0].Start == start && x.coming[0].Name == string(name)
}

// checkIndex holds the record just read, whose letters began at start, against the index, and gives up one that is stale.
func (p *parser) checkIndex(start int64) {
	x := p.index
	if x.isComing(p.Name, start) {
		x.coming = x.coming[1:]
		if len(x.coming) == 0 || !p.Text.AtEnd() {
			return
		}
	} else if first, listed := x.entries[string(p.Name)]; p.Len() == 0 || listed && x.isPassed(first) {
		return
	}
	p.dropIndex()
}

func (x *index) isPassed(entry fai.Record) bool {
	return len(x.coming) == 0 || entry.Start < x.coming[0].Start
}

func (p *parser) dropIndex() {
	if p.index = nil; p.Text.Fault == nil {
		p.Warn(p.File.Name + ": its index does not fit it at record " + format.Excerpt(p.Name) +
			", so the rest is read without seeking; rebuild the index with samtools faidx")
	}
}

// jumpOver moves the parser from a record's first letter to the next header, if the record is long and all is
// as the index says. It looks through a second scanner, and adopts that.
func (p *parser) jumpOver() (jumped bool) {
	x := p.index
	if !x.isComing(p.Name, p.Text.Offset()) || x.coming[0].Length < max(p.Limits.MinSeek, 1) {
		return false
	}
	entry := x.coming[0]
	if entry.BasesPerLine <= 0 || entry.BytesPerLine < entry.BasesPerLine || entry.Length > maxOffset ||
		entry.Length/entry.BasesPerLine > maxOffset/entry.BytesPerLine {
		p.dropIndex()
		return false
	}
	lines, column := (entry.Length-1)/entry.BasesPerLine, (entry.Length-1)%entry.BasesPerLine
	last := entry.Start + int64(lines*entry.BytesPerLine+column)
	start := stream.Block{Raw: last, Text: last}
	if x.blocks != nil {
		start = x.blocks[sort.Search(len(x.blocks), func(i int) bool { return x.blocks[i].Text > last })-1]
	}
	if p.spare == nil {
		p.spare = make([]byte, p.Limits.BufferLen)
	}
	probe := p.File.ScannerAt(start, p.spare)
	probe.Line = p.Text.Line + lines
	if !probe.Discard(last-start.Text) || !endsRecord(probe) {
		p.dropIndex()
	} else if jumped = leadsTo(probe, x.coming[1:]); jumped {
		p.Text, probe, x.coming = probe, p.Text, x.coming[1:]
	}
	p.spare = p.File.LetGo(probe)
	return jumped
}

// endsRecord passes a last letter and the white space after it, and reports whether a header or the end follows.
func endsRecord(text *stream.Scanner) bool {
	if stream.WordLen(text.Peek(1)) == 0 {
		return false
	}
	text.Skip(1)
	atLineStart := false
	for !text.AtEnd() && stream.IsSpace(text.Window()[0]) {
		atLineStart = text.SkipSpace()
	}
	if text.AtEnd() {
		return text.Fault == nil
	}
	return atLineStart && text.Window()[0] == format.FASTAHeader
}

// leadsTo reports whether only empty records lie between text and the first of coming, or the end if none is coming.
func leadsTo(text *stream.Scanner, coming []fai.Record) bool {
	seen := 0
	for line := range bytes.Lines(text.Peek(format.HeadLen)) {
		seen += len(line)
		header, isHeader := bytes.CutPrefix(bytes.TrimSpace(line), []byte{format.FASTAHeader})
		if !isHeader && len(header) > 0 {
			return false
		}
		name := bytes.TrimLeft(header, " \t")
		if len(coming) > 0 && isHeader && string(name[:stream.WordLen(name)]) == coming[0].Name {
			return true
		}
	}
	return len(coming) == 0 && text.EndsWithin(seen)
}
