// Package tandem finds tandem arrays: adjacent copies of a unit, with substitutions,
// insertions and deletions.
//
// An array of period p is a stretch that aligns with itself p letters further on. That
// one alignment gives its ends, its period and the identity of neighbouring copies, in
// time that does not depend on p. A sequence is cut into fixed tiles, and in each:
//
//  1. Seed (words.go, seeds.go, chains.go). Tables hold the last place of each word of
//     6, 8 and 12 letters. Words that recur at about one distance, near each other, form a
//     chain, and a chain that is long for its distance gives a seed. Only a word's last
//     place counts, so a satellite proposes its period and few of the multiples.
//  2. Follow (tile.go, tracer.go, trails.go). From each seed, densest first, the sequence is
//     aligned with itself in both directions. A seed on a known trail is skipped, and one
//     inside another array must first prove better than that. What is kept is a piece.
//
// Pieces that come near each other form an island, which may span many tiles (finder.go):
//
//  3. Join (join.go, ends.go). Pieces of one period become an array, across tiles and
//     ruined copies. It is admitted if it is no work of chance (chance.go).
//  4. Choose (choose.go). Of arrays that describe one place, that of the shortest period
//     stays, unless a longer one is markedly better and no mere multiple.
//  5. Elect (elect.go, consensus.go, poll.go). The copies vote on the unit. If it proves to be a shorter
//     one repeated, the array is fitted again at that period. Its ends move to where the
//     letters cease to follow a short unit. After either, the choice is made anew.
//
// Tiles are fixed and an island's rows depend on its pieces alone, so rows do not depend
// on where a scan starts. All scores are integers, so every CPU gives the same rows.
package tandem
