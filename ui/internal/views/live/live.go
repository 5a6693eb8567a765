// Package live is the view that follows one run: its control, its states and its error.
package live

import (
	"context"
	"maps"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// trailLength is the number of earlier iterates that the overlay shows.
const trailLength = 4

type viewer struct {
	player   *plots.Player
	previous playback.History    // of the run before the last change of settings
	trail    map[int][][]float64 // recent controls, by iteration
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	if !v.player.Holds(s.Settings) {
		clear(v.trail)
		v.previous = nil
		if v.player.Run() != nil {
			v.previous = v.player.History()
		}
		if err := v.showEarly(ctx, s, show); err != nil {
			return nil, err
		}
	}
	preview, err := v.player.SteadyPreview(ctx, s)
	if err != nil {
		return nil, err
	}
	pacer := view.NewPacer(func() { show(v.frame(s, preview).picture().Towards(s)) })
	if err := v.player.Follow(ctx, s.Settings, *s.Clock(), pacer.Tick); err != nil {
		return nil, err
	}
	if s.Overlay == earlier {
		if err := v.fillTrail(ctx, s, pacer.Tick); err != nil {
			return nil, err
		}
	}
	return v.frame(s, preview).picture(), nil
}

// showEarly shows an iterate without errors, if finding the reference solution takes long.
func (v *viewer) showEarly(ctx context.Context, s scene.Scene, show func(*view.Picture)) error {
	run, preview, err := v.player.Early(ctx, s)
	if run == nil {
		return err
	}
	facts := playback.EarlyFactsOf(run)
	f := frame{
		Scene: s, facts: facts, preview: preview, trace: run.Control().Trace(plots.Samples),
		history: playback.History{facts.Record},
	}
	p := f.picture()
	p.Sentence = "Finding the reference that errors are measured against."
	p.Progress = 0
	show(p)
	return nil
}

// fillTrail replays the run for any earlier iterate that was not seen on the way here.
func (v *viewer) fillTrail(ctx context.Context, s scene.Scene, progress func()) error {
	now := v.player.Run().K()
	maps.DeleteFunc(v.trail, func(k int, _ [][]float64) bool { return k < now-trailLength || k > now })
	for k := max(0, now-trailLength); k <= now; k++ {
		if v.trail[k] == nil || k == now {
			if err := v.player.Seek(ctx, s.Settings, k, progress); err != nil {
				return err
			}
			v.trail[k] = v.player.Run().Control().Values(plots.Samples)
		}
	}
	return nil
}

// frame is all that one picture shows.
type frame struct {
	scene.Scene
	facts    playback.Facts
	preview  *plots.Preview
	trace    solver.Trace
	history  playback.History
	previous playback.History

	earlier                      [][][]float64 // the oldest first
	governing, best, multipliers [][]float64
	weights                      [][]float64 // as [solver.Run.Weights] has them
}

func (v *viewer) frame(s scene.Scene, preview *plots.Preview) frame {
	run := v.player.Run()
	f := frame{
		Scene: s, facts: playback.FactsOf(run), preview: preview, trace: run.Control().Trace(plots.Samples),
		history: v.player.History(), previous: v.previous, multipliers: run.Adjoints(plots.Samples),
	}
	if best, k := run.Best(); k > 0 {
		f.best = best.Values(plots.Samples)
	}
	switch s.Overlay {
	case governing:
		f.governing = run.Governing().Values(plots.Samples)
	case weights:
		f.weights = run.Weights(plots.Samples)
	case earlier:
		for k := run.K() - trailLength; k < run.K(); k++ {
			f.earlier = append(f.earlier, v.trail[k])
		}
	}
	return f
}

func (f frame) picture() *view.Picture {
	p := view.OfRun(f.Scene, f.facts)
	p.Foresee(f.preview.Verdict, f.preview.Reached)
	if f.facts.Status == solver.Running && f.facts.ControlError <= f.preview.GridError.Control {
		p.Sentence = strings.TrimSpace(p.Sentence + " σ_u has met the grid's own error, and will settle near it.")
	}
	if f.Overlay == weights && f.weights == nil {
		p.Sentence += " Only ADMM has weights to show."
	}
	p.Readouts = f.readouts()
	charts := f.layout()
	p.Charts, p.Draw = charts.rows(), charts.draw
	p.Guide = "σ_u and σ_x are the greatest errors of the control and of the states. " +
		"The step is how far an iteration moves, and the rate how much it shrinks each time."
	p.Tables = func() []table.Table {
		return []table.Table{plots.TraceTable(f.trace, f.System.Inputs, f.System.States), plots.HistoryTable(f.history)}
	}
	return p
}
