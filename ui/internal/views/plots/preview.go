// Package plots turns runs into axes, curves and tables, for any view.
package plots

import (
	"context"
	"math"
	"reflect"
	"slices"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
)

// Samples is the number of points on a curve: a dot's worth each, on the widest chart.
const Samples = 501

// Preview is what stays the same throughout a run. Its ranges come from a quick look
// ahead, and let the axes hold still while the curves move.
type Preview struct {
	Prediction solver.Prediction

	// Exact is the reference solution, and ExactName what to call it. It may be empty.
	Exact     solver.Trace
	ExactName string
	Adjoints  [][]float64

	Control, Governing, States chart.Range
	Moves                      []chart.Range // of what each step of an iteration reads and writes
	Positions                  chart.Range   // of the first state, from the first iteration on
	Errors, Steps              chart.Range

	length int // the iterations that the run takes, or 0 if that is too many to look ahead
}

// Player is a player that also knows its run's preview.
type Player struct {
	*playback.Player
	cache     *playback.Cache
	preview   *Preview
	previewed solver.Settings
}

// NewPlayer returns a player that uses the cache.
func NewPlayer(cache *playback.Cache) *Player {
	return &Player{Player: cache.NewPlayer(), cache: cache}
}

// Preview makes the player hold a run with these settings, and returns its preview.
func (p *Player) Preview(ctx context.Context, s solver.Settings) (*Preview, error) {
	err := p.Load(ctx, s)
	if err != nil || p.preview != nil && reflect.DeepEqual(p.previewed, s) {
		return p.preview, err
	}
	if cancelled := p.cache.SetUp(ctx, s, func() { p.preview, err = lookAhead(p.Run()) }); cancelled != nil {
		return nil, cancelled
	}
	p.previewed = s
	return p.preview, err
}

func lookAhead(of *solver.Run) (*Preview, error) {
	s := of.Settings()
	run, err := of.With(s)
	if err != nil {
		return nil, err
	}
	p := &Preview{Prediction: run.Prediction(), Steps: chart.Range{}.WithPositive(run.Tolerance())}
	if reference := run.Reference(); reference != nil {
		p.Exact = reference.Trace(Samples)
		p.ExactName = string(playback.KindOf(reference))
		p.Adjoints = reference.Adjoints(Samples)
	}
	p.Control = p.Control.With(s.Levels).With(p.Exact.Control...)
	p.States = p.States.With(s.From, s.To).With(p.Exact.States...)
	p.Positions = p.Positions.With(s.From[:1], s.To[:1])

	// The budget counts samples. A piece, or a sample of the direct method, costs many.
	const budget, furthest, early = 3_000_000, 3000, 32
	weight := 1
	if s.Piecewise() || !s.Projects() {
		weight = 20
	}
	for spent := 0; ; spent += weight * run.Size() {
		last := run.Done() || spent >= budget || run.K() >= furthest
		if k := run.K(); k <= 8 || k&(k-1) == 0 || last {
			// An infeasible run drifts without end.
			p.note(run, k <= 1 || run.Status() != solver.Diverged && (k <= early || run.Status() != solver.Infeasible))
		}
		if last {
			break
		}
		run.Step()
	}
	if run.Done() {
		p.length = run.K()
	}
	p.takeInBounds(s.Problem)
	return p, nil
}

func (p *Preview) note(run *solver.Run, curves bool) {
	const coarsely = 65
	r := playback.RecordOf(run)
	p.Errors = p.Errors.WithPositive(r.ControlError, r.StateError, r.Miss)
	p.Steps = p.Steps.WithPositive(r.Step)
	if !curves {
		return
	}
	trace := run.Control().Trace(coarsely)
	p.Control = p.Control.With(trace.Control...)
	p.States = p.States.With(trace.States...)
	p.Governing = p.Governing.With(run.Governing().Values(coarsely)...)
	if run.K() > 0 {
		p.Positions = p.Positions.With(trace.States[0])
	}
	for i, move := range run.Moves() {
		if i == len(p.Moves) {
			p.Moves = append(p.Moves, chart.Range{})
		}
		for _, curve := range append(move.Inputs, move.Output) {
			p.Moves[i] = p.Moves[i].With(curve.Values(coarsely)...)
		}
	}
}

// takeInBounds widens the control's range to the bounds, unless they are so far off
// that the curves would go flat.
func (p *Preview) takeInBounds(s solver.Problem) {
	reach := 5 * max(math.Abs(p.Control.Min), math.Abs(p.Control.Max))
	if len(s.Levels) == 0 {
		p.Control = p.Control.With(slices.DeleteFunc(slices.Concat(s.Lower, s.Upper), func(bound float64) bool {
			return reach > 0 && math.Abs(bound) > reach
		}))
	}
	p.Governing = p.Governing.Join(p.Control)
	for i := range p.Moves {
		p.Moves[i] = p.Moves[i].Join(p.Control).With([]float64{0})
	}
}

// IterationAxis returns an axis for the whole run if its length is known, and
// otherwise one that grows with k, in rare steps.
func (p *Preview) IterationAxis(k int) chart.Axis {
	if p.length > 0 {
		return IterationAxis(p.length)
	}
	return chart.Axis{Label: "k", Max: format.NextRound(float64(max(k, 100))-0.5, true), Whole: true}
}

// ExactCurve returns one of the reference's curves as a series, or none if there is no reference.
func (p *Preview) ExactCurve(of [][]float64, i int) []chart.Series {
	if of == nil {
		return nil
	}
	return []chart.Series{{Name: p.ExactName, X: p.Exact.Times, Y: of[i], Role: theme.Exact, Stroke: chart.Dotted}}
}
