// Package sampled is the default engine. It finds maximal matches between two
// places of a sequence at a cost that hardly depends on α.
//
// Call the distance that a match covers its reach: the period of a direct match,
// the whole span of an inverted or mirror one. A query demands longer copies at a
// longer reach, so reaches are split into levels (plan.go), each with a shortest
// copy. A level indexes every s-th position and probes every t-th, with s and t
// coprime. Along any match a probe then meets an indexed position once in s·t
// letters, so a copy of the shortest length holds a seed of
//
//	shortest − s·t + 1
//
// equal letters at such a pair. Levels of longer reach are ever sparser.
//
// A chunk of start positions is scanned in four steps:
//
//   - keys.go hashes the seeds, and feed.go hands the keys out in order.
//   - link.go chains indexed seeds by key into an index (index.go), and probe.go
//     finds each probe's first partner there.
//   - walk.go follows the chains and extends seeds to matches, with package match.
//     A match counts only at its first seed, so it is found once.
//   - order.go sorts the matches, and rows.go turns them into the query's features
//     and gives them their class.
//
// Hashes only propose. Letters decide, so the result is exact.
package sampled
