package sampled

import (
	"errors"
	"math/bits"
	"sync"
	"sync/atomic"

	"gapscan/internal/core"
	"gapscan/internal/core/match"
	"gapscan/internal/core/principal"
)

// New returns the engine for q. Subrepetitions are told from other repeats by the given method.
func New(q core.Query, by principal.Method) core.Engine { return newEngine(q, by, defaultTuning) }

func newEngine(query core.Query, by principal.Method, tune tuning) core.Engine {
	q := limitsOf(query)
	if q.Types.Has(core.Subrepetition) && by == principal.ByQuery {
		q.Types, q.MinGap = core.SetOf(core.Direct), max(q.MinGap, 1)
		return queryEngine{&engine{q, tune}}
	}
	return &engine{q, tune}
}

type engine struct {
	query  limits
	tuning tuning
}

func (e *engine) NewScanner() core.Scanner {
	return &scanner{query: &e.query, tuning: &e.tuning, Matcher: match.Matcher{Jumps: e.tuning.jumps}}
}

func (e *engine) NewSteps() []core.Step {
	if e.query.Types.Has(core.Subrepetition) {
		return []core.Step{&sweepSieve{query: &e.query}}
	}
	return nil
}

type scanner struct {
	match.Matcher
	tuning   *tuning
	query    *limits
	plans    [core.Text + 1][bits.UintSize][]level // by alphabet and the bits in a sequence's length
	linkers  []*linker                             // by level
	searches []search
	rows     tiles
	out      []core.Feature
	recordID uint64 // of the long record whose runs the matcher knows

	// The state of one chunk.
	starts                    core.Span
	leftSegment, rightSegment core.Span // around the last probe and entry
	lastRun                   core.Feature
	emit                      core.Emit
	err                       error
}

// longRecord holds the indexes of the levels whose window dwarfs a chunk.
type longRecord struct {
	id      uint64
	levels  []sharedIndex
	claimed atomic.Int64 // levels that a worker has begun to link
}

type sharedIndex struct {
	sync.Once
	index
}

var lastRecordID atomic.Uint64

var errTooDense = errors.New("these limits need an index of more than 2^32 positions: raise --min-len, or lower --alpha or --max-gap")

func (s *scanner) Scan(target *core.Target, starts core.Span, emit core.Emit) error {
	s.Text, s.emit, s.err = match.NewText(target.Seq), emit, nil
	s.leftSegment, s.rightSegment = core.Span{}, core.Span{}
	levels := s.levels()
	var long *longRecord
	if s.Seq.Len > s.tuning.localReach {
		var err error
		if long, err = core.Shared(target, func() (*longRecord, error) { return s.newLongRecord(levels) }); err != nil {
			return err
		}
	}
	if long == nil || long.id != s.recordID {
		s.Forget()
		if s.recordID = 0; long != nil {
			s.recordID = long.id
		}
	}
	for from := starts.Start; from < starts.End && s.err == nil; from = s.starts.End {
		s.starts = core.Span{Start: from, End: min(from+s.tuning.maxChunk, starts.End)}
		s.prepare(levels, long)
		s.scanChunk()
	}
	s.flush()
	clear(s.searches) // an idle worker must not keep a record's indexes alive
	s.Text = match.Text{}
	return s.err
}

// levels returns the plan for the sequence, which serves all of about its length.
func (s *scanner) levels() []level {
	size := bits.Len(uint(s.Seq.Len))
	levels := &s.plans[s.Seq.Alphabet][size]
	if *levels == nil {
		*levels = plan(s.query, s.Seq.Alphabet, 1<<size, s.tuning)
	}
	for len(s.linkers) < len(*levels) {
		s.linkers = append(s.linkers, &linker{index: new(index), tuning: s.tuning})
	}
	return *levels
}

func (s *scanner) isShared(l *level) bool { return l.distance.Len() > s.tuning.localReach }

func (s *scanner) newLongRecord(levels []level) (*longRecord, error) {
	for i := range levels {
		if l := &levels[i]; s.isShared(l) && s.Seq.Len/l.probeStride >= maxSamples-1 {
			return nil, errTooDense
		}
	}
	return &longRecord{id: lastRecordID.Add(1), levels: make([]sharedIndex, len(levels))}, nil
}

// prepare sets up a search for each level. A search links its own index as it goes, unless that is shared.
func (s *scanner) prepare(levels []level, long *longRecord) {
	// The first workers on a record divide its shared levels among them, before any waits for one.
	for long != nil && int(long.claimed.Load()) < len(levels) {
		if i := int(long.claimed.Add(1)) - 1; i < len(levels) && s.isShared(&levels[i]) {
			s.sharedIndex(long, i, &levels[i])
		}
	}
	s.searches = s.searches[:0]
	for i := range levels {
		if l := &levels[i]; long != nil && s.isShared(l) {
			x := s.sharedIndex(long, i, l)
			s.searches = append(s.searches, search{level: l, index: x, todo: x.leadsFrom(l, s.starts.Start)})
		} else {
			k := s.linkers[i]
			k.start(&s.Text, l, s.starts)
			s.searches = append(s.searches, search{level: l, index: k.index, linker: k})
		}
	}
}

func (s *scanner) sharedIndex(long *longRecord, i int, l *level) *index {
	shared := &long.levels[i]
	shared.Do(func() {
		k := &linker{index: &shared.index, tuning: s.tuning, keepAll: true}
		for k.start(&s.Text, l, core.Span{End: s.Seq.Len}); k.due(s.Seq.Len); {
			k.advance()
		}
		if len(k.leads) == 0 {
			k.entries = nil
		}
	})
	return &shared.index
}

func (s *scanner) scanChunk() {
	s.lastRun = core.Feature{}
	s.rows.reset(s.starts, s.tuning.tileShift)
	for s.rows.start() < s.starts.End && s.err == nil {
		end := min(s.rows.start()+1<<s.tuning.tileShift, s.starts.End)
		for i := range s.searches {
			s.walk(&s.searches[i], end)
		}
		s.report(s.rows.take())
	}
}
