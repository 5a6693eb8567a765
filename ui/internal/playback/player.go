// Package playback takes a run to any iteration, forward or back, and tells what it
// finds there.
package playback

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"time"

	"boxcar/solver"
)

// Player holds one run at a time. It is for one goroutine at a time.
type Player struct {
	// Records is the most that the history holds before it is thinned.
	Records int
	// StepsOnly leaves all but the step out of the history, which saves most of its cost.
	StepsOnly bool
	// Like is a run to share set-up with, until the player has one of its own.
	Like *solver.Run

	pool     *solver.Pool
	asked    solver.Settings
	run      *solver.Run
	recorder recorder
	stepping time.Duration // spent on the run itself
	outlook  *Outlook
}

// New returns a player whose long work takes turns in the pool.
func New(pool *solver.Pool) *Player { return &Player{Records: 1024, pool: pool} }

// Holds reports whether the player's run has these settings.
func (p *Player) Holds(s solver.Settings) bool { return p.run != nil && reflect.DeepEqual(p.asked, s) }

// Run returns the run, for reading.
func (p *Player) Run() *solver.Run { return p.run }

// Seek takes the run with these settings to iteration k, or to its end if that comes
// first. It goes back by starting again. If the way is long it calls progress now and then.
func (p *Player) Seek(ctx context.Context, s solver.Settings, k int, progress func()) error {
	if !p.Holds(s) || k < p.run.K() {
		if err := p.restart(ctx, s); err != nil {
			return err
		}
	}
	more := true
	advance := func() {
		for began := time.Now(); more && time.Since(began) < time.Millisecond; more = p.run.K() < k && !p.run.Done() {
			p.stepping += timeStride(p.run, min(k, p.recorder.due()))
			p.recorder.observe(p.run)
		}
	}
	// The first turn is free, so that a tick never queues behind someone's sweep.
	for advance(); more; progress() {
		if err := p.pool.Turn(ctx, advance); err != nil {
			return err
		}
	}
	return nil
}

func timeStride(run *solver.Run, k int) time.Duration {
	began := time.Now()
	run.Stride(k)
	return time.Since(began)
}

// Seconds returns the time of the iterations so far, without set-up, records or waiting.
// A short run is lost among page faults and other work, so it is repeated whole, and the least counts.
func (p *Player) Seconds(ctx context.Context) (float64, error) {
	const short, repeatFor = 50 * time.Millisecond, 10 * time.Millisecond
	least := p.stepping
	for began := time.Now(); least < short && time.Since(began) < repeatFor; {
		run, err := p.run.With(p.run.Settings())
		var spent time.Duration
		for err == nil && run.K() < p.run.K() {
			err = p.pool.Turn(ctx, func() { spent += timeStride(run, p.run.K()) })
		}
		if err != nil {
			return 0, err
		}
		least = min(least, spent)
	}
	return least.Seconds(), nil
}

func (p *Player) restart(ctx context.Context, s solver.Settings) (err error) {
	if p.run != nil {
		p.Like = p.run
	}
	var run *solver.Run
	fresh := recorder{most: p.Records, stride: 1, stepsOnly: p.StepsOnly}
	if cancelled := p.setUp(ctx, s, func() {
		if run, err = Start(p.Like, s); err == nil {
			fresh.observe(run)
		}
	}); cancelled != nil || err != nil {
		return cmp.Or(cancelled, err)
	}
	if !p.Holds(s) {
		p.outlook = nil
	}
	p.asked, p.run, p.recorder, p.stepping, p.Like = s, run, fresh, 0, nil
	return nil
}

// setUp does work that is instant for piecewise controls, and may be long for the rest.
func (p *Player) setUp(ctx context.Context, s solver.Settings, work func()) error {
	if !s.Piecewise() {
		return p.pool.Turn(ctx, work)
	}
	work()
	return nil
}

// Start returns a new run that shares what it can with like, which may be nil.
func Start(like *solver.Run, s solver.Settings) (*solver.Run, error) {
	if like == nil {
		return solver.NewRun(s)
	}
	return like.With(s)
}

// History returns the records so far, the last of which is for the current iteration.
func (p *Player) History() History {
	history := slices.Clone(p.recorder.kept)
	if history[len(history)-1].K < p.run.K() {
		history = append(history, p.recorder.record(p.run))
	}
	return history
}
