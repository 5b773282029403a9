package sampled

import "gapscan/internal/hugepage"

// resize returns a slice of length n, with any contents.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return hugepage.Make[T](n, max(n, cap(s)*2))
	}
	return s[:n]
}

// zeroed returns a slice of n zeros.
func zeroed[T any](s []T, n int) []T {
	s = resize(s, n)
	clear(s)
	return s
}

// bit compiles to a flag read, not a branch.
func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
