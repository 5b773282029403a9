package seqio_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gapscan/internal/core"
	"gapscan/internal/seqio"
	"gapscan/internal/seqio/compresstest"
	"gapscan/internal/seqio/format"
	"gapscan/internal/seqio/seqiotest"
)

var bufferLens = []int{18, 33, 70, format.DefaultLimits.BufferLen}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestWaysOfSavingGiveTheSameRecords(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	want := []seqiotest.Record{
		seqiotest.R("chr1", "  "+seqiotest.RandomLetters(rng, 200, "ACGT")+"   T"),
		seqiotest.R("gi|1|é;=%", seqiotest.RandomLetters(rng, 130, "AACCGGTT ")),
	}
	each := func(layout string, body func(letters string) string) (text string) {
		for _, r := range want {
			letters := strings.ReplaceAll(r.Letters, " ", "N")
			text += fmt.Sprintf(layout, r.Name, body(letters), body(strings.Repeat("@+", len(letters)/2)))
		}
		return text
	}
	body := func(body func(string) string) string { return each(">%s\n%s%.0s", body) }
	replace := func(old, with string) string {
		return body(func(s string) string { return seqiotest.Wrap(strings.ReplaceAll(s, old, with), 60) })
	}
	clean := seqiotest.FASTA(want, 60)
	reads := each("@%s 1:N\n%s+\n%s", func(s string) string { return s + "\n" })
	blocks, _ := compresstest.BGZF([]byte(clean), 50)
	texts := map[string]string{
		"clean":                   clean,
		"CRLF":                    strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                      strings.ReplaceAll(clean, "\n", "\r"),
		"CRCRLF":                  strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"no final newline":        strings.TrimSuffix(clean, "\n"),
		"blank lines":             "\r\n \n" + strings.ReplaceAll(clean, "\n", "\n\n"),
		"trailing space":          strings.ReplaceAll(clean, "\n", " \t\n"),
		"indented":                "  " + strings.ReplaceAll(clean, "\n", "\n\t "),
		"space after >":           strings.ReplaceAll(clean, ">", "> "),
		"odd description":         strings.ReplaceAll(clean, " a note", "\t5'->3' M\xe9l\xe8ze\x01>more"),
		"comments":                "; first\n" + strings.ReplaceAll(clean, "\n", "\n;>not ACGT\n"),
		"one line":                seqiotest.FASTA(want, 1000),
		"a letter a line":         seqiotest.FASTA(want, 1),
		"lower case":              body(func(s string) string { return seqiotest.Wrap(strings.ToLower(s), 80) }),
		"RNA":                     replace("T", "U"),
		"IUPAC":                   replace("N", "y"),
		"leading numbers":         body(func(s string) string { return "  1 " + strings.ReplaceAll(seqiotest.Wrap(s, 10), "\n", "\n11") + "\n" }),
		"trailing numbers":        body(func(s string) string { return strings.ReplaceAll(seqiotest.Wrap(s, 60), "\n", "   60\n") }),
		"no-break spaces":         body(func(s string) string { return strings.ReplaceAll(seqiotest.Wrap(s, 10), "\n", "\u00a0\u200b") + "\n" }),
		"joined files with marks": strings.ReplaceAll(clean, ">", "\ufeff"+">"),
		"FASTQ":                   reads,
		"FASTQ with CR":           strings.ReplaceAll(reads, "\n", "\r"),
		"FASTQ with spaces":       strings.ReplaceAll(reads, "\n", " \r\n\r\n"),
		"FASTQ without newline":   strings.TrimSuffix(reads, "\n"),
		"FASTQ, name repeated":    each("\ufeff@%[1]s\n%[2]s+%[1]s\n%[3]s", func(s string) string { return s + "\n" }),
		"wrapped FASTQ":           each("@%s\n%s+\n%s", func(s string) string { return seqiotest.Wrap(s, 7) }),
		"gzip":                    string(compresstest.Gzip([]byte(clean))),
		"BGZF":                    string(blocks),
		"zstd":                    string(compresstest.Zstd([]byte(reads))),
		"xz":                      string(compresstest.Xz([]byte(clean), 100)),
		"compressed twice":        string(compresstest.Gzip(blocks)),
		"gzip of UTF-16":          string(compresstest.Gzip([]byte(encode(t, unicode.All[1], clean)))),
	}
	for _, e := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		texts[fmt.Sprint(e)] = encode(t, e, clean)
		texts[fmt.Sprint(e, " with a mark")] = encode(t, e, "\ufeff"+reads)
	}
	for name, text := range texts {
		t.Run(name, func(t *testing.T) {
			for i, size := range bufferLens {
				got := seqiotest.ReadText(t, text, seqio.Options{Threads: i}, seqiotest.SmallBuffer(size))
				got.Expect(t, want...)
				got.ExpectWarnings(t)
			}
		})
	}
}

