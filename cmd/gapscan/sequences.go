package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"gapscan/internal/core"
	"gapscan/internal/output"
	"gapscan/internal/progress"
	"gapscan/internal/seqio"
)

// newSequencesCommand returns the command that a workflow plans its parts by.
func newSequencesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "sequences [flags] FILE...",
		Short: "List the sequences in a file, with their lengths",
		Long: `List the sequences as the searches read them: a line each with the name, the length,
and linear or circular, separated by tabs. The whole input is read, and so checked.`,
		Example: `  gapscan sequences genome.fa.gz`,
	}
	reading := newInputFlags(command)
	command.RunE = func(_ *cobra.Command, inputs []string) error {
		if err := reading.check(inputs, nil); err != nil {
			return err
		}
		if err := listSequences(inputs, reading); err != nil {
			return fault{err}
		}
		return nil
	}
	return command
}

func listSequences(inputs []string, reading *inputFlags) error {
	meter := progress.NewMeter(os.Stderr, messagePrefix)
	reader, err := seqio.Open(inputs, reading.readerOptions(defaultThreads(), meter))
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }() // it was only read
	target, err := output.Resolve(output.Stdout)
	if err != nil {
		return err
	}
	return writeWhole(target, meter, func(w io.Writer) error {
		out := bufio.NewWriter(w)
		for batch := new(seqio.Batch); ; batch.Release() {
			if err := reader.Next(batch); errors.Is(err, io.EOF) {
				return out.Flush()
			} else if err != nil {
				return err
			}
			for _, record := range batch.Records {
				topology := core.Linear
				if record.Circular {
					topology = core.Circular
				}
				_, _ = fmt.Fprintf(out, "%s\t%d\t%s\n", record.Name, record.Len, topology) // an error sticks, and Flush reports it
			}
		}
	})
}
