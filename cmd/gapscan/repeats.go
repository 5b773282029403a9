package main

import (
	"github.com/spf13/cobra"

	"gapscan/internal/core"
)

func init() { searches = append(searches, newRepeatsCommand) }

func newRepeatsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "repeats [flags] FILE...",
		Short: "Find pairs of exact copies with a gap between them",
		Long: `Find every maximal gapped repeat: two exact copies of length c with a gap of
length g between them, which cannot be extended at either end.

The period is c + g, and --alpha bounds it by the copy length: c + g <= alpha * c.
To bound the gap in bases instead, give --max-gap; alpha is then inf unless set.

In an inverted repeat the second copy is the reverse complement of the first, and
in a mirror repeat its reverse. A perfect palindrome has no gap, so it needs --min-gap 0.`,
		Example: `  # Copies from 10 bp, with a period of up to 10 times their length
  gapscan repeats genome.fa.gz > repeats.bed

  # Copies from 20 bp up to 1 kb apart, as an indexable BED and a table
  gapscan repeats --min-len 20 --max-gap 1000 genome.fa -o repeats.bed.gz -o repeats.tsv

  # Hairpins in a plasmid, without low-complexity pairs
  gapscan repeats --type inverted --min-gap 0 --max-gap 100 --class ordinary --circular plasmid.fa`,
	}
	flags, q := command.Flags(), core.NewRepeats(core.Ratio{Num: 10, Den: 1}, 10)
	flags.Var(ratioValue{&q.Alpha}, "alpha", "largest period over copy length: a `number` above 1, or inf")
	flags.Var(countValue{&q.MinLen}, "min-len", "shortest copy")
	flags.Var(countValue{&q.MinGap}, "min-gap", "shortest gap; 0 adds adjacent copies")
	flags.Var(countValue{&q.MaxGap}, "max-gap", "longest gap")
	addSetFlag(command, &q.Types, core.SetOf(core.Direct, core.Inverted, core.Mirror), "type", "types of repeat")
	addClassFlag(command, &q.Classes)
	exact, o := newExactFlags(command), newOptions(command)

	command.RunE = func(_ *cobra.Command, inputs []string) error {
		if flags.Changed("max-gap") && !flags.Changed("alpha") {
			q.Alpha = core.Infinity
		}
		return o.run(inputs, q, func() (core.Engine, error) { return exact.engine(q) })
	}
	return command
}
