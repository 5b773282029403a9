// Package match compares two places of a packed sequence.
//
// A Text (text.go) reads a word of letters with one load. A Ray is a place and a
// direction, and a flip is xored into one ray's letters, so one comparison serves
// all four types of repeat:
//
//	direct      Forward, Forward   0
//	complement  Forward, Forward   ComplementBits
//	mirror      Forward, Backward  0
//	inverted    Forward, Backward  ComplementBits
//
// A Matcher (matcher.go) also remembers the runs that it meets, and jumps over them.
// It gives a copy its class (class.go).
//
// Loads are unchecked and see the arbitrary bits under blanks as letters. Callers
// bound every comparison by the room that its rays have in their Segment.
package match
