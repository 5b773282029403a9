package embl_test

import (
	"strings"
	"testing"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

const (
	id      = "ID   X1; SV 2; circular; genomic DNA; STD; PRO; 14 BP.\nXX\nAC   X1; X0;\n"
	rest    = "CC   SQ and //\nSQ   Sequence 14 BP; 3 A;\n     acgtnacgta        10\n     cgtt              14\n//\n"
	letters = "ACGT ACGTACGTT"
)

func TestPlasmidHasTheLettersOfItsGenBankFile(t *testing.T) {
	const plasmid = "../../../testdata/genomes/plasmid"
	got := seqiotest.ReadPaths(t, []string{plasmid + ".embl.gz", plasmid + ".gb.gz"}, seqio.Options{}, format.DefaultLimits)
	got.ExpectCircles(t, "AE017046.1", "NC_005816.1")
	if embl := got.Records[0].Letters; len(embl) != 9609 || !strings.HasPrefix(embl, "TGTAACGAACGGTGCAATAG") || embl != got.Records[1].Letters {
		t.Errorf("EMBL gives %d letters, %.20s..., and GenBank %.20s...", len(embl), embl, got.Records[1].Letters)
	}
}

func TestNamesAndShapesOfOtherPrograms(t *testing.T) {
	for _, c := range []struct {
		header, name string
		circular     bool
	}{
		{id, "X1.2", true},
		{"ID   X1;SV 2;linear;DNA;STD;PRO;14 BP.\n", "X1.2", false},
		{"ID   OLD standard; circular DNA; SYN; 14 BP.\nAC   U1;\nSV   U1.4\n", "U1.4", true},
		{"ID   OLD standard; DNA; SYN; 14 BP.\nAC   U1;U2;\nAC   U3;\n", "U1", false},
		{"ID   MuDR repbase; DNA; ORY; 14 BP.\nAC   .\n", "MuDR", false},
		{"ID   pX; ; circular; DNA; ; UNC; 14 BP.\nAC   <unknown id>;\n", "pX", true},
		{"ID   XXX; SV 1; linear; genomic DNA; XXX; XXX; 14 BP.\nAC   XXX;\nAC * _contig1\n", "contig1", false},
		{"ID   circular\n", "circular", false},
	} {
		seqiotest.EachSaving(t, c.header+rest+"\n"+"ID   last\n"+rest, seqio.Options{}, func(got seqiotest.Outcome) {
			got.Expect(t, seqiotest.R(c.name, letters), seqiotest.R("last", letters))
			if (len(got.Circles) == 1) != c.circular {
				t.Errorf("%q: circles %q", c.header, got.Circles)
			}
		})
	}
}

func TestUniProt(t *testing.T) {
	const text = "ID   CRU4_ARATH   Reviewed;  12 AA.\nAC   P15455; Q3E711;\nSQ   SEQUENCE 12 AA;\n     MARVSSLLSF CL\n//\n"
	seqiotest.ReadText(t, text, seqio.Options{Alphabet: core.Protein}, format.DefaultLimits).Expect(t, seqiotest.R("P15455", "MARVSSLLSFCL"))
}

func TestRefusals(t *testing.T) {
	for text, message := range map[string]string{
		id + "CO   join(A1.1:1..14)\n//\n":         `line 5: record "X1.2": the entry has no sequence`,
		id + strings.Replace(rest, "cgtt", "c", 1): "11 letters, but its ID line says 14",
		"ID\tsequence\n":                           "before the first header",
		id + id + rest:                             "a new entry begins",
	} {
		seqiotest.EachSaving(t, text, seqio.Options{}, func(got seqiotest.Outcome) { got.ExpectError(t, message) })
	}
	for cut := 1; cut < len(id+rest)-1; cut++ {
		seqiotest.ReadText(t, id+rest+(id + rest)[:cut], seqio.Options{}, format.DefaultLimits).ExpectError(t, "truncated")
	}
}

func FuzzEMBL(f *testing.F) {
	f.Add(id + rest)
	f.Add("ID XXX; SV\nAC * _\nSV\nSQ\nac\nCO\n//")
	f.Fuzz(func(t *testing.T, text string) { seqiotest.Fuzz(t, text, seqio.Options{}, 97) })
}
