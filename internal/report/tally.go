package report

import (
	"strings"

	"gapscan/internal/core"
)

const classCount = int(core.NoClass) + 1

// count describes a group of features.
type count struct {
	Features int `json:"features"`
	Covered  int `json:"covered"` // positions that lie in a copy of any of them
}

func (c *count) add(other count) {
	c.Features += other.Features
	c.Covered += other.Covered
}

// counts describes one record, or several together.
type counts struct {
	Records int `json:"records"`
	Length  int `json:"length"`
	Blanks  int `json:"blanks"`
	count
	Types   [core.TypeCount]count `json:"types"`
	Classes [classCount]count     `json:"classes"`

	// Circles counts the records that call themselves circles. It stays 0 if the parameters make all so.
	Circles int `json:"circles,omitzero"`
	// The mismatches in all pairs, and the pairs that have any.
	Mismatches int `json:"mismatches,omitzero"`
	Inexact    int `json:"inexact,omitzero"`
	// The sums over all alignments, whose ratio is the mean identity.
	Equal   int `json:"equal_columns,omitzero"`
	Columns int `json:"aligned_columns,omitzero"`
}

func (c *counts) add(other *counts) {
	c.Records += other.Records
	c.Length += other.Length
	c.Blanks += other.Blanks
	c.count.add(other.count)
	c.Circles += other.Circles
	c.Mismatches += other.Mismatches
	c.Inexact += other.Inexact
	c.Equal += other.Equal
	c.Columns += other.Columns
	for i := range c.Types {
		c.Types[i].add(other.Types[i])
	}
	for i := range c.Classes {
		c.Classes[i].add(other.Classes[i])
	}
}

// tally counts one record's features and the positions that their copies cover.
//
// It sweeps the copies in order of start, and remembers for each group only how
// far its copies have reached. First copies arrive in that order. Later copies
// wait in a queue for the sweep to get to them.
type tally struct {
	counts
	circular bool
	waiting  copyQueue
	copies   []core.Part // scratch

	reach      int
	typeReach  [core.TypeCount]int
	classReach [classCount]int

	profile *profile // if not nil, it gets each newly covered stretch
}

func (t *tally) begin(record *core.Record, h *header) {
	*t = tally{counts: counts{Records: 1, Length: record.Len}, circular: record.Circular, waiting: t.waiting, copies: t.copies}
	if record.Circular && !h.Parameters.Circular {
		t.Circles = 1
	}
	for _, blank := range record.Blanks {
		t.Blanks += blank.Len()
	}
}

func (t *tally) write(features []core.Feature) {
	for i := range features {
		f := &features[i]
		t.Features++
		t.Types[f.Type].Features++
		t.Classes[f.Class].Features++
		t.Mismatches += int(f.Mismatches)
		t.Inexact += int(min(f.Mismatches, 1))
		if f.Detail != nil {
			t.Equal += f.Detail.Equal
			t.Columns += f.Detail.Columns
		}

		t.copies = f.AppendCopies(t.copies[:0])
		t.addFirst(repeatCopy{t.copies[0].Span, f.Type, f.Class})
		for _, part := range t.copies[1:] {
			t.postpone(repeatCopy{part.Span, f.Type, f.Class})
		}
	}
}

func (t *tally) end() { t.sweepTo(core.Unbounded) }

func (t *tally) addFirst(c repeatCopy) {
	// On a circle the last feature can still cover the first position, so the sweep waits for the end.
	if t.circular {
		t.postpone(c)
		return
	}
	t.sweepTo(c.Start)
	t.cover(c)
}

func (t *tally) postpone(c repeatCopy) {
	if c.End > t.Length {
		wrapped := c
		wrapped.Span = core.Span{Start: max(c.Start-t.Length, 0), End: c.End - t.Length}
		t.waiting.push(wrapped)
		c.End = t.Length
	}
	if c.Len() > 0 {
		t.waiting.push(c)
	}
}

func (t *tally) sweepTo(position int) {
	for t.waiting.hasBefore(position) {
		t.cover(t.waiting.pop())
	}
}

func (t *tally) cover(c repeatCopy) {
	t.Types[c.kind].Covered += extend(&t.typeReach[c.kind], c.Span)
	t.Classes[c.class].Covered += extend(&t.classReach[c.class], c.Span)
	gained := extend(&t.reach, c.Span)
	t.Covered += gained
	if t.profile != nil && gained > 0 {
		t.profile.spread(t.profile.Covered, core.Span{Start: c.End - gained, End: c.End})
	}
}

// extend moves reach to the end of span, and returns how many of span's positions it passed.
func extend(reach *int, span core.Span) int {
	gained := max(span.End-max(span.Start, *reach), 0)
	*reach = max(*reach, span.End)
	return gained
}

// text returns bytes as JSON can hold them.
func text(bytes []byte) string { return strings.ToValidUTF8(string(bytes), "\uFFFD") }
