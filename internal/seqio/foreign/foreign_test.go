package foreign_test

import (
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

func TestFormatsAreRefusedByName(t *testing.T) {
	for text, name := range map[string]string{
		"\x09\x00\x00\x00\x0eSnapGene\x00\x01\x00\x0d":                         "SnapGene",
		"ABIF\x00\x65tdir\x00\x00\x00\x01":                                     "ab1",
		"  2  4\na         ACGT\nb         ACGA\n":                             "PHYLIP",
		"2 4 I\r\na         ACGT\r\n":                                          "PHYLIP",
		">P1;CRAB\nalpha crystallin\nMDITIHNPLI*\n":                            "PIR",
		">DL;a\r\n\r\nACGT\r\n*\r\n>DL;b\r\n":                                  "PIR",
		">DL;a\na clone, 40000 bases\n" + strings.Repeat("ACGT", 10_000) + "*": "PIR",
		"C; an alignment\n>P1;a\n":                                             "PIR",
	} {
		seqiotest.ReadText(t, text, seqio.Options{}, format.DefaultLimits).ExpectError(t, "this is a", name, "export", "FASTA")
	}
	seqiotest.ReadText(t, "\x5d\x00\x00\x80\x00\xff\xff\xff", seqio.Options{}, format.DefaultLimits).ExpectError(t, ".lzma")
}

func TestFASTAThatLooksLikePIRIsRead(t *testing.T) {
	for _, text := range []string{">F1;size=8\nMKV\nMKV*\n", ">P1;a\nMKVMKV*\n", ">P1;a\nMKV\nMKVX\n>P1;b\nMKV*\n"} {
		got := seqiotest.ReadText(t, text, seqio.Options{Alphabet: core.Protein}, format.DefaultLimits)
		if got.Err != nil || got.Records[0].Letters != "MKVMKV " {
			t.Errorf("%q gives %q, %v", text, got.Records, got.Err)
		}
	}
}
