package main

import "fmt"

// suite is one table of the results.
type suite struct {
	title       string
	slow        bool // it runs only on request
	comparisons func() []comparison
	table       func(b *bench) (markdown string, err error) // in place of comparisons, for what is not a timing
}

// suites holds every table. Each adds itself, from its own file.
var suites []suite

// The files in which jobs leave their rows.
const oursFile, theirsFile = "ours.bed", "theirs.txt"

func gapscan(label string, in input, threads int, arguments string) job {
	return job{label: label, input: in, script: fmt.Sprintf("gapscan %s -t %d --quiet %s >%s", arguments, threads, in.name, oursFile)}
}

// piped is a job with its rows sent elsewhere.
func piped(j job, to string) job {
	j.script = j.script[:len(j.script)-len(oursFile)-1] + to
	return j
}

// vmatch builds only the tables that its search reads.
func vmatch(in input, tables, search string) job {
	script := fmt.Sprintf("mkvtree -db %s -dna -pl -tis -suf -lcp -bwt %s -indexname index; vmatch %s index >%s", in.name, tables, search, theirsFile)
	return job{"`mkvtree`, `vmatch " + search + "`", in, script, []string{"vmatch"}}
}
