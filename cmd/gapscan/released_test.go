package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var releasedBuild = flag.String("released", "", "`folder` of a released gapscan, from which to fill in the new lines of "+releasedFile)

const releasedFile = "testdata/released.txt"

// A script written against a release must get the same bytes and exit status from every later one.
func TestReleasedCommandLinesKeepTheirResults(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.shell("cp '%s' '%s' .; gzip -dc mito.fa.gz lambda.fa.gz > both.fa", bundled("mito.fa.gz"), bundled("lambda.fa.gz"))
	prefix := ""
	if *releasedBuild != "" {
		prefix = fmt.Sprintf("PATH='%s':$PATH; ", must(filepath.Abs(*releasedBuild)))
	}
	var filled strings.Builder
	for line := range strings.Lines(string(must(os.ReadFile(releasedFile)))) {
		if want, command, found := strings.Cut(line, "$ "); found && line[0] != '#' {
			stdout, err := f.command(prefix + command).Output()
			got := fmt.Sprintf("%d %.8x ", statusOf(err), sha256.Sum256(stdout))
			if want == "" && *releasedBuild != "" {
				line = got + line
			} else if got != want {
				t.Errorf("%sgives status and digest %q, and as released %q", command, got, want)
			}
		}
		filled.WriteString(line)
	}
	if *releasedBuild != "" {
		check(os.WriteFile(releasedFile, []byte(filled.String()), 0o666))
	}
}
