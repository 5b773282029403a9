package align

import "strconv"

// Kind is what a column of an alignment holds.
type Kind uint32

// The kinds of column, with their CIGAR letters.
const (
	Equal     Kind = iota // =
	Unequal               // X, also for a blank
	Insertion             // I, a letter only in a
	Deletion              // D, a letter only in b
)

// Op is a run of columns of one kind.
type Op uint32

const maxOpLen = 1<<30 - 1

// Kind returns what the columns hold.
func (op Op) Kind() Kind { return Kind(op & 3) }

// Len returns the number of columns.
func (op Op) Len() int { return int(op >> 2) }

// Reads returns how many letters of a and of b the columns hold.
func (op Op) Reads() (a, b int) {
	return op.Len() * (0b0111 >> op.Kind() & 1), op.Len() * (0b1011 >> op.Kind() & 1)
}

// Score returns the letters that the columns hold, less penalty for each that is an edit.
func (op Op) Score(penalty int) int {
	kind := op.Kind()
	return op.Len() * (2 - int(kind>>1) - penalty*int((kind|kind>>1)&1))
}

// Path is an alignment, read along both rays.
type Path []Op

// Append adds n columns, to the last run if that is of their kind.
func (p Path) Append(kind Kind, n int) Path {
	if last := len(p) - 1; last >= 0 && p[last].Kind() == kind {
		p, n = p[:last], n+p[last].Len()
	}
	for ; n > 0; n -= maxOpLen {
		p = append(p, Op(min(n, maxOpLen))<<2|Op(kind))
	}
	return p
}

// Join appends another path.
func (p Path) Join(next Path) Path {
	if len(next) == 0 {
		return p
	}
	return append(p.Append(next[0].Kind(), next[0].Len()), next[1:]...)
}

// AppendCigar appends the path as text, such as 12=1X3I40=.
func (p Path) AppendCigar(dst []byte) []byte {
	for _, op := range p {
		if n := op.Len(); n < 10 {
			dst = append(dst, '0'+byte(n))
		} else {
			dst = strconv.AppendInt(dst, int64(n), 10)
		}
		dst = append(dst, "=XID"[op.Kind()])
	}
	return dst
}

// Counts sums up a path. Its identity is Equal/Columns.
type Counts struct {
	A, B           int // the letters read of each ray
	Equal, Columns int
}

// Add counts one more run.
func (c *Counts) Add(op Op) {
	a, b := op.Reads()
	c.A, c.B, c.Columns = c.A+a, c.B+b, c.Columns+op.Len()
	c.Equal += op.Len() * (1 >> op.Kind())
}

// Plus returns the counts of two paths together.
func (c Counts) Plus(d Counts) Counts {
	return Counts{c.A + d.A, c.B + d.B, c.Equal + d.Equal, c.Columns + d.Columns}
}

// Counts sums up p.
func (p Path) Counts() (c Counts) {
	for _, op := range p {
		c.Add(op)
	}
	return c
}

// mark is the end of a path at some time. Its last run may have grown since.
type mark struct {
	runs int
	last Op
}

func (p Path) mark() mark {
	if len(p) == 0 {
		return mark{}
	}
	return mark{len(p), p[len(p)-1]}
}

// cutAtBest cuts p where the part after start scores highest.
func (p Path) cutAtBest(start mark, penalty int) Path {
	end, score, best := start, -start.last.Score(penalty), 0
	for i := max(start.runs-1, 0); i < len(p); i++ {
		if score += p[i].Score(penalty); score > best {
			end, best = mark{i + 1, p[i]}, score
		}
	}
	if end.runs > 0 {
		p[end.runs-1] = end.last
	}
	return p[:end.runs]
}
