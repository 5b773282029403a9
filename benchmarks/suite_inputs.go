package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"gapscan/internal/seqio/twobit/twobittest"
)

func init() {
	suites = append(suites, suite{title: "Input formats", comparisons: inputComparisons})
}

var (
	humanXTwoBit  = input{"chrX.2bit", humanX.bases, fromHumanX(writeTwoBit)}
	humanXGenBank = input{"chrX.gb", humanX.bases, fromHumanX(writeGenBank)}
)

func inputComparisons() []comparison {
	scan := func(in input) job { return gapscan("", in, 2, "repeats") }
	asFASTA := piped(gapscan("from FASTA", humanX, 2, "repeats"), ">"+theirsFile)
	// The region is the first position, so the whole record is read and next to nothing is scanned.
	read := func(label string, in input, threads int) job {
		return gapscan(label, in, threads, "runs --region X:1-1")
	}
	readFASTA := read("FASTA, 1 thread", humanX, 1)
	return []comparison{
		{"human X from 2bit, `repeats`", scan(humanXTwoBit), asFASTA, slowdown, sameBytes},
		{"human X from GenBank, `repeats`", scan(humanXGenBank), asFASTA, slowdown, sameBytes},
		{"the same, memory", scan(humanXGenBank), asFASTA, memoryRatio, nil},
		{"reading alone, FASTA, 1 thread", readFASTA, job{label: "`wc -l`", input: humanX, script: "wc -l chrX.fa"}, slowdown, nil},
		{"reading alone, FASTA, 2 threads", read("", humanX, 2), readFASTA, speedup, nil},
		{"reading alone, 2bit, 1 thread", read("", humanXTwoBit, 1), readFASTA, speedup, nil},
	}
}

func sameBytes(b *bench) (string, error) {
	_, err := b.shell("test -s " + oursFile + " && cmp " + oursFile + " " + theirsFile)
	return "the same bytes", err
}

func writeTwoBit(w *bufio.Writer, x []byte) {
	_, _ = w.Write(twobittest.Encode(binary.LittleEndian, 0, twobittest.Record{Name: "X", Letters: string(x)}))
}

func writeGenBank(w *bufio.Writer, x []byte) {
	_, _ = fmt.Fprintf(w, "LOCUS       X %26d bp    DNA     linear   PRI 01-JAN-2020\nORIGIN\n", len(x))
	position := 1
	for line := range slices.Chunk(bytes.ToLower(x), 60) {
		_, _ = fmt.Fprintf(w, "%9d %s\n", position, bytes.Join(slices.Collect(slices.Chunk(line, 10)), []byte(" ")))
		position += len(line)
	}
	_, _ = w.WriteString("//\n")
}