func TestEveryByteInEveryAlphabet(t *testing.T) {
	for alphabet, spec := range map[core.Alphabet]struct{ letters, blanks string }{
		core.DNA:     {"ACGTU", "NRYSWKMBDHVX-.*"},
		core.Protein: {"ACDEFGHIKLMNPQRSTVWYUO", "BJXZ-.*"},
		core.Text:    {},
	} {
		for i := range 2 * 256 {
			b, mask := string([]byte{byte(i)}), i >= 256
			lower, want := "a" <= b && b <= "z", b
			if lower && alphabet != core.Text {
				want = strings.ToUpper(b)
			}
			got := seqiotest.ReadText(t, ">x\nA"+b+"C\n", seqio.Options{Alphabet: alphabet, MaskLowercase: mask}, seqiotest.SmallBuffer(32))
			switch isLetter := alphabet == core.Text || strings.Contains(spec.letters, want); {
			case strings.ContainsAny(b, " \t\n\v\f\r"):
				want = ""
			case strings.Contains(spec.blanks, want), isLetter && lower && mask:
				want = " "
			case !isLetter:
				got.ExpectError(t, "line 2")
				continue
			case alphabet == core.DNA && want == "U":
				want = "T"
			}
			got.Expect(t, seqiotest.R("x", "A"+want+"C"))
		}
	}
}

func TestTextKeepsWhatOtherAlphabetsSkip(t *testing.T) {
	text := "; before any record\n>a\n12 x>y\n;z\n >w\n\ufeff>b\n@é\n"
	seqiotest.ReadText(t, text, seqio.Options{Alphabet: core.Text}, format.DefaultLimits).Expect(t, seqiotest.R("a", "12x>y;z>w"), seqiotest.R("b", "@é"))
}

func TestEmptyFilesAndRecords(t *testing.T) {
	for _, text := range []string{"", "\n \r\n", "\ufeff", "; only a comment", string(compresstest.Gzip(nil))} {
		got := seqiotest.ReadText(t, text, seqio.Options{}, format.DefaultLimits)
		got.Expect(t)
		got.ExpectWarnings(t, "standard input is empty")
	}
	got := seqiotest.ReadText(t, ">a\n>b\nNAC\n>c\n\n>d", seqio.Options{}, format.DefaultLimits)
	got.Expect(t, seqiotest.R("a", ""), seqiotest.R("b", " AC"), seqiotest.R("c", ""), seqiotest.R("d", ""))
	got.ExpectWarnings(t, `line 1: record "a": no sequence`)

	got = seqiotest.ReadText(t, "@a\n\n+\n\n@b\nAN\n+\n@@\n@c\n+\n@d\nN\n+\n+", seqio.Options{}, format.DefaultLimits)
	got.Expect(t, seqiotest.R("a", ""), seqiotest.R("b", "A "), seqiotest.R("c", ""), seqiotest.R("d", " "))
	got.ExpectWarnings(t)
}

func TestRefusalsNameLineAndCause(t *testing.T) {
	long := strings.Repeat(strings.Repeat("ACGT", 15)+"\n", 9)
	for _, c := range []struct {
		text  string
		line  int
		cause string
	}{
		{">a\n" + long + "ACGT>b\nAC\n", 11, `record "a": > stands inside a sequence line`},
		{"\n\nACGT\n>a\nAC\n", 3, `"ACGT" comes before the first header`},
		{">a\nAC\n> \nAC\n", 3, "has no name"},
		{">a\nAC\n>", 3, "truncated"},
		{">a\x01b\nAC\n", 1, "control character"},
		{">a b\x00\x00\x00\nAC\n", 1, "NUL"},
		{">a\n" + long + "\x00\x00", 11, "NUL"},
		{">p\nMKVLEEQFPILE\n", 2, "'L' is not a DNA letter; for amino acids use --alphabet protein"},
		{">a\nACGT\nchr2\nACGT\n", 3, "if the line is a header, begin it with >"},
		{">colours\nT0123\n", 2, "digit"},
		{">a\n1. ACGT\n", 2, "follows a number"},
		{">a\nAC ;note\n", 2, "';' is not a letter"},
		{">a\nAC\xa0GT\n", 2, "0xA0"},
		{">a\nAC\n@b\nAC\n+\nII\n", 3, "mixed"},
		{"@a\nAC\n+\nII\n>b\nAC\n", 5, "expected a FASTQ header"},
		{"@a\nAC\n+\nII\n@b", 5, "truncated"},
		{"@a\nAC\n+\nII\n@b\nA", 6, `record "b": the file is truncated`},
		{"@a\nAC\n+\n", 4, "0 of 2 quality"},
		{"@a\nACG\n+\nII", 4, "2 of 3 quality"},
		{"@a\nAC\n+\nIII\n", 4, "quality does not have"},
		{"@a\nAC\n@b\nAC\n+\nII\n", 3, "before the record's + line"},
		{"@a\nACGTACGT\n+\nIII\n@b\nA\n+\nI\n", 5, "quality before this line has 3 letters"},
		{"@HD\tVN:1.6\n@SQ\tSN:a\n", 1, "SAM file"},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			for _, size := range bufferLens {
				got := seqiotest.ReadText(t, strings.ReplaceAll(c.text, "\n", lineEnd), seqio.Options{}, seqiotest.SmallBuffer(size))
				got.ExpectError(t, fmt.Sprintf("standard input: line %d: ", c.line), c.cause)
			}
		}
	}
}

