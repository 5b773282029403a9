// Command benchmarks sets gapscan beside its peers. From the project's root:
//
//	go run ./benchmarks
//
// It fetches genomes and peers from Debian's packages, without installing
// anything, checks that the tools give the same rows, and prints Markdown
// tables. docs/performance.md explains the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

func main() {
	log.SetFlags(0)
	work := flag.String("work", "benchmarks/work", "`folder` for downloads, inputs and outputs (about 6 GB)")
	only := flag.String("only", "", "run only the rows whose description, or whose table's title, matches this `regexp`")
	plot := flag.String("plot", "", "draw the comparisons with peers in this SVG `file`")
	slow := flag.Bool("slow", false, "add the rows whose peer takes minutes")
	flag.Parse()
	if err := run(*work, *only, *plot, *slow); err != nil {
		log.Fatal("benchmarks: ", err)
	}
}

func run(work, only, plot string, slow bool) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if work, err = filepath.Abs(work); err != nil {
		return err
	}
	build := exec.Command("go", "build", "-o", filepath.Join(work, "root/usr/bin/gapscan"), "./cmd/gapscan")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building gapscan: %w", err)
	}
	b := &bench{dir: work, slow: map[string]sample{}}
	if err := b.unpackWithNeeds("time"); err != nil {
		return err
	}

	var results []result
	for _, s := range suites {
		if s.slow && !slow {
			continue
		}
		more, err := b.printSuite(s, wanted)
		if err != nil {
			return err
		}
		results = append(results, more...)
	}
	if plot == "" {
		return nil
	}
	return os.WriteFile(plot, drawPeers(results), 0o644)
}

// printSuite measures and prints the wanted rows of s.
func (b *bench) printSuite(s suite, wanted *regexp.Regexp) (results []result, err error) {
	whole := wanted.MatchString(s.title)
	if s.table != nil {
		if whole {
			var markdown string
			markdown, err = s.table(b)
			fmt.Printf("## %s\n\n%s\n", s.title, markdown)
		}
		return nil, err
	}
	var checks string
	for _, c := range s.comparisons() {
		if !whole && !wanted.MatchString(c.work) {
			continue
		}
		r, err := b.compare(c)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.work, err)
		}
		if results = append(results, r); len(results) == 1 {
			fmt.Printf("## %s\n\n| work | gapscan | set against | ratio |\n| --- | --- | --- | --- |\n", s.title)
		}
		fmt.Println(r.row())
		if r.agreement != "" {
			checks += fmt.Sprintf("- %s: %s\n", r.work, r.agreement)
		}
	}
	if len(results) > 0 {
		fmt.Printf("\n%s\n", checks)
	}
	return results, nil
}
