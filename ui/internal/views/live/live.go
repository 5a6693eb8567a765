// Package live is the view that follows one run: its control, its states and its error.
package live

import (
	"context"
	"maps"

	"boxcar/solver"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// trailLength is the number of earlier iterates that the overlay shows.
const trailLength = 4

// View is the Live view.
type View struct {
	player *playback.Player
	ghost  playback.History    // that of the settings before these
	trail  map[int][][]float64 // recent controls, by iteration
}

// New returns the view.
func New(pool *solver.Pool) *View {
	return &View{player: playback.New(pool), trail: map[int][][]float64{}}
}

// Picture implements view.View.
func (v *View) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	if !v.player.Holds(s.Settings) {
		clear(v.trail)
		if v.ghost = nil; v.player.Run() != nil {
			v.ghost = v.player.History()
		}
	}
	outlook, err := v.player.Load(ctx, s.Settings)
	if err != nil {
		return nil, err
	}
	pacer := view.NewPacer(func() { show(v.frame(s, outlook).picture().Towards(s.Clock.K, s.MaxIter)) })
	if err := v.player.Seek(ctx, s.Settings, s.Clock.K, pacer.Tick); err != nil {
		return nil, err
	}
	if s.Overlay == scene.Earlier {
		if err := v.fillTrail(ctx, s, pacer.Tick); err != nil {
			return nil, err
		}
	}
	return v.frame(s, outlook).picture(), nil
}

// fillTrail replays the run for any earlier iterate that was not seen on the way here.
func (v *View) fillTrail(ctx context.Context, s scene.Scene, progress func()) error {
	now := v.player.Run().K()
	maps.DeleteFunc(v.trail, func(k int, _ [][]float64) bool { return k < now-trailLength || k > now })
	for k := max(0, now-trailLength); k <= now; k++ {
		if v.trail[k] == nil || k == now {
			if err := v.player.Seek(ctx, s.Settings, k, progress); err != nil {
				return err
			}
			v.trail[k] = v.player.Run().Control().Values(playback.Samples)
		}
	}
	return nil
}

// frame is all that one picture shows.
type frame struct {
	scene.Scene
	facts   playback.Facts
	outlook *playback.Outlook
	trace   solver.Trace
	history playback.History
	ghost   playback.History

	earlier                 [][][]float64 // the oldest first
	governing, best, prices [][]float64
}

func (v *View) frame(s scene.Scene, outlook *playback.Outlook) frame {
	run := v.player.Run()
	f := frame{
		Scene: s, facts: playback.FactsOf(run), outlook: outlook, trace: run.Control().Trace(playback.Samples),
		history: v.player.History(), ghost: v.ghost, prices: run.Adjoints(playback.Samples),
	}
	if best, k := run.Best(); k > 0 {
		f.best = best.Values(playback.Samples)
	}
	switch s.Overlay {
	case scene.Governing:
		f.governing = run.Governing().Values(playback.Samples)
	case scene.Earlier:
		for k := run.K() - trailLength; k < run.K(); k++ {
			f.earlier = append(f.earlier, v.trail[k])
		}
	}
	return f
}

func (f frame) picture() *view.Picture {
	p := view.OfRun(f.facts)
	p.Readouts, p.Charts = f.readouts(), f.charts()
	p.Guide = "σ_u and σ_x are the greatest errors of the control and of the states. " +
		"The step is how far an iteration moves, and the rate how much it shrinks each time."
	p.Tables = func() []table.Table {
		return []table.Table{playback.TraceTable(f.trace, f.System.Inputs, f.System.States), f.history.Table()}
	}
	p.Draw = func(s *screen.Screen, area screen.Rect) {
		top, bottom := area.Top((area.H + 1) / 2)
		for i, row := range []screen.Rect{top, bottom} {
			for j, c := range p.Charts[i] {
				c.Draw(s, row.Column(j, len(p.Charts[i])))
			}
		}
	}
	return p
}
