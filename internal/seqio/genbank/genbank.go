// Package genbank reads GenBank, GenPept and DDBJ flat files, as section 3.4 of NCBI's
// GenBank release notes lays them out. Words count and columns do not, since plasmid editors
// and annotation pipelines each space the LOCUS line in their own way.
package genbank

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"gapscan/internal/seqio/flatfile"
	"gapscan/internal/seqio/format"
)

// Format is GenBank.
var Format = format.Format{
	Name:           "GenBank",
	Detect:         func(head []byte) bool { return flatfile.Opens(head, dialect.Opener) || isBanner(head) },
	NewParser:      dialect.NewParser,
	StatesTopology: true,
}

var dialect = flatfile.Dialect{
	Opener: "LOCUS", Sequence: "ORIGIN", Assembly: "CONTIG",
	Keywords: map[string]func(*flatfile.Entry, []string){"LOCUS": readLocus, "ACCESSION": readAccession, "VERSION": readVersion},
	IsBanner: isBanner,
	Mend:     `download it as "GenBank (full)" or as FASTA`,
}

// isBanner knows the text that opens each file of a GenBank release.
func isBanner(text []byte) bool {
	if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	return bytes.Contains(text, []byte("Genetic Sequence Data Bank"))
}

// readLocus reads a line such as: NC_005816 9609 bp DNA circular BCT 21-JUL-2008.
func readLocus(e *flatfile.Entry, words []string) {
	if len(words) == 0 {
		return
	}
	e.Label, words = words[0], words[1:]
	unit := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, "bp") || strings.EqualFold(word, "aa") })
	if e.LengthInLabel = unit == 0; unit > 0 {
		e.Length, _ = strconv.Atoi(words[unit-1]) // what is no number states no length
	}
	e.Circular = slices.ContainsFunc(words[unit+1:], func(word string) bool { return strings.EqualFold(word, "circular") })
}

// readAccession also reads the REGION of an excerpt, and words it as NCBI's FASTA does.
func readAccession(e *flatfile.Entry, words []string) {
	e.Accession = flatfile.Identifier(words)
	i := slices.Index(words, "REGION:")
	if i < 0 || i+1 == len(words) {
		return
	}
	location, reversed := strings.CutPrefix(words[i+1], "complement(")
	ranges := strings.Split(strings.TrimRight(strings.TrimPrefix(location, "join("), ")"), ",")
	for i, text := range ranges {
		from, to, isRange := strings.Cut(text, "..")
		if !isRange {
			to = from
		}
		if ranges[i] = from + "-" + to; reversed {
			ranges[i] = "c" + to + "-" + from
		}
	}
	if reversed {
		slices.Reverse(ranges)
	}
	e.Part = ":" + strings.Join(ranges, ",")
}

func readVersion(e *flatfile.Entry, words []string) {
	// Some programs write a bare number here, and old entries only the GI.
	if word := flatfile.Identifier(words); strings.Trim(word, ".0123456789") != "" && !strings.HasPrefix(word, "GI:") {
		e.Version = word
	}
}
