// Package compare is the view that puts several runs side by side at the same iterations,
// or judges their methods on many problems.
package compare

import (
	"context"
	"maps"
	"reflect"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

type viewer struct {
	cache    *playback.Cache
	runners  []*runner
	profiler view.Viewer // made when first wanted
}

// runner is one of the runs, with what is known of it so far.
type runner struct {
	entrant
	player  *plots.Player
	preview *plots.Preview

	history   playback.History // of the whole run
	final     *playback.Facts
	snapshots map[int]snapshot // by the iteration that was asked for
}

// snapshot is a run at one iteration, or at its end if the run ended earlier.
type snapshot struct {
	facts playback.Facts
	trace solver.Trace

	control deviation
	states  func() deviation // found when first wanted
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	if showsProfile(&s) {
		if v.profiler == nil {
			v.profiler = NewProfiler(v.cache.Pool, profile.Standard())
		}
		return v.profiler.Picture(ctx, s, show)
	}
	entrants, leftOut, err := entrantsOf(s, s.Allows)
	if err != nil {
		return nil, err
	}
	v.lineUp(entrants)
	c := comparison{Scene: s, runners: v.runners, ks: s.Iterates, focus: focusOf(entrants, &s), leftOut: leftOut}
	if race := s.Clock(); race.Started() {
		c.ks = []int{race.Furthest()}
	}
	pacer := view.NewPacer(func() { show(c.picture()) })
	run := func(ctx context.Context, i int) error { return v.runners[i].run(ctx, c.ks, pacer) }
	// The first run is set up alone, so that the others can reuse its set-up.
	err = v.runners[0].player.Load(ctx, v.runners[0].settings)
	if err == nil {
		err = v.cache.Pool.Each(ctx, len(v.runners), run)
	}
	if race := s.Clock(); err == nil && race.FromEnd && race.K > 0 {
		c.ks = []int{max(1, race.Within(c.longest()))}
		err = v.cache.Pool.Each(ctx, len(v.runners), run)
	}
	if err != nil {
		return nil, err
	}
	return c.picture(), nil
}

// lineUp makes a runner for each entrant, and keeps those whose settings have not changed.
func (v *viewer) lineUp(entrants []entrant) {
	known := v.runners
	v.runners = nil
	for _, e := range entrants {
		r := &runner{player: plots.NewPlayer(v.cache), snapshots: map[int]snapshot{}}
		if i := slices.IndexFunc(known, func(r *runner) bool { return reflect.DeepEqual(r.settings, e.settings) }); i >= 0 {
			r = known[i]
			known = slices.Delete(known, i, i+1)
		}
		r.entrant = e
		v.runners = append(v.runners, r)
	}
}

// measured reports whether the run has a solution to measure its errors against.
func (r *runner) measured() bool {
	if r.preview == nil {
		return len(r.settings.Levels) == 0
	}
	return r.preview.Exact.Times != nil
}

// records returns the history, with the iterates on show put back if it was thinned in a long run.
func (r *runner) records() playback.History {
	records := r.history
	for _, s := range r.snapshots {
		i, kept := slices.BinarySearchFunc(records, s.facts.K, func(r playback.Record, k int) int { return r.K - k })
		if !kept {
			records = slices.Insert(slices.Clip(records), i, s.facts.Record) // into a copy
		}
	}
	return records
}

// run finds what is still missing: the iterates at ks, and the whole run's errors.
func (r *runner) run(ctx context.Context, ks []int, pacer *view.Pacer) error {
	preview, err := r.player.Preview(ctx, r.settings)
	if err != nil {
		return err
	}
	pacer.Update(func() {
		r.preview = preview
		maps.DeleteFunc(r.snapshots, func(k int, _ snapshot) bool { return !slices.Contains(ks, k) })
	})
	for _, k := range ks {
		if _, known := r.snapshots[k]; known {
			continue
		}
		if err := r.player.Seek(ctx, r.settings, k, pacer.Tick); err != nil {
			return err
		}
		run := r.player.Run()
		found := newSnapshot(playback.FactsOf(run), run.Control().Trace(plots.Samples), preview.Exact)
		pacer.Update(func() { r.snapshots[k] = found })
	}
	if r.final != nil {
		return nil
	}
	outcome, err := r.player.Finish(ctx, r.settings, false, func() {
		history := r.player.History()
		pacer.Update(func() { r.history = history })
	})
	if err != nil {
		return err
	}
	pacer.Update(func() {
		r.history = outcome.History
		r.final = &outcome.Final
	})
	return nil
}
