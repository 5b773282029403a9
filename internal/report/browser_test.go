package report

import (
	"context"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gapscan/internal/core"
	"gapscan/internal/core/wordgen"
)

const hostileName = `</script><b>x</b><!-- script -->`

func TestPagesDrawThemselvesInABrowser(t *testing.T) {
	page := func(run Run, topology core.Topology) []byte {
		run.Topology, run.Sample = topology, hostileName
		return pageOf(t, run, []scanned{scan(run, hostileName, wordgen.Planted(wordgen.Seeded(1), 300)), scan(run, "empty", nil)})
	}
	runs := everyCommand()
	tests := []struct {
		page []byte
		want []string
	}{
		{page(runs[0], core.Circular), []string{`class="arc"`, "Copy length against gap length", "semiperiodic", "&lt;/script&gt;&lt;b&gt;x"}},
		{page(runs[3], core.Linear), []string{"Run length against unit length", "--topology linear"}},
		{pageOf(t, runs[3], nil), []string{"No runs"}},
		{page(runs[4], core.Linear), []string{"may have 1 mismatch in any", "How many mismatches", ">Mismatches<", ">complement<"}},
		{page(runs[5], core.Circular), []string{`class="period"`, `class="higher"`, `class="level"`, "copies, period", "Whole sequence", ">Motif<", ">spaced<", "--min-unit 1"}},
		{page(runs[6], core.Linear), []string{`class="dots"`, `class="arc"`, "How alike the copies are", "--max-gap inf"}},
		{page(runs[6], core.Auto), []string{`class="dots"`, `class="ribbon"`, "% identity", "Whole sequence", "2 sequences were read as circles"}},
		{page(runs[7], core.Linear), []string{`class="dots"`, `class="period"`, "gapscan unheard-of"}},
		{mergedPage(t, storedParts(t, "repeats", ".html")), []string{"<td>direct</td>", "<td>inverted</td>", "<td>mirror</td>", "<td>periodic</td>"}},
		{mergedPage(t, storedParts(t, "subreps", ".html")), []string{"Subrepetitions in two", `class="arc"`, "<td>ordinary</td>"}},
		{mergedPage(t, storedParts(t, "runs", ".html")), []string{"Runs in two", "The longest runs"}},
	}
	var pages [][]byte
	for _, test := range tests {
		pages = append(pages, test.page)
	}
	for i, drawn := range drawnInBrowser(t, pages) {
		for _, want := range append(tests[i].want, "Method") {
			if !strings.Contains(drawn, want) {
				t.Errorf("page %d lacks %q", i, want)
			}
		}
		for _, unwanted := range []string{"NaN", "undefined", "Infinity", "null", ">false", "[object", "><b>x</b></"} {
			if strings.Contains(drawn, unwanted) {
				t.Errorf("page %d shows %q", i, unwanted)
			}
		}
	}
}

// framesPage gathers what each frame shows: at first, under the pointer, and after a click on each plot that zooms.
// The pages are frames of one, since the browser takes longer to start than to draw them all.
const framesPage = `<!DOCTYPE html><meta charset="utf-8"><script>
function use({ document }) {
  const main = document.querySelector("main"), seen = main.cloneNode(true);
  for (const i of document.querySelectorAll(".zoomable").keys()) {
    const plot = document.querySelectorAll(".zoomable")[i];
    if (!plot) break;
    const { left, top, width, height } = plot.getBoundingClientRect();
    const at = (x, y) => ({ clientX: left + x * width, clientY: top + y * height });
    for (let y = 0; y < 1; y += 0.05) {
      plot.dispatchEvent(new PointerEvent("pointermove", at(0.4, y)));
      seen.append(document.getElementById("tip").textContent);
    }
    plot.dispatchEvent(new PointerEvent("click", at(0.4, 0.6)));
  }
  seen.append(...main.childNodes);
  return seen;
}
onload = () => document.body.replaceChildren(...Array.from(frames, use));
</script>`

// drawnInBrowser returns what each page shows once its script has run.
func drawnInBrowser(t *testing.T, pages [][]byte) []string {
	browser, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not installed")
	}
	check(t, err)
	frames := []byte(framesPage)
	for _, page := range pages {
		frames = fmt.Appendf(frames, `<iframe width="1100" srcdoc="%s"></iframe>`, html.EscapeString(string(page)))
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "frames.html")
	check(t, os.WriteFile(file, frames, 0o600))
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
	drawn := strings.Split(string(dom), "<main>")[1:]
	if len(drawn) != len(pages) {
		t.Fatalf("the browser drew %d of %d pages", len(drawn), len(pages))
	}
	return drawn
}
