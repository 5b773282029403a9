package progress

import (
	"io"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// barLen includes the brackets.
const barLen = 26

// drawBar keeps the meter's status on the screen until erase is called. Beside it
// is a bar, if the input's size is known.
func (m *Meter) drawBar() (erase func()) {
	screen := mpb.New(mpb.WithOutput(m.out), mpb.WithRefreshRate(redrawEvery), mpb.ForceAutoRefresh(), mpb.ForceTTY())
	style := mpb.BarStyle().Filler("#").Tip("#").Build()
	fill := func(w io.Writer, s decor.Statistics) error {
		now := m.snapshot()
		if now.expected == 0 {
			return nil
		}
		s.Total, s.Current = 1000, int64(1000*now.fraction())
		return style.Fill(w, s)
	}
	status := decor.Any(func(decor.Statistics) string { return m.status() })
	bar, _ := screen.Add(0, mpb.BarFillerFunc(fill), mpb.BarWidth(barLen), mpb.AppendDecorators(status)) // fails only after Wait
	return func() {
		_, _ = io.WriteString(m.out, "\r") // back over an echoed ^C
		bar.Abort(true)
		screen.Wait()
	}
}
