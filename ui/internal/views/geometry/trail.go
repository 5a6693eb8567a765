package geometry

import (
	"context"
	"math"
	"math/bits"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
)

const (
	// mostPasses is the longest path that is kept.
	mostPasses = 100_000
	// earlyPasses is the most passes that a trail runs ahead of the clock. So many are also drawn without thinning.
	earlyPasses = 600
)

// footprint is where a pass went, in one shadow.
type footprint struct {
	projections        []solver.Point // their results in order, so ũ and then û
	control, governing solver.Point
}

// pass is where one iteration went, in each of the charts.
type pass struct {
	footprint           // in the main chart
	plane     footprint // in the plane of the angle θ, for the table
	end       solver.Point
}

// mainShadow returns the sets themselves if they fit in a plane, and otherwise their shadow.
func mainShadow(g *solver.Geometry) *solver.Shadow {
	if g.Inputs != nil {
		return g.Inputs
	}
	return g.Plane
}

func footprintOf(run *solver.Run, in *solver.Shadow) footprint {
	f := footprint{control: in.Of(run.Control()), governing: in.Of(run.Governing())}
	for _, move := range run.Moves() {
		if move.Onto != "" {
			f.projections = append(f.projections, in.Of(move.Output.Iterate))
		}
	}
	return f
}

func passOf(run *solver.Run, g *solver.Geometry) pass {
	p := pass{plane: footprintOf(run, g.Plane)}
	p.footprint = p.plane
	if g.Inputs != nil {
		p.footprint = footprintOf(run, g.Inputs)
	}
	if g.Ends != nil {
		p.end = g.Ends.Of(run.Control())
	}
	return p
}

// stops returns the results of the projections, or the control if the method makes none.
func (f footprint) stops() []solver.Point {
	if len(f.projections) == 0 {
		return []solver.Point{f.control}
	}
	return f.projections
}

// trail is a run that goes ahead of the clock, and the passes that it has made. Pass 0 is the start.
type trail struct {
	settings solver.Settings
	geometry *solver.Geometry
	run      *solver.Run
	passes   []pass // only ever appended to, so pictures can share them
	// ahead is how many passes are made before any is shown, so that the axes can hold still.
	ahead int
}

func newTrail(ctx context.Context, cache *playback.Cache, s solver.Settings, g *solver.Geometry) (*trail, error) {
	run, err := cache.Start(ctx, s)
	if err != nil {
		return nil, err
	}
	const samples, fewest = 1_000_000, 8
	t := &trail{
		settings: s, geometry: g, run: run, passes: []pass{passOf(run, g)},
		ahead: min(max(samples/run.Size(), fewest), earlyPasses),
	}
	return t, t.reach(ctx, cache.Pool, t.ahead, func() {})
}

// reach makes the passes up to k, and calls progress now and then.
func (t *trail) reach(ctx context.Context, pool *solver.Pool, k int, progress func()) error {
	k = min(k, mostPasses)
	short := func() bool { return t.run.K() < k && !t.run.Done() }
	advance := func() {
		began := time.Now()
		for short() && time.Since(began) < time.Millisecond {
			t.run.Step()
			t.passes = append(t.passes, passOf(t.run, t.geometry))
		}
	}
	// The first millisecond does not wait for the pool, so that a tick never queues behind someone's sweep.
	advance()
	for short() {
		if err := pool.Turn(ctx, advance); err != nil {
			return err
		}
		progress()
	}
	return nil
}

func upTo(passes []pass, k int) []pass {
	count := min(k, len(passes)-1) + 1
	return passes[:count:count]
}

// thinned returns the early passes, the latest, and a few hundred from between, so that a frame late in a slow
// run costs no more than an early one. In such a run, many passes fall on each dot of the chart.
func thinned(passes []pass) []pass {
	const middle, latest = 500, 8
	if len(passes) <= earlyPasses+middle {
		return passes
	}
	stride := 1 << bits.Len(uint((len(passes)-earlyPasses)/middle))
	kept := append(make([]pass, 0, earlyPasses+middle+latest), passes[:earlyPasses]...)
	for k := earlyPasses; k < len(passes)-latest; k += stride {
		kept = append(kept, passes[k])
	}
	return append(kept, passes[len(passes)-latest:]...)
}

// governed reports whether a method has a governing sequence: a u that is not simply its last projection.
func governed(passes []pass) bool {
	for _, p := range passes[1:] {
		last := len(p.projections) - 1
		if last >= 0 && distance(p.governing, p.projections[last]) > 1e-9*distance(p.governing, solver.Point{})+1e-14 {
			return true
		}
	}
	return false
}

func distance(a, b solver.Point) float64 { return math.Hypot(a.Across-b.Across, a.Up-b.Up) }

// between returns the point that lies a share of the way from a to b.
func between(a, b solver.Point, share float64) solver.Point {
	return solver.Point{Across: a.Across + share*(b.Across-a.Across), Up: a.Up + share*(b.Up-a.Up)}
}
