package tandem

import (
	"cmp"
	"fmt"

	"gapscan/internal/core"
)

// Limits say which arrays to report.
type Limits struct {
	MinLen               int
	MinCopies            int
	MinPeriod, MaxPeriod int
	MinIdentity          int // percent, between neighbouring copies
	// Unbroken ends an array wherever its alignment is lost, as at a ruined copy or a long insertion.
	Unbroken bool
}

// Defaults are the limits of the command line.
var Defaults = Limits{MinLen: 25, MinCopies: 2, MinPeriod: 1, MaxPeriod: 100_000, MinIdentity: 75}

const (
	// LongestPeriod bounds MaxPeriod: every tile reads that far back.
	LongestPeriod = 1_000_000
	// LeastIdentity bounds MinIdentity: unrelated stretches of AT-rich DNA align nearly as well.
	LeastIdentity = 70
)

// Check returns an error that names the flag at fault, if the limits cannot be searched.
func (l Limits) Check() error {
	switch err := cmp.Or(core.CheckMinLen(l.MinLen), core.CheckRange("period", l.MinPeriod, l.MaxPeriod)); {
	case err != nil:
		return err
	case l.MinCopies < 2:
		return fmt.Errorf("--min-copies %d: an array has at least 2 copies", l.MinCopies)
	case l.MinPeriod < 1:
		return fmt.Errorf("--min-period %d: want at least 1", l.MinPeriod)
	case l.MaxPeriod > LongestPeriod:
		return fmt.Errorf("--max-period: want at most %d; gapscan diverged finds longer duplications", LongestPeriod)
	case l.MinIdentity < LeastIdentity || l.MinIdentity > 100:
		return fmt.Errorf("--min-identity %d: want a percentage from %d to 100", l.MinIdentity, LeastIdentity)
	}
	return nil
}

// furthest is the longest distance at which seeds are sought. Copies vary around their period.
func (l Limits) furthest() int { return l.MaxPeriod + l.MaxPeriod/10 }

// shortest is the length from which arrays are sought. A higher MinLen only drops rows.
func (l Limits) shortest() int { return min(l.MinLen, Defaults.MinLen) }

// wants reports whether a chosen array is reported. These limits come after the choice,
// or an array that they drop would come back in parts, or under a multiple of its period.
func (l Limits) wants(length, period int) bool {
	return length >= l.MinLen && period >= l.MinPeriod && length/period >= l.MinCopies
}
