package tandem

import (
	"bytes"

	"gapscan/internal/core"
	"gapscan/internal/core/align"
)

const (
	// A long array is polled in this many samples, spread evenly, each of two copies or sampleLen letters.
	samples   = 16
	sampleLen = 256
	rounds    = 3
	// A unit up to this long can turn into another within a few copies, each like the last.
	checkedPeriod = 100
)

// consensus returns the letters that most copies have, from the phase at which the array starts.
// It begins with a typical copy, and mends it until the copies' votes settle. It also returns the
// part of the array that follows the unit, which is all of it unless the array and its unit are short.
func (r *resolver) consensus(a *array) (unit []byte, follows core.Span) {
	p, span := &r.poll, a.span()
	draft := core.Span{Start: span.Start, End: span.Start + a.period}
	// Two copies have no majority, but the second may fill the blanks of the first.
	voted := a.differences() > 0 && (2*span.Len() >= 5*a.period || r.blanksIn(draft) > 0)
	if voted {
		draft = draft.Moved(min(max(a.anchor, span.Start), span.End-a.period) - span.Start)
	}
	p.unit, p.phase = align.Forward(r.seq, draft).AppendCodes(p.unit[:0], a.period, blankCode), 0
	size, count := max(2*a.period, sampleLen), samples
	if span.Len() < count*size {
		size, count = span.Len(), 1
	}
	follows = span
	for round, settled := 0, !voted; !settled && round < rounds; round++ {
		p.open()
		r.cycle.fill(p.unit, size+size/4+len(p.unit)+phaseLen)
		var fits fit
		for i := range count {
			from := span.Start + (span.Len()-size)*i/(samples-1)
			r.canvass(core.Span{Start: from, End: from + size}, span.Start, &fits)
		}
		settled = !p.count()
		if follows = span; count == 1 && a.period <= checkedPeriod {
			follows, settled = fits.span(), bytes.Equal(p.unit, p.next)
		}
	}
	unit = make([]byte, 0, len(p.unit))
	unit = append(append(unit, p.unit[p.phase:]...), p.unit[:p.phase]...)
	for i, code := range unit {
		unit[i] = (core.Bases + "N")[code]
	}
	return unit, follows
}

// canvass aligns a sample with the unit repeated, afresh wherever the alignment is lost.
func (r *resolver) canvass(sample core.Span, arrayStart int, fits *fit) {
	p, n := &r.poll, len(r.poll.unit)
	r.window.load(r.seq, sample)
	r.codes = align.Forward(r.seq, sample).AppendCodes(r.codes[:0], sample.Len(), blankCode)
	limits := align.Limits{Penalty: 6, Drop: min(24+n, 120), MaxInserted: sample.Len(), MaxDeleted: sample.Len()}
	for at := sample.Start; at+8 <= sample.End; {
		phase := r.cycle.bestPhase(r.window.word(at-r.window.start), sample.End-at)
		var read align.Counts
		r.more, read = r.aligner.ExtendInBand(r.more[:0], align.Forward(r.seq, core.Span{Start: at, End: sample.End}), r.cycle.from(phase), limits)
		if (tally{read.Equal, read.Columns}).score() < min(leastPieceScore+n/4, 40) {
			at += max(4, n/32)
			continue
		}
		fits.add(at, r.more)
		p.vote(r.codes[at-sample.Start:], phase, r.more)
		if p.phase < 0 {
			p.phase = ((phase-(at-arrayStart))%n + n) % n
		}
		at += max(read.A+1, n/32)
	}
}

// fit gathers the stretches of an array that align with its unit.
type fit struct {
	all, best        core.Span
	equal, bestScore int
}

// add takes the best part of an alignment that starts at a position and ends at its best.
func (f *fit) add(at int, ops align.Path) {
	part, counted := core.Span{Start: at, End: at}, tally{}
	for _, op := range ops {
		read, _ := op.Reads()
		if part.End, counted = part.End+read, counted.with(op); counted.score() < 0 && part.Len() < phaseLen {
			part.Start, counted = part.End, tally{}
		}
	}
	if f.equal == 0 {
		f.all = part
	}
	if f.all.End, f.equal = part.End, f.equal+counted.equal; counted.score() > f.bestScore {
		f.best, f.bestScore = part, counted.score()
	}
}

// span returns all from the first stretch to the last, or the best one if too much lies between them.
func (f *fit) span() core.Span {
	if 4*f.equal >= 3*f.all.Len() {
		return f.all
	}
	return f.best
}
