package spaced

// pattern is a word that can be sought with edits, by Myers's bit vectors.
// Of a long word only the head is sought.
type pattern struct {
	letters []byte
	head    int
	places  [8]uint64 // for each code, where the head has it
}

func (p *pattern) set(letters []byte) {
	p.letters, p.head, p.places = append(p.letters[:0], letters...), min(len(letters), 64), [8]uint64{}
	for i, letter := range letters[:p.head] {
		p.places[letter&7] |= 1 << i
	}
	p.places[blank] = 0
}

// closest returns the fewest edits that turn the head into a stretch of text, and
// where the first such stretch ends.
func (p *pattern) closest(text []byte) (edits, end int) {
	last := uint(p.head-1) & 63
	up, down := ^uint64(0), uint64(0) // where a column of the distance table steps up and down
	edits = p.head
	for i, distance := 0, p.head; i < len(text); i++ {
		equal := p.places[text[i]&7] | down
		level := (equal&up + up) ^ up | equal
		gain, loss := down|^(level|up), up&level
		distance += int(gain>>last&1) - int(loss>>last&1)
		up, down = loss<<1|^(level|gain<<1), gain<<1&level
		if distance < edits {
			edits, end = distance, i+1
		}
	}
	return edits, end
}

// occursIn reports whether text holds the head with so few edits that chance is
// unlikely. Unrelated bases take about one edit in two, and short words fewer.
func (p *pattern) occursIn(text []byte) bool {
	edits, _ := p.closest(text)
	return 5*edits <= 2*p.head-15
}
