// Package foreign knows the formats that gapscan does not read but is often given, so that they are refused by name.
package foreign

import (
	"bytes"
	"slices"

	"gapscan/internal/seqio/stream"
)

// signature marks a format by any of some bytes at an offset.
type signature struct {
	offset       int
	marks        []string
	format, mend string
}

const (
	exportText  = "export it as FASTA, for example with EMBOSS: seqret -sequence IN -outseq OUT.fa"
	exportTrace = "export its base calls as FASTA, for example with EMBOSS: seqret -sequence IN -outseq OUT.fa"
)

var signatures = []signature{
	{0, []string{"CLUSTAL", "# STOCKHOLM", "#NEXUS", "##maf", "!!NA_MULTIPLE", "!!AA_MULTIPLE"}, "an alignment", exportText},
	{0, []string{"\x09\x00\x00\x00\x0eSnapGene"}, "a SnapGene file", "export it from SnapGene as FASTA or GenBank"},
	{0, []string{"ABIF"}, "an ab1 trace", exportTrace},
	{0, []string{".scf"}, "an SCF trace", exportTrace},
	{0, []string{"BAM\x01"}, "a BAM file", "convert it with: samtools fasta IN > OUT.fa"},
	{0, []string{"CRAM\x02", "CRAM\x03"}, "a CRAM file", "convert it with: samtools fasta IN > OUT.fa"},
	{0, []string{"@HD\tVN:", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"}, "a SAM file", "convert it with: samtools fasta IN > OUT.fa"},
	{0, []string{"NCBI.sra"}, "an SRA archive", "convert it with: fasterq-dump IN"},
	{0, []string{"##gff-version"}, "a GFF file", "if it ends in sequences, take them with: sed '1,/^##FASTA/d' IN > OUT.fa"},
	{0, []string{"##fileformat=VCF"}, "a VCF file", "give the genome that it refers to"},
	{0, []string{"PK\x03\x04"}, "a zip archive or an office document", "unpack it with unzip, or save it as plain text"},
	{0, []string{`{\rtf`, "\xd0\xcf\x11\xe0", "%PDF-"}, "a formatted document", "save it as plain text"},
	{0, []string{"\x04\x22\x4d\x18"}, "an LZ4 file", "unpack it with: lz4 -dc IN > OUT.fa"},
	{0, []string{"\x1f\x9d"}, "a .Z file", "unpack it with: gzip -dc IN > OUT.fa"},
	{0, []string{"\x5d\x00\x00"}, "an .lzma file", "unpack it with: xz -dc IN > OUT.fa"},
	{0, []string{"<!DOCTYPE", "<!doctype", "<html", "<?xml"}, "a web page or XML", "if a download failed, fetch the file again"},
	{0, []string{"version https://git-lfs"}, "a Git LFS pointer", "fetch the file with: git lfs pull"},
	{257, []string{"ustar\x00", "ustar  \x00"}, "a tar archive", "unpack it with: tar -xf IN"},
}

// Recognise says what head is the start of and what to do with that, or returns empty strings.
func Recognise(head []byte) (format, mend string) {
	for _, s := range signatures {
		for _, mark := range s.marks {
			if bytes.HasPrefix(head[min(s.offset, len(head)):], []byte(mark)) {
				return s.format, s.mend
			}
		}
	}
	switch {
	case isPHYLIP(head):
		return "a PHYLIP alignment", exportText
	case isPIR(head):
		return "a PIR file", exportText
	}
	return "", ""
}

// cutLine parts text at its first line end.
func cutLine(text []byte) (line, rest []byte) {
	end := bytes.IndexAny(text, "\r\n")
	if end < 0 {
		return text, nil
	}
	return text[:end], bytes.TrimPrefix(bytes.TrimPrefix(text[end:], []byte("\r")), []byte("\n"))
}

// isPHYLIP looks for the numbers of sequences and of columns, which letters for options may follow.
func isPHYLIP(head []byte) bool {
	if len(head) == 0 || !stream.IsDigit(head[0]) {
		return false
	}
	line, _ := cutLine(head)
	words := bytes.Fields(line)
	return len(words) >= 2 && len(bytes.Trim(slices.Concat(words[0], words[1]), "0123456789")) == 0 &&
		!slices.ContainsFunc(words[2:], func(option []byte) bool { return len(option) > 1 })
}

const pirComment = "C;"

var pirTypes = []string{">P1;", ">F1;", ">DL;", ">DC;", ">D1;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;"}

// isPIR looks for a header with a type, a line of description, and then a comment or a sequence that ends in *.
// The header alone is not enough: >F1;size=8 is a FASTA header of amplicon tools.
func isPIR(head []byte) bool {
	if len(head) < 4 || !slices.Contains(pirTypes, string(head[:4])) {
		return bytes.HasPrefix(head, []byte(pirComment))
	}
	header, rest := cutLine(head)
	description, rest := cutLine(rest)
	if bytes.Contains(header, []byte("=")) || bytes.HasPrefix(description, []byte(">")) {
		return false
	}
	sequence, _, endSeen := bytes.Cut(rest, []byte(">"))
	// The end of a long sequence is out of sight.
	return bytes.Contains(sequence, []byte("*")) || bytes.HasPrefix(sequence, []byte(pirComment)) ||
		!endSeen && bytes.ContainsAny(description, ",:(_")
}
