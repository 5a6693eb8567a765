// Package refine is the view of how the error falls as the grid is refined.
package refine

import (
	"context"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// grids returns the grids to try, and a mark for each. With state bounds a run at 1e5 takes minutes.
func grids(p solver.Problem) (steps []int, marks string) {
	if p.BoundsStates() {
		return []int{1e2, 1e3, 1e4}, "234"
	}
	return []int{1e3, 1e4, 1e5, solver.Continuous}, "345c"
}

type viewer struct{ cache *playback.Cache }

// trial is one method on one grid, with what is known of it so far.
type trial struct {
	settings solver.Settings
	history  playback.History
	final    *playback.Facts
	seconds  float64
}

func (t *trial) end(o *playback.Outcome) {
	t.history = o.History
	t.final = &o.Final
	t.seconds = o.Seconds
}

// Picture implements view.Viewer.
func (v viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	r := v.plan(s)
	pacer := view.NewPacer(func() { show(r.picture()) })
	// The coarse grids come first, and the runs on one grid share their set-up.
	for _, grid := range r.grids {
		missing := slices.DeleteFunc(slices.Concat(r.methods...), func(t *trial) bool {
			return t.settings.Grid != grid || t.final != nil
		})
		if len(missing) == 0 {
			continue
		}
		if _, err := v.cache.Start(ctx, missing[0].settings); err != nil {
			return nil, err
		}
		run := func(ctx context.Context, i int) error { return v.run(ctx, missing[i], pacer) }
		if err := v.cache.Pool.Each(ctx, len(missing), run); err != nil {
			return nil, err
		}
	}
	return r.picture(), nil
}

// plan lays out the methods on every grid that each can take.
func (v viewer) plan(s scene.Scene) refinement {
	r := refinement{Scene: s}
	r.grids, r.marks = grids(s.Problem)
	for _, method := range methods(&s) {
		var trials []*trial
		for _, grid := range r.grids {
			t := &trial{settings: s.With(method)}
			t.settings.Grid = grid
			if s.Allows(t.settings) != nil {
				r.limited = r.limited || t.settings.Validate() == nil
				continue
			}
			if known := v.cache.Known(t.settings); known != nil && known.Timed() {
				t.end(known)
			}
			trials = append(trials, t)
		}
		if trials != nil {
			r.methods = append(r.methods, trials)
		}
	}
	return r
}

func (v viewer) run(ctx context.Context, t *trial, pacer *view.Pacer) error {
	player := v.cache.NewPlayer()
	if err := player.Load(ctx, t.settings); err != nil {
		return err
	}
	if player.Run().Status() == solver.Infeasible { // there is no error to refine
		unstepped := &playback.Outcome{Final: playback.FactsOf(player.Run()), Seconds: math.NaN()}
		pacer.Update(func() { t.end(unstepped) })
		return nil
	}
	outcome, err := player.Finish(ctx, t.settings, true, func() {
		history := player.History()
		pacer.Update(func() { t.history = history })
	})
	if err == nil {
		pacer.Update(func() { t.end(outcome) })
	}
	return err
}