func TestCompressedForeignFormatsAreNamed(t *testing.T) {
	bam, _ := compresstest.BGZF([]byte("BAM\x01\x00\x00\x00\x00"), 100)
	seqiotest.ReadText(t, string(bam), seqio.Options{}, format.DefaultLimits).ExpectError(t, "BAM file", "samtools fasta")
	tar := compresstest.Gzip([]byte("genome.fa" + strings.Repeat("\x00", 248) + "ustar\x0000"))
	seqiotest.ReadText(t, string(tar), seqio.Options{}, format.DefaultLimits).ExpectError(t, "tar archive")
}

func TestNoCutOfAFASTQRecordPasses(t *testing.T) {
	const first, second = "@a\nACGT\n+\n@III\n", "@b x\nGG\nTT\n+b\n+I\n@I"
	for cut := 1; cut < len(second); cut++ {
		seqiotest.ReadText(t, first+second[:cut], seqio.Options{}, format.DefaultLimits).ExpectError(t, "truncated")
	}
}

func TestStreamFaultGoesBeforeItsSymptom(t *testing.T) {
	text := []byte(">a\n" + seqiotest.Wrap(seqiotest.RandomLetters(rand.New(rand.NewPCG(3, 3)), 300_000, "ACGT"), 60))
	blocks, offsets := compresstest.BGZF(text, 61*100)
	for threads := range 3 {
		seqiotest.ReadText(t, string(blocks[:offsets[7]]), seqio.Options{Threads: threads}, format.DefaultLimits).
			ExpectError(t, "line 701: the BGZF stream is truncated: its end-of-file block is missing")
	}
	text[10] = 'E'
	damaged := compresstest.Gzip(text)
	damaged[len(damaged)-6]++ // the checksum
	seqiotest.ReadPaths(t, []string{seqiotest.WriteFile(t, "a.gz", damaged)}, seqio.Options{}, format.DefaultLimits).ExpectError(t, "a.gz: line 2", "gzip stream is corrupt")
}

// endless repeats a byte for ever.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestLimitsStopEndlessInput(t *testing.T) {
	l := format.DefaultLimits
	l.HeaderLen, l.RecordLen = 1<<20, 1<<20
	for start, cause := range map[string]string{
		">":          "name is longer than the limit of 65536",
		">a b":       "header or comment is longer than the limit",
		";":          "header or comment is longer than the limit",
		">a\n":       "record is longer than the limit",
		"@a\nA\n+\n": "quality does not have",
	} {
		seqiotest.ReadPaths(t, []string{"-"}, seqio.Options{Stdin: io.MultiReader(strings.NewReader(start), endless('A'))}, l).ExpectError(t, cause)
	}
	seqiotest.ReadPaths(t, []string{"/dev/zero"}, seqio.Options{}, l).ExpectError(t, "before the first header")

	name := strings.Repeat("n", l.NameLen)
	seqiotest.ReadText(t, ">"+name+"\nA\n", seqio.Options{}, l).Expect(t, seqiotest.R(name, "A"))
}

var plainFASTA = regexp.MustCompile(`^(>[a-z]+\n[ACGTNacgtn\n]*\n)+$`)

// FuzzRead wants no panic, and one outcome whatever the buffer's size and the kernel.
// Where the text is plain FASTA it also knows that outcome.
func FuzzRead(f *testing.F) {
	for i, seed := range []string{
		">a\n" + strings.Repeat("ACGTNacgtn", 12) + "\n\nAC\n>b\nT\n", "; c\r\n\ufeff> a b\r 1 ac\u00a0gt 4\r\n;x\n>b",
		"@a\nACGT\nNN\n+a\n@II\n+II\n@b\n\n+\n\n", "\xff\xfe>\x00a\x00\n\x00A\x00", "LOCUS x",
	} {
		f.Add(seed, uint8(i), false)
		f.Add(seed, uint8(0), true)
	}
	f.Fuzz(func(t *testing.T, text string, alphabet uint8, mask bool) {
		options := seqio.Options{Alphabet: core.Alphabet(alphabet % 3), MaskLowercase: mask}
		// The kernel needs more than 32 bytes at hand, so the small buffer takes the portable path.
		large := seqiotest.Fuzz(t, text, options, 19)
		if options.Alphabet == core.DNA && !mask && plainFASTA.MatchString(text) {
			var want []seqiotest.Record
			for _, entry := range strings.Split(text, ">")[1:] {
				name, letters, _ := strings.Cut(entry, "\n")
				want = append(want, seqiotest.R(name, strings.NewReplacer("\n", "", "N", " ").Replace(strings.ToUpper(letters))))
			}
			large.Expect(t, want...)
		}
	})
}
