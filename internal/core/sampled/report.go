package sampled

import (
	"gapscan/internal/core"
	"gapscan/internal/core/match"
)

// emitRows is how many features are handed over at a time.
const emitRows = 1024

// reporter hands a goal's rows to the caller of a scan.
type reporter struct {
	matcher *match.Matcher
	emit    core.Emit
	err     error
	out     []core.Feature

	// In a satellite very many rows share a first copy, so the classes at the latest start are kept.
	start   int
	visit   int // counts the starts
	classes [512]knownClass
}

type knownClass struct {
	visit, copyLen int
	class          core.Class
}

func (r *reporter) begin(matcher *match.Matcher, emit core.Emit) {
	r.matcher, r.emit, r.err, r.start = matcher, emit, nil, -1
}

// class returns the class of a match's first copy.
func (r *reporter) class(f found) core.Class {
	copyLen := f.copyLen()
	if f.start != r.start {
		r.start = f.start
		r.visit++
	}
	known := &r.classes[uint(copyLen)%uint(len(r.classes))]
	if known.visit != r.visit || known.copyLen != copyLen {
		*known = knownClass{r.visit, copyLen, r.matcher.Class(f.start, copyLen)}
	}
	return known.class
}

func (r *reporter) put(f found, as core.Type, class core.Class) {
	// Field by field: a whole feature would be put together on the stack, and read back too soon.
	r.out = append(r.out, core.Feature{})
	row := &r.out[len(r.out)-1]
	row.Start, row.End, row.Period, row.Type, row.Class = f.start, f.end, f.period(), as, class
	if len(r.out) == emitRows {
		r.flush()
	}
}

func (r *reporter) flush() {
	if len(r.out) > 0 && r.err == nil {
		r.err = r.emit(r.out)
	}
	r.out = r.out[:0]
}
