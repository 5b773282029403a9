package diverged

import (
	"cmp"
	"slices"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

// identity is the least share of equal columns.
type identity struct {
	percent core.Ratio
	gain    int // of an equal column, where any other loses identityScale − gain: a stretch at the limit breaks even
}

const identityScale = 1 << 20

func newIdentity(percent core.Ratio) identity {
	id := identity{percent: percent}
	// At 100% the least gain keeps runs of equal letters whole.
	id.gain = max(1, int((1-id.share())*identityScale))
	return id
}

func (id identity) share() float64 { return float64(id.percent.Num) / float64(id.percent.Den) / 100 }

func (id identity) holds(c align.Counts) bool {
	return c.Equal > 0 && id.percent.Inverse().AtLeast(c.Columns, 100*c.Equal)
}

func (id identity) score(op align.Op) int {
	if op.Kind() == align.Equal {
		return op.Len() * id.gain
	}
	// No more than one column's loss can matter at 100%, however long the runs around it.
	if id.gain == 1 {
		return -core.Unbounded
	}
	return op.Len() * (id.gain - identityScale)
}

// row is a pair within the query's limits, on the line.
type row struct {
	place
	counts align.Counts
	cigar  []byte
}

// appendRows appends the rows of the path from an anchor: all of it if that is alike
// enough, and else its best stretches, in which every prefix and suffix is.
func (s *scanner) appendRows(rows []row, r *record, from anchor, path align.Path) []row {
	if c := path.Counts(); min(c.A, c.B) < s.query.MinLen {
		return rows
	} else if s.identity.holds(c) {
		return s.appendRow(rows, r, from, path, c)
	}
	for len(path) > 0 {
		end, best := 0, 0
		for i, running := 0, 0; i < len(path) && running >= 0; i++ {
			if running += s.identity.score(path[i]); running > best {
				end, best = i+1, running
			}
		}
		c := path[:max(end, 1)].Counts()
		if min(c.A, c.B) >= s.query.MinLen && s.identity.holds(c) {
			rows = s.appendRow(rows, r, from, path[:end], c)
		}
		from, path = from.moved(c.A, c.B), path[max(end, 1):]
	}
	return rows
}

// appendRow appends the row of a path that is long and alike enough, if its gap is within the limits.
func (s *scanner) appendRow(rows []row, r *record, from anchor, path align.Path, c align.Counts) []row {
	p := placeBetween(from, from.moved(c.A, c.B))
	gap := p.right.Start - p.left.End
	if gap < 0 {
		// Between two and three copies in tandem: the first two are the pair.
		return s.appendRows(rows, r, from, prefix(path, c.A+gap))
	}
	if gap < s.query.MinGap || gap > s.query.MaxGap || !r.isShorterWay(&p) {
		return rows
	}
	s.cigar = path.AppendCigar(s.cigar[:0])
	return append(rows, row{p, c, slices.Clone(s.cigar)})
}

// prefix returns the longest start of path that reads up to n letters of the first copy and ends with equal ones.
func prefix(path align.Path, n int) (head align.Path) {
	kept := 0
	for _, op := range path {
		if n <= 0 {
			break
		}
		if op.Kind() == align.Equal {
			head = head.Append(align.Equal, min(op.Len(), n))
			kept = len(head)
		} else {
			head = append(head, op)
		}
		a, _ := op.Reads()
		n -= a
	}
	return head[:kept]
}

// mostlyIn reports whether four fifths of inner lie in outer.
func mostlyIn(inner, outer core.Span) bool {
	return 5*(min(inner.End, outer.End)-max(inner.Start, outer.Start)) >= 4*inner.Len()
}

// outranks reports whether other adds nothing to w: its copies lie in w's, and align less well.
func (w *row) outranks(other *row) bool {
	return w.kind == other.kind && mostlyIn(other.right, w.right) && mostlyIn(other.left, w.left) &&
		cmp.Or(cmp.Compare(w.counts.Equal, other.counts.Equal), cmp.Compare(other.counts.Columns, w.counts.Columns)) >= 0
}

// distinct sorts rows by place, and drops those that another outranks.
func distinct(rows []row) []row {
	slices.SortStableFunc(rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.left.Start, b.left.Start), cmp.Compare(a.right.End, b.right.End), cmp.Compare(a.kind, b.kind))
	})
	beaten := make([]bool, len(rows))
	var open []int // the rows whose first copy reaches the present start
	for i := range rows {
		open = slices.DeleteFunc(open, func(j int) bool { return beaten[j] || rows[j].left.End <= rows[i].left.Start })
		for _, j := range open {
			if beaten[i] = rows[j].outranks(&rows[i]); beaten[i] {
				break
			}
			beaten[j] = rows[i].outranks(&rows[j])
		}
		open = append(open, i)
	}
	kept := rows[:0]
	for i := range rows {
		if !beaten[i] {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

// suffix returns the rest of the path from an anchor, from its first equal letter at or after a place in the first copy.
func suffix(from anchor, path align.Path, start int) (anchor, align.Path) {
	for i, op := range path {
		if skip := max(start-from.left, 0); op.Kind() == align.Equal && skip < op.Len() {
			return from.moved(skip, skip), align.Path{}.Append(align.Equal, op.Len()-skip).Join(path[i+1:])
		}
		from = from.past(op)
	}
	return from, nil
}
