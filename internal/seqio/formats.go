package seqio

import (
	"fmt"
	"strings"

	"gapscan/internal/seqio/embl"
	"gapscan/internal/seqio/fasta"
	"gapscan/internal/seqio/fastq"
	"gapscan/internal/seqio/foreign"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/genbank"
	"gapscan/internal/seqio/gfa"
	"gapscan/internal/seqio/twobit"
)

// formats are those that are read. The first that detects an input gets it.
var formats = []*format.Format{
	&fasta.Format,
	&fastq.Format,
	&genbank.Format,
	&embl.Format,
	&gfa.Format,
	&twobit.Format,
}

// FormatNames lists the formats that are read, as a phrase.
func FormatNames() string {
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// detect finds an input's first record and its format, which is nil if there is none.
func detect(in *format.Input) (*format.Format, error) {
	// A binary file may begin with what looks like white space.
	if err := refuseForeign(in.Text.Peek(format.HeadLen)); err != nil {
		return nil, err
	}
	if err := in.SkipToHeader(); err != nil || in.Text.AtEnd() {
		return nil, err
	}
	head := in.Text.Peek(format.HeadLen)
	if err := refuseForeign(head); err != nil {
		return nil, err
	}
	for _, f := range formats {
		if f.Detect(head) {
			return f, nil
		}
	}
	return nil, fmt.Errorf("%s comes before the first header, so this is not %s; "+
		"add a header line such as >name, or remove this text", format.Excerpt(head), FormatNames())
}

func refuseForeign(head []byte) error {
	if name, mend := foreign.Recognise(head); name != "" {
		return fmt.Errorf("this is %s, not %s; %s", name, FormatNames(), mend)
	}
	return nil
}
