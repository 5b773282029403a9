// Package fasta reads FASTA, and seeks in it with the indexes of samtools faidx.
package fasta

import (
	"bytes"
	"unicode"

	"gapscan/internal/core"
	"gapscan/internal/seqio/format"
)

// Format is FASTA.
var Format = format.Format{
	Name:   "FASTA",
	Detect: func(head []byte) bool { return head[0] == format.FASTAHeader },
	NewParser: func(in *format.Input) format.Parser {
		p := &parser{Input: in}
		if in.Wanted != nil {
			p.index = openIndex(in.File)
		}
		return p
	},
}

// parser stands at a header between records, or at the end.
type parser struct {
	*format.Input
	index  *index // nil if there is none to trust
	spare  []byte // the buffer that Text is not using
	header []byte
}

func (p *parser) Next() (more bool, err error) {
	if p.Text.AtEnd() {
		return false, nil
	}
	p.Text.Skip(1)
	if err := p.ReadName(); err != nil {
		return false, err
	}
	wanted := p.Begin(p.Text.Line)
	circular, err := p.readDescription()
	if err != nil {
		return false, err
	}
	start := p.Text.Offset()
	if !wanted && p.index != nil && p.jumpOver() {
		return true, p.End(circular)
	}
	if err := p.ReadLines(format.FASTAHeader); err != nil {
		return false, err
	}
	if p.index != nil {
		p.checkIndex(start)
	}
	if wanted && p.Len() == 0 {
		p.WarnOnce("no sequence follows the header")
	}
	return true, p.End(circular)
}

// readDescription passes the rest of the header, and reports whether the header calls its record a circle.
func (p *parser) readDescription() (circular bool, err error) {
	if p.Topology != core.Auto {
		return false, p.SkipRemark()
	}
	p.header, err = p.ReadRemark(append(p.header[:0], p.Name...))
	return hasSetting(p.header, "circular", "true") || hasSetting(p.header, "topology", "circular"), err
}

// hasSetting reports whether header holds key=value as whole words, in any case.
func hasSetting(header []byte, key, value string) bool {
	outsideWord := func(r rune) bool {
		return r != '_' && r != '-' && (r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r))
	}
	for {
		before, after, found := bytes.Cut(header, []byte("="))
		if !found {
			return false
		}
		before, header = bytes.TrimSpace(before), bytes.TrimSpace(after)
		if start := len(before) - len(key); start >= 0 && len(header) >= len(value) &&
			bytes.EqualFold(before[start:], []byte(key)) && (start == 0 || outsideWord(rune(before[start-1]))) &&
			bytes.EqualFold(header[:len(value)], []byte(value)) && (len(header) == len(value) || outsideWord(rune(header[len(value)]))) {
			return true
		}
	}
}
