//go:build !amd64

package sampled

import "gapscan/internal/core/match"

func sketchVector(*match.Text, []uint32, seeds) int { return 0 }

func lookUpVector(_ []uint32, _ []uint64, _, _ []uint32, _ *window, _ int) bool { return false }
