package report

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"gapscan/internal/core"
)

// The page draws itself from the JSON between these, and a merge reads it back.
const (
	dataOpen  = `<script id="data" type="application/json">`
	dataClose = `</script>`
)

//go:embed assets
var assets embed.FS

// scripts are joined into one module, so each may use those before it.
var scripts = []string{"draw.js", "words.js", "axes.js", "plots.js", "pairs.js", "periods.js", "tables.js", "page.js"}

func asset(names ...string) (joined string) {
	for _, name := range names {
		content, _ := assets.ReadFile("assets/" + name) // it is part of the binary
		joined += string(content)
	}
	return joined
}

func writeHTML(w io.Writer, data *pageData) error {
	// Marshal escapes every <, so no name can end the script element.
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	_, err = strings.NewReplacer(
		"<!-- style -->", "<style>\n"+asset("page.css")+"</style>",
		"<!-- data -->", dataOpen+string(encoded)+dataClose,
		"<!-- script -->", "<script type=\"module\">\n"+typeTable()+asset(scripts...)+"</script>",
	).WriteString(w, asset("page.html"))
	return err
}

// typeTable returns the script that tells the page core's traits of each type, by name.
func typeTable() string {
	table := "const traits = {\n"
	for code := range core.Type(core.TypeCount) {
		t := code.Traits()
		table += fmt.Sprintf("  %q: { pair: %t, reversed: %t, color: \"#%x\" },\n", t.Name, isPair(code), t.Reversed, t.Color)
	}
	return table + "};\n\n"
}

// embeddedData returns the JSON that a page draws.
func embeddedData(html []byte) []byte {
	_, rest, _ := bytes.Cut(html, []byte(dataOpen))
	encoded, _, _ := bytes.Cut(rest, []byte(dataClose))
	return encoded
}
