// Package playback takes a run to any iteration, forward or back, and records its figures on the way.
package playback

import (
	"context"
	"reflect"
	"slices"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// Player holds one run at a time. It is for one goroutine at a time.
type Player struct {
	// Records is the most that the history holds before it is thinned.
	Records int
	// StepsOnly leaves all but the step out of the history, which saves most of its cost.
	StepsOnly bool

	cache    *Cache
	asked    solver.Settings
	run      *solver.Run
	recorder recorder
	stepping time.Duration // spent on the run itself
}

// NewPlayer returns a player that shares the cache's set-up, and takes turns in its pool.
func (c *Cache) NewPlayer() *Player { return &Player{Records: 1024, cache: c} }

// Holds reports whether the player's run has these settings.
func (p *Player) Holds(s solver.Settings) bool { return p.run != nil && reflect.DeepEqual(p.asked, s) }

// Run returns the run, for reading.
func (p *Player) Run() *solver.Run { return p.run }

// Load makes the player hold a run with these settings, at any iteration.
func (p *Player) Load(ctx context.Context, s solver.Settings) error {
	if p.Holds(s) {
		return nil
	}
	return p.restart(ctx, p.cache.like.Load(), s)
}

// Seek takes the run with these settings to iteration k, or to its end if that comes
// first. It goes back by starting again. If the way is long it calls progress now and then.
func (p *Player) Seek(ctx context.Context, s solver.Settings, k int, progress func()) error {
	err := p.Load(ctx, s)
	if err == nil && k < p.run.K() {
		err = p.restart(ctx, p.run, s)
	}
	if err != nil {
		return err
	}
	// The first millisecond needs no turn in the pool, so that one step of the clock never waits for a long job.
	p.advance(k)
	for p.before(k) {
		if err := p.cache.Pool.Turn(ctx, func() { p.advance(k) }); err != nil {
			return err
		}
		progress()
	}
	return nil
}

// Follow is like Seek, and goes to the iteration at which a clock stands.
func (p *Player) Follow(ctx context.Context, s solver.Settings, clock scene.Clock, progress func()) error {
	if err := p.Seek(ctx, s, clock.Furthest(), progress); err != nil {
		return err
	}
	return p.Seek(ctx, s, clock.Within(p.run.K()), progress)
}

func (p *Player) before(k int) bool { return p.run.K() < k && !p.run.Done() }

// advance goes towards iteration k for about a millisecond.
func (p *Player) advance(k int) {
	began := time.Now()
	for p.before(k) && time.Since(began) < time.Millisecond {
		p.stepping += timeStride(p.run, min(k, p.recorder.due()))
		p.recorder.observe(p.run)
	}
}

func timeStride(run *solver.Run, k int) time.Duration {
	began := time.Now()
	run.Stride(k)
	return time.Since(began)
}

// Seconds returns the time of the iterations so far, without set-up, records or waiting. Page faults and other
// work distort the time of a short run, so such a run is repeated and the least time is taken.
func (p *Player) Seconds(ctx context.Context) (float64, error) {
	const short, repeatFor = 50 * time.Millisecond, 10 * time.Millisecond
	least := p.stepping
	for began := time.Now(); least < short && time.Since(began) < repeatFor; {
		run, err := p.run.With(p.run.Settings())
		var spent time.Duration
		for err == nil && run.K() < p.run.K() {
			err = p.cache.Pool.Turn(ctx, func() { spent += timeStride(run, p.run.K()) })
		}
		if err != nil {
			return 0, err
		}
		least = min(least, spent)
	}
	return least.Seconds(), nil
}

func (p *Player) restart(ctx context.Context, like *solver.Run, s solver.Settings) error {
	run, err := p.cache.startLike(ctx, like, s)
	if err != nil {
		return err
	}
	if err := p.cache.Analyse(ctx, run); err != nil {
		return err
	}
	fresh := recorder{most: p.Records, stride: 1, stepsOnly: p.StepsOnly}
	if err := p.cache.SetUp(ctx, s, func() { fresh.observe(run) }); err != nil {
		return err
	}
	p.asked = s
	p.run = run
	p.recorder = fresh
	p.stepping = 0
	return nil
}

// History returns the records so far, the last of which is for the current iteration.
func (p *Player) History() History {
	history := slices.Clone(p.recorder.kept)
	if history.Last() < p.run.K() {
		history = append(history, p.recorder.record(p.run))
	}
	return history
}
