package formats

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Joiner puts the rows of several scans under one header.
type Joiner struct {
	out       io.Writer
	firstName string
	header    string
}

// NewJoiner returns a Joiner that writes to w.
func NewJoiner(w io.Writer) *Joiner { return &Joiner{out: w} }

// Add appends a part. Its name is for messages.
func (j *Joiner) Add(name string, text *bufio.Reader) error {
	header, err := readHeader(text)
	switch {
	case err != nil:
		return err
	case j.firstName == "":
		j.firstName, j.header = name, header
		return copyLines(j.out, io.MultiReader(strings.NewReader(header), text))
	case header != j.header:
		return fmt.Errorf("its header differs from that of %s; scan all parts with the same options", j.firstName)
	}
	return copyLines(j.out, text)
}

// readHeader takes the first line if it is any format's header: with --format, a part's name need not tell.
func readHeader(text *bufio.Reader) (header string, err error) {
	start, err := text.Peek(16)
	if slices.ContainsFunc(All, func(f *Format) bool { return f.headerStart != "" && strings.HasPrefix(string(start), f.headerStart) }) {
		header, err = text.ReadString('\n')
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return header, err
}

func copyLines(w io.Writer, text io.Reader) error {
	last := lastByte('\n')
	if _, err := io.Copy(io.MultiWriter(w, &last), text); err != nil {
		return err
	}
	if last != '\n' {
		return errors.New("it ends inside a line; scan that part again")
	}
	return nil
}

type lastByte byte

func (b *lastByte) Write(data []byte) (int, error) {
	if len(data) > 0 {
		*b = lastByte(data[len(data)-1])
	}
	return len(data), nil
}
