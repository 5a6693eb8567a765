// Package refine is the view of how the error falls as the grid is refined.
package refine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

func grids() []int { return []int{1e3, 1e4, 1e5, solver.Continuous} }

// View is the Refine view. It keeps the last picture's runs.
type View struct {
	pool   *solver.Pool
	trials map[string]*trial
}

// New returns the view.
func New(pool *solver.Pool) *View { return &View{pool: pool} }

// trial is one method on one grid, with what is known of it so far.
type trial struct {
	settings solver.Settings
	history  playback.History
	final    *playback.Facts
	seconds  float64
}

// Picture implements view.View.
func (v *View) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	st := v.plan(s)
	pacer := view.NewPacer(func() { show(st.picture()) })
	var like *solver.Run
	// The coarse grids come first, and the runs on one grid share their set-up.
	for _, grid := range grids() {
		missing := slices.DeleteFunc(slices.Concat(st.methods...), func(t *trial) bool { return t.settings.Grid != grid || t.final != nil })
		if len(missing) == 0 {
			continue
		}
		var err error
		cancelled := v.pool.Turn(ctx, func() { like, err = playback.Start(like, missing[0].settings) })
		if err = cmp.Or(cancelled, err); err == nil {
			err = v.pool.Each(ctx, len(missing), func(ctx context.Context, i int) error { return v.run(ctx, missing[i], like, pacer) })
		}
		if err != nil {
			return nil, err
		}
	}
	return st.picture(), nil
}

// plan lays out the paper's three methods, the chosen one and the direct one, on every
// grid that each can take.
func (v *View) plan(s scene.Scene) study {
	known := v.trials
	v.trials = map[string]*trial{}
	st := study{Scene: s}
	methods := []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy, solver.Direct}
	if !slices.Contains(methods, s.Method) {
		methods = append(methods, s.Method)
	}
	settings := s.Settings
	for _, settings.Method = range methods {
		var trials []*trial
		for _, settings.Grid = range grids() {
			if s.Allows(settings) != nil {
				st.limited = st.limited || settings.Validate() == nil
				continue
			}
			key := fmt.Sprint(settings)
			v.trials[key] = cmp.Or(known[key], &trial{settings: settings})
			trials = append(trials, v.trials[key])
		}
		if trials != nil {
			st.methods = append(st.methods, trials)
		}
	}
	return st
}

func (v *View) run(ctx context.Context, t *trial, like *solver.Run, pacer *view.Pacer) error {
	player := playback.New(v.pool)
	player.Like = like
	note := func() {
		history := player.History()
		pacer.Update(func() { t.history = history })
	}
	k, seconds := scene.End, math.NaN()
	if like.Status() == solver.Infeasible {
		k = 0 // there is no error to refine
	}
	err := player.Seek(ctx, t.settings, k, note)
	if err == nil && k > 0 {
		note()
		seconds, err = player.Seconds(ctx)
	}
	if err != nil {
		return err
	}
	final := playback.FactsOf(player.Run())
	pacer.Update(func() { t.final, t.seconds = &final, seconds })
	return nil
}
