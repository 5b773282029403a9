package region

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"gapscan/internal/core"
	"gapscan/internal/seqio/decompress"
)

// ErrSyntax marks a region that is badly written, as opposed to one that the input lacks.
var ErrSyntax = errors.New("want NAME or NAME:FROM-TO, with 1 <= FROM <= TO")

// Add adds a region in samtools' notation: NAME, NAME:FROM, NAME:-TO or
// NAME:FROM-TO, 1-based and inclusive. Braces around NAME settle where it ends.
func (s *Set) Add(text string) error {
	r := request{source: "--region " + text}
	if name, rest, braced := cutBraces(text); braced {
		span, ok := everything, rest == ""
		if positions, found := strings.CutPrefix(rest, ":"); found {
			span, ok = parseRange(positions)
		}
		if !ok {
			return fmt.Errorf("%s: %w", r.source, ErrSyntax)
		}
		r.part = s.add(name, span)
	} else {
		if text == "" {
			return fmt.Errorf("--region is empty: %w", ErrSyntax)
		}
		r.whole = s.add(text, everything)
		if colon := strings.LastIndexByte(text, ':'); colon > 0 {
			// A bad range is not yet an error: bedtools names records such as chr1:0-100.
			if span, ok := parseRange(text[colon+1:]); ok {
				r.part = s.add(text[:colon], span)
			} else if looksLikeRange(text[colon+1:]) {
				r.rangeFault = ErrSyntax
			}
		}
	}
	s.requests = append(s.requests, r)
	s.count++
	return nil
}

func cutBraces(text string) (name, rest string, braced bool) {
	end := strings.LastIndexByte(text, '}')
	if end < 2 || text[0] != '{' {
		return "", "", false
	}
	return text[1:end], text[end+1:], true
}

func parsePosition(text string) (position int, ok bool) {
	number, err := strconv.ParseUint(text, 10, 64)
	return int(min(number, uint64(core.Unbounded))), err == nil
}

// AddBED adds the regions in the first three columns of a BED file, plain or compressed. Errors call it path.
func (s *Set) AddBED(file io.Reader, path string) error {
	content, err := io.ReadAll(decompress.Plain(file))
	if err != nil {
		return fmt.Errorf("cannot read the regions in %s: %w", path, err)
	}
	if !bytes.Contains(content, []byte("\n")) {
		content = bytes.ReplaceAll(content, []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range strings.Lines(strings.TrimPrefix(string(content), "\ufeff")) {
		number++
		if err := s.addLine(line, path, number); err != nil {
			return fmt.Errorf("%s, line %d: %w", path, number, err)
		}
	}
	return nil
}

func (s *Set) addLine(line, path string, number int) error {
	fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) })
	if len(fields) == 0 || fields[0][0] == '#' {
		return nil
	}
	fields = append(fields, "", "")
	start, startOK := parsePosition(fields[1])
	end, endOK := parsePosition(fields[2])
	switch {
	case !startOK && (fields[0] == "track" || fields[0] == "browser"):
		return nil
	case !startOK || !endOK:
		return fmt.Errorf("%.60q is not BED: want a name, a 0-based start and an end", strings.TrimSpace(line))
	case end < start:
		return fmt.Errorf("the end %d lies before the start %d; swap them, or split a region across the origin in two", end, start)
	}
	target := s.add(fields[0], core.Span{Start: start, End: end})
	if !target.inFile {
		target.inFile = true
		s.requests = append(s.requests, request{source: fmt.Sprintf("%s, line %d", path, number), part: target})
	}
	s.count++
	return nil
}
