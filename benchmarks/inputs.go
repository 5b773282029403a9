package main

import (
	"bufio"
	"bytes"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"gapscan/internal/core/wordgen"
)

// input is a file in the work folder, and the way to make it.
type input struct {
	name  string
	bases int // 0 where no comparison is per base
	make  func(b *bench, path string) error
}

var (
	humanX      = shipped("chrX.fa", 69_999_930, "smalt-examples", "hs37chrXtrunc.fa.gz")
	humanXStart = input{"chrX-first-10.fa", 10_000_000, fromHumanX(func(w *bufio.Writer, x []byte) { writeFasta(w, "X", x[:10_000_000]) })}
	contigs     = shipped("contigs.fa", 116_993_692, "smalt-examples", "contigs.fa.gz")
	ecoli       = shipped("ecoli.fa", 0, "ragout-examples", "MG1655-K12.fasta.gz")
	lambda      = shipped("lambda.fa", 0, "bowtie2-examples", "lambda_virus.fa.gz")
	reads       = input{"reads.fq", readCount * readLen, fromHumanX(writeReads)}
	genome      = input{"genome.fa", 3_000_000_000, fromHumanX(writeGenome)}
	humanXGz    = input{"chrX.fa.gz", 0, func(b *bench, path string) error {
		if err := b.provide(humanX); err != nil {
			return err
		}
		_, err := b.shell("gzip -c " + humanX.name + " >" + path)
		return err
	}}
)

func (b *bench) provide(in input) error {
	if b.has(in.name) {
		return nil
	}
	log.Printf("making %s", in.name)
	part := in.name + ".part"
	if err := in.make(b, part); err != nil {
		return err
	}
	return os.Rename(b.path(part), b.path(in.name))
}

// shipped is a genome in one of Debian's packages.
func shipped(name string, bases int, debianPackage, file string) input {
	return input{name, bases, func(b *bench, path string) error {
		if err := b.unpack(debianPackage); err != nil {
			return err
		}
		_, err := b.shell(fmt.Sprintf(`gzip -dc "$(find root -name %s | head -n 1)" >%s`, file, path))
		return err
	}}
}

func (b *bench) create(path string, write func(w *bufio.Writer)) error {
	file, err := os.Create(b.path(path))
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(file, 1<<20)
	write(w)
	if err := w.Flush(); err != nil {
		_ = file.Close()
		return err
	}
	return file.Close()
}

// The writers below leave errors to bufio, which keeps the first for Flush.

func writeFasta(w *bufio.Writer, name string, letters []byte) {
	_, _ = w.WriteString(">" + name + "\n")
	for line := range slices.Chunk(letters, 70) {
		_, _ = w.Write(line)
		_ = w.WriteByte('\n')
	}
}

// generated is a single record of the given megabases.
func generated(name string, megabases int, word func(n int) []byte) input {
	n := megabases * 1_000_000
	return input{fmt.Sprintf("%s-%d.fa", name, megabases), n, func(b *bench, path string) error {
		return b.create(path, func(w *bufio.Writer) { writeFasta(w, name, word(n)) })
	}}
}

func fromHumanX(write func(w *bufio.Writer, x []byte)) func(*bench, string) error {
	return func(b *bench, path string) error {
		if err := b.provide(humanX); err != nil {
			return err
		}
		file, err := os.ReadFile(b.path(humanX.name))
		if err != nil {
			return err
		}
		_, lines, _ := bytes.Cut(file, []byte("\n"))
		x := bytes.ToUpper(bytes.ReplaceAll(lines, []byte("\n"), nil))
		return b.create(path, func(w *bufio.Writer) { write(w, x) })
	}
}

const readCount, readLen = 2_000_000, 150

func writeReads(w *bufio.Writer, x []byte) {
	rng, quality := wordgen.Seeded(1), strings.Repeat("I", readLen)
	for i := range readCount {
		_, _ = fmt.Fprintf(w, "@read%d\n%s\n+\n%s\n", i, x[rng.IntN(len(x)-readLen):][:readLen], quality)
	}
}

// writeGenome cuts 3 Gb of chromosomes, of about human sizes, from copies of x. Each
// copy has its bases renamed or its order reversed in a way of its own, so it has
// the repeats of x and no match with another copy.
func writeGenome(w *bufio.Writer, x []byte) {
	var renamings []string
	for word := range wordgen.All("ACGT", 4) {
		if bytes.Equal(slices.Sorted(slices.Values(word)), []byte("ACGT")) {
			renamings = append(renamings, string(word))
		}
	}
	var pending []byte
	copies := 0
	for i, megabases := range []int{250, 240, 200, 190, 180, 170, 160, 150, 140, 135, 135, 130, 115, 105, 100, 90, 80, 80, 60, 60, 50, 50, 130} {
		n := megabases * 1_000_000
		for ; len(pending) < n; copies++ {
			slices.Reverse(x)
			for _, letter := range x {
				if code := strings.IndexByte("ACGT", letter); code >= 0 {
					letter = renamings[copies/2][code]
				}
				pending = append(pending, letter)
			}
		}
		writeFasta(w, fmt.Sprint("chr", i+1), pending[:n])
		pending = append(pending[:0], pending[n:]...)
	}
}
