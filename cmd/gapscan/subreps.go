package main

import (
	"github.com/spf13/cobra"

	"gapscan/internal/core"
	"gapscan/internal/core/principal"
)

func init() { searches = append(searches, newSubrepsCommand) }

func newSubrepsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "subreps [flags] FILE...",
		Short: "Find stretches that repeat their period once, but only in part",
		Long: `Find every maximal subrepetition: a stretch whose length is at least 1 + delta
times its minimal period but less than twice it, and which cannot be extended.

Its two ends are the copies of a gapped repeat. These are the principal repeats at
alpha = 1/delta: those that no shorter period explains.`,
		Example: `  # Stretches of 1.1 up to 2 periods, whose copies have at least 10 bp
  gapscan subreps genome.fa.gz > subreps.bed

  # At least one and a half periods, with the repeated letters
  gapscan subreps --delta 0.5 --with-seq genome.fa -o subreps.tsv`,
	}
	flags, q := command.Flags(), core.NewSubreps(core.Ratio{Num: 1, Den: 10}, 10)
	flags.Var(ratioValue{&q.Delta}, "delta", "least copy length over period: a `number` between 0 and 1")
	flags.Var(countValue{&q.MinLen}, "min-len", "shortest copy, which is the length less the period")
	addClassFlag(command, &q.Classes)
	exact := newExactFlags(command)
	addChoiceFlag(command, &exact.methodName, principal.MethodNames, "principal", "algorithm that picks the principal repeats")
	o := newOptions(command)

	command.RunE = func(_ *cobra.Command, inputs []string) error {
		return o.run(inputs, q, func() (core.Engine, error) { return exact.engine(q) })
	}
	return command
}
