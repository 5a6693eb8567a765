package playback

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"boxcar/solver"
)

// A cache keeps at least this many of the runs, and of the counts, that were used last.
const keptRuns, keptCounts = 24, 4000

// Cache holds what all the views of one person share: the set-up of the latest run, which the next can reuse, and
// the outcomes of finished runs. It is safe for several goroutines.
type Cache struct {
	// Pool is where long work takes its turns.
	Pool *solver.Pool

	like       atomic.Pointer[solver.Run]
	outcomes   recent[string, *Outcome]
	counts     recent[countKey, solver.Count]
	gridErrors recent[string, GridError]
}

// Outcome is a run from its start to its end. It never changes.
type Outcome struct {
	History History
	Final   Facts
	Seconds float64 // NaN if it was not timed
}

// NewCache returns an empty cache.
func NewCache(pool *solver.Pool) *Cache {
	c := &Cache{Pool: pool}
	c.outcomes.most = keptRuns
	c.gridErrors.most = keptRuns
	c.counts.most = keptCounts
	return c
}

// SetUp calls work. For sampled controls the work may be long, so it first waits for a turn in the pool.
func (c *Cache) SetUp(ctx context.Context, s solver.Settings, work func()) error {
	if !s.Piecewise() {
		return c.Pool.Turn(ctx, work)
	}
	work()
	return nil
}

// Start returns a new run that shares what it can with the latest.
func (c *Cache) Start(ctx context.Context, s solver.Settings) (*solver.Run, error) {
	return c.startLike(ctx, c.like.Load(), s)
}

func (c *Cache) startLike(ctx context.Context, like *solver.Run, s solver.Settings) (run *solver.Run, err error) {
	cancelled := c.SetUp(ctx, s, func() { run, err = solver.NewRunContext(ctx, s, like) })
	if cancelled != nil || err != nil {
		return nil, cmp.Or(cancelled, err)
	}
	c.like.Store(run)
	return run, nil
}

// Analyse finds a run's reference and theory, unless they are known.
func (c *Cache) Analyse(ctx context.Context, run *solver.Run) (err error) {
	if run.Analysed() {
		return nil
	}
	cancelled := c.SetUp(ctx, run.Settings(), func() { err = run.Analyse(ctx) })
	return cmp.Or(cancelled, err)
}

// Known returns the outcome of a run, or nil if it has not been finished.
func (c *Cache) Known(s solver.Settings) *Outcome {
	outcome, _ := c.outcomes.get(fmt.Sprint(s))
	return outcome
}

// Finish returns the outcome of a run, and times the run if timed is set. If the outcome is not in the cache, the
// player makes the run and calls progress now and then.
func (p *Player) Finish(ctx context.Context, s solver.Settings, timed bool, progress func()) (*Outcome, error) {
	if known := p.cache.Known(s); known != nil && (!timed || known.Timed()) {
		return known, nil
	}
	if err := p.Seek(ctx, s, math.MaxInt, progress); err != nil {
		return nil, err
	}
	outcome := &Outcome{History: p.History(), Final: FactsOf(p.run), Seconds: math.NaN()}
	if timed {
		seconds, err := p.Seconds(ctx)
		if err != nil {
			return nil, err
		}
		outcome.Seconds = seconds
	}
	p.cache.outcomes.put(fmt.Sprint(s), outcome)
	return outcome, nil
}

// Timed reports whether the outcome has its time.
func (o *Outcome) Timed() bool { return !math.IsNaN(o.Seconds) }

// Family names the runs that differ only in the parameter that their method is tuned by.
type Family string

// FamilyOf returns the family of a run. Parameters that its method does not use are ignored.
func FamilyOf(s solver.Settings) Family {
	own := s
	for _, t := range solver.Tunables() {
		s = s.WithValue(t.Name, t.Default)
	}
	for i, t := range own.Tunables() {
		value, _ := own.Value(t.Name)
		if i == 0 {
			value = t.Default
		}
		s = s.WithValue(t.Name, value)
	}
	return Family(fmt.Sprint(s))
}

type countKey struct {
	family Family
	value  float64
}

// Counted returns how the family's run at a value ended. If that is not known, the status is Running.
func (c *Cache) Counted(family Family, value float64) solver.Count {
	count, _ := c.counts.get(countKey{family, value})
	count.Value = value
	return count
}

// Count is like Counted, but makes the run if its end is not known. The run like is any run of the family.
func (c *Cache) Count(ctx context.Context, like *solver.Run, family Family, value float64) (solver.Count, error) {
	if count := c.Counted(family, value); count.Status != solver.Running {
		return count, nil
	}
	count, err := c.Pool.Count(ctx, like, like.Settings(), value)
	if err == nil {
		c.counts.put(countKey{family, value}, count)
	}
	return count, err
}

// recent is a map that forgets old entries. It has two generations of at most so many entries each. When the fresh
// one is full it becomes the stale one, and an entry that is read again moves back to the fresh one.
type recent[K comparable, V *Outcome | solver.Count | GridError] struct {
	lock         sync.Mutex
	most         int
	fresh, stale map[K]V
}

func (m *recent[K, V]) get(key K) (V, bool) {
	m.lock.Lock()
	value, fresh := m.fresh[key]
	old, stale := m.stale[key]
	m.lock.Unlock()
	if fresh || !stale {
		return value, fresh
	}
	m.put(key, old)
	return old, true
}

func (m *recent[K, V]) put(key K, value V) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.fresh == nil || len(m.fresh) >= m.most {
		m.stale, m.fresh = m.fresh, map[K]V{}
	}
	m.fresh[key] = value
}
