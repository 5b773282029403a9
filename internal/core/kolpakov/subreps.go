package kolpakov

import (
	"gapscan/internal/core"
	"gapscan/internal/core/principal"
)

// findSubreps returns the principal repeats within q's limits, in row order and without class.
func findSubreps(seq *core.Seq, w *word, runs []core.Feature, q *core.Subreps, by principal.Method) ([]core.Feature, error) {
	// Whatever stretches a repeat has longer copies and a shorter period, so it is within the limits too.
	repeats := findRepeats(w, q.Repeats())
	if len(repeats) == 0 {
		return nil, nil
	}
	var isPrincipal func(i int) bool
	if by == principal.ByQuery {
		index, err := principal.NewIndex(seq)
		if err != nil {
			return nil, err
		}
		isPrincipal = func(i int) bool { return index.IsPrincipal(repeats[i]) }
	} else {
		verdicts := sweep(repeats, runs, seq.Len)
		isPrincipal = func(i int) bool { return verdicts[i] }
	}
	kept := repeats[:0]
	for i, f := range repeats {
		if isPrincipal(i) {
			f.Type = core.Subrepetition
			kept = append(kept, f)
		}
	}
	return kept, nil
}

// sweep reports for each repeat whether it is principal, as in Theorem 3.
func sweep(repeats, runs []core.Feature, n int) []bool {
	element := func(i int) *core.Feature {
		if i < len(repeats) {
			return &repeats[i]
		}
		return &runs[i-len(repeats)]
	}
	// The paper's OSR: all elements by start, then by period.
	order := bucketSort(indices(len(repeats)+len(runs)), n, func(i int) int { return element(i).Period })
	order = bucketSort(order, n, func(i int) int { return element(i).Start })

	var queue principal.Sweep
	verdicts := make([]bool, len(order))
	for _, i := range order {
		verdicts[i] = queue.Offer(element(i).Period, element(i).End)
	}
	return verdicts[:len(repeats)]
}
