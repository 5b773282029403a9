package spaced

import "gapscan/internal/core"

// follow grows a seed into a pair of copies, and a promising pair into a chain.
func (f *Finder) follow(first, second int) {
	if len(f.text) == 0 {
		f.unpack()
	}
	text, period := f.text, second-first
	if !f.isSeed(first, second) {
		return
	}
	right, rightScore := f.reach(first+seedLen, period, 1)
	left, leftScore := f.reach(first-1, period, -1)
	guess, score := core.Span{Start: first - left, End: first + seedLen + right}, seedLen+leftScore+rightScore
	if score < min(f.limits.MinUnit/2, 11) {
		return
	}
	f.next = guess.End - seedLen + 1
	right, rightScore = f.bridge(guess.End, period, 1)
	left, leftScore = f.bridge(guess.Start-1, period, -1)
	guess = core.Span{Start: guess.Start - left, End: guess.End + right}
	if score+leftScore+rightScore < min(f.limits.MinUnit*3/4, 15) {
		return
	}
	between := core.Span{Start: guess.End, End: guess.Start + period}
	if guess.Len() > f.limits.MaxUnit+slack || between.Len() < max(f.limits.MinGap-slack, 1) {
		return
	}
	f.unit.set(text[guess.Start:guess.End])
	for i, letter := range f.unit.letters {
		f.unit.letters[i] = letter % blank // a unit has bases only
	}
	if !isSimple(f.unit.letters) && !f.recurs(between, period) {
		f.grow(guess)
	}
}

// reach compares letters with those a period later, from at in the given direction
// and for a period at most, and returns the length and score of the best stretch.
func (f *Finder) reach(at, period, direction int) (length, best int) {
	const mismatch, giveUp = 2, 6
	text := f.text
	for i, score := 1, 0; i <= period && score > best-giveUp && at >= f.floor && at+period < len(text); i, at = i+1, at+direction {
		score -= mismatch
		if same(text[at], text[at+period]) {
			score += mismatch + 1
		}
		if score > best {
			length, best = i, score
		}
	}
	return length, best
}

// bridge is reach after one base has been inserted into either copy, if that pays.
func (f *Finder) bridge(at, period, direction int) (length, best int) {
	const gap = 4
	if n, score := f.reach(at, period+direction, direction); score-gap > best {
		length, best = n, score-gap
	}
	if n, score := f.reach(at+direction, period-direction, direction); score-gap > best {
		length, best = n+1, score-gap
	}
	return length, best
}

func same(a, b byte) bool { return a == b && a != blank }

// recurs reports whether the letters of span come again about a period before or after it.
func (f *Finder) recurs(span core.Span, period int) bool {
	const drift = 4
	f.spacer.set(f.text[span.Start:span.End])
	for _, shift := range [2]int{period, -period} {
		other := f.text[min(max(span.Start+shift-drift, 0), len(f.text)):min(max(span.End+shift+drift, 0), len(f.text))]
		if f.spacer.occursIn(other) {
			return true
		}
	}
	return false
}

// skipTandem skips the seeds in the rest of a tandem array, one of whose units ends at end.
// That takes a fraction of the time of laying a chain through it.
func (f *Finder) skipTandem(end, period int) {
	drift := period / 8
	for end >= period+drift && end+period+drift <= len(f.text) {
		f.spacer.set(f.text[end-min(period, 64) : end])
		from := end + period - f.spacer.head - drift
		edits, length := f.spacer.closest(f.text[from : end+period+drift])
		if 3*edits > f.spacer.head || from+length <= end {
			return
		}
		f.next, end = max(f.next, end), from+length
	}
}
