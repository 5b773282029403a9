package report

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

func TestPageAgreesWithFeatures(t *testing.T) {
	for seed := range 16 {
		rng := wordgen.Seeded(seed)
		run := everyCommand()[seed%4]
		run.Circular = seed >= 8
		s := scan(run, "a", wordgen.Planted(rng, 601+rng.IntN(100)))
		data, err := readPage(pageOf(t, run, []scanned{s}))
		check(t, err)

		got := data.Tracks[0].Profile
		want := profile{2, make([]int, (s.Len+1)/2), make([]int, (s.Len+1)/2), make([]int, (s.Len+1)/2)}
		_, covered := painted(s, anyFeature)
		for i, letter := range s.AppendLetters(nil, core.Span{End: s.Len}) {
			if covered[i] {
				want.Covered[i/2]++
			}
			if letter == core.Blank {
				want.Blanks[i/2]++
			}
		}
		var longest []feature
		for _, f := range s.features {
			want.Features[f.Start/2]++
			longest = append(longest, feature{f.Start, f.End, f.Period, f.Type, f.Class})
		}
		if !bytes.Equal(indented(got), indented(want)) {
			t.Errorf("seed %d: profile %v, want %v", seed, got, want)
		}

		slices.SortStableFunc(longest, func(a, b feature) int { return cmp.Compare(b.size(), a.size()) })
		if !slices.EqualFunc(data.Longest, longest[:min(len(longest), maxLongest)], func(h highlight, f feature) bool { return h.feature == f }) {
			t.Errorf("seed %d: wrong longest features", seed)
		}
		if run.Command != "runs" && !slices.Equal(data.Tracks[0].Arcs, longest[:min(len(longest), maxArcs)]) {
			t.Errorf("seed %d: wrong arcs", seed)
		}

		for _, cell := range data.Shapes {
			before := len(longest)
			longest = slices.DeleteFunc(longest, func(f feature) bool {
				return cell.X[0] <= f.distance() && f.distance() < cell.X[1] && cell.Y[0] <= f.size() && f.size() < cell.Y[1]
			})
			if before-len(longest) != cell.Features {
				t.Errorf("seed %d: cell %v holds %d features", seed, cell, before-len(longest))
			}
		}
		if len(longest) > 0 {
			t.Errorf("seed %d: %d features are in no cell", seed, len(longest))
		}
	}
}

func TestLettersCrossTheOrigin(t *testing.T) {
	record := core.Record{Seq: *core.Pack([]byte("TACACCGATTACAGGGAT"), core.DNA)}
	if got := firstLetters(&record, core.Feature{Start: 15, End: 31, Period: 9}); got != "GATTACA" {
		t.Errorf("got %s", got)
	}
}

const hostileName = `</script><b>x</b><!-- script -->`

func TestPageDrawsItselfInABrowser(t *testing.T) {
	circular := allTypes()
	circular.Circular, circular.Sample = true, hostileName
	word := wordgen.Planted(wordgen.Seeded(1), 300)
	runs := everyCommand()[3]
	for name, test := range map[string]struct {
		page []byte
		want []string
	}{
		"repeats": {
			pageOf(t, circular, []scanned{scan(circular, hostileName, word), scan(circular, "empty", nil)}),
			[]string{`class="arc"`, "Copy length against gap length", "semiperiodic", "&lt;/script&gt;&lt;b&gt;x"},
		},
		"runs":    {pageOf(t, runs, []scanned{scan(runs, "a", word)}), []string{"Run length against unit length"}},
		"nothing": {pageOf(t, runs, nil), []string{"No runs"}},
	} {
		t.Run(name, func(t *testing.T) {
			drawn := drawnInBrowser(t, test.page)
			for _, want := range append(test.want, "Method") {
				if !strings.Contains(drawn, want) {
					t.Errorf("the page lacks %q", want)
				}
			}
			for _, unwanted := range []string{"NaN", "undefined", "Infinity", "null"} {
				if strings.Contains(drawn, unwanted) {
					t.Errorf("the page shows %q", unwanted)
				}
			}
			if strings.Contains(drawn, "><b>x</b></") {
				t.Error("a name became markup")
			}
		})
	}
}

// drawnInBrowser returns the page's main element once its script has run.
func drawnInBrowser(t *testing.T, page []byte) string {
	browser, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not installed")
	}
	check(t, err)
	dir := t.TempDir()
	file := filepath.Join(dir, "report.html")
	check(t, os.WriteFile(file, page, 0o600))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, browser, append(args, "file://"+file)...).Output()
	check(t, err)
	_, rest, _ := strings.Cut(string(dom), "<main>")
	drawn, _, _ := strings.Cut(rest, "</main>")
	return drawn
}
