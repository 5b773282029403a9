package main

import (
	"slices"

	"github.com/spf13/cobra"

	"gapscan/internal/core"
	"gapscan/internal/core/circle"
	"gapscan/internal/core/kolpakov"
	"gapscan/internal/core/principal"
	"gapscan/internal/core/sampled"
)

const paperEngine = "kolpakov"

// exactFlags choose how an exact search is done. No choice changes a row.
type exactFlags struct{ engineName, methodName string }

func newExactFlags(command *cobra.Command) *exactFlags {
	e := &exactFlags{engineName: "sampled", methodName: principal.BySweep.String()}
	addChoiceFlag(command, &e.engineName, []string{e.engineName, paperEngine}, "engine", "search algorithm; the rows are the same")
	return e
}

// engine returns the engine that the flags name. Its errors are usage errors.
func (e *exactFlags) engine(query core.Query) (core.Engine, error) {
	by := principal.Method(slices.Index(principal.MethodNames, e.methodName))
	if e.engineName != paperEngine {
		return circle.Engine{Linear: sampled.New(query, by)}, nil
	}
	find := func(target *core.Target) ([]core.Feature, error) { return kolpakov.Find(target.Seq, query, by) }
	return circle.Engine{Linear: core.WholeRecord(find)}, kolpakov.Check(query)
}

func addClassFlag(command *cobra.Command, classes *core.Set[core.Class]) {
	addSetFlag(command, classes, core.AllClasses, "class", "classes to keep")
}
