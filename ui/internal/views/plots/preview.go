// Package plots turns runs into axes, curves and tables, for any view.
package plots

import (
	"cmp"
	"context"
	"math"
	"reflect"
	"slices"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
)

// Samples is the number of points on a curve. That is about one for each braille dot of the widest chart.
const Samples = 501

// Preview holds what stays the same throughout a run. Its ranges come from a second run that goes ahead of the one
// on show, so that the axes can hold still while the curves move.
type Preview struct {
	Prediction solver.Prediction

	// Exact is the reference solution, and ExactName what to call it. It may be empty.
	Exact     solver.Trace
	ExactName string
	Adjoints  [][]float64
	GridError playback.GridError

	Control, Governing, States Ranges
	Moves                      []Ranges // of what each step of an iteration reads and writes

	// Verdict is the run's at the iteration Reached, where the look ahead stopped.
	Verdict solver.Verdict
	Reached int
}

// Ranges is a range for each input, or for each state.
type Ranges []chart.Range

// take widens each range to hold its own curve.
func (r Ranges) take(curves [][]float64) {
	for i, curve := range curves {
		r[i] = r[i].With(curve)
	}
}

// Player is a player that also knows its run's preview.
type Player struct {
	*playback.Player
	cache     *playback.Cache
	preview   *Preview
	previewed solver.Settings
	shown     *Preview // the last from SteadyPreview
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
	gridError, err := p.cache.GridError(ctx, p.Run())
	if err != nil {
		return nil, err
	}
	var preview *Preview
	cancelled := p.cache.SetUp(ctx, s, func() { preview, err = lookAhead(p.Run()) })
	if cancelled != nil || err != nil {
		return nil, cmp.Or(cancelled, err)
	}
	preview.GridError = gridError
	p.preview = preview
	p.previewed = s
	return preview, nil
}

func lookAhead(of *solver.Run) (*Preview, error) {
	s := of.Settings()
	run, err := of.With(s)
	if err != nil {
		return nil, err
	}
	inputs, states := len(s.Upper), len(s.From)
	p := &Preview{Control: make(Ranges, inputs), Governing: make(Ranges, inputs), States: make(Ranges, states)}
	if run.Analysed() {
		p.takeInAnalysis(run)
	}

	// The budget is a number of samples. A piece of a piecewise control costs as much as 20 samples, and so does a
	// sample of a method that makes no projections.
	const budget, furthest, early = 3_000_000, 3000, 32
	weight := 1
	if s.Piecewise() || !s.Projects() {
		weight = 20
	}
	for spent := 0; ; spent += weight * run.Size() {
		last := run.Done() || spent >= budget || run.K() >= furthest
		k := run.K()
		// An infeasible run drifts without end.
		drifts := k > 1 && run.Status() == solver.Diverged || k > early && run.Status() == solver.Infeasible
		if !drifts && (k <= 8 || k&(k-1) == 0 || last) {
			p.note(run)
		}
		if last {
			break
		}
		run.Step()
	}
	if run.Analysed() {
		p.Verdict, p.Reached = run.Verdict(), run.K()
	}
	p.takeInProblem(s.Problem)
	return p, nil
}

func (p *Preview) takeInAnalysis(run *solver.Run) {
	p.Prediction = run.Prediction()
	if reference := run.Reference(); reference != nil {
		p.Exact = reference.Trace(Samples)
		p.ExactName = string(playback.KindOf(reference))
		p.Adjoints = reference.Adjoints(Samples)
	}
	p.Control.take(p.Exact.Control)
	p.States.take(p.Exact.States)
}

func (p *Preview) note(run *solver.Run) {
	const coarsely = 65
	trace := run.Control().Trace(coarsely)
	p.Control.take(trace.Control)
	p.States.take(trace.States)
	p.Governing.take(run.Governing().Values(coarsely))
	for i, move := range run.Moves() {
		if i == len(p.Moves) {
			p.Moves = append(p.Moves, make(Ranges, len(p.Control)))
		}
		for _, curve := range append(move.Inputs, move.Output) {
			p.Moves[i].take(curve.Values(coarsely))
		}
	}
}

// takeInProblem widens the ranges to the levels, the target and the bounds.
func (p *Preview) takeInProblem(s solver.Problem) {
	for i := range p.Control {
		p.Control[i] = p.Control[i].With(s.Levels)
		if len(s.Levels) == 0 {
			p.Control[i] = withBounds(p.Control[i], s.Lower[i], s.Upper[i])
		}
		p.Governing[i] = p.Governing[i].Join(p.Control[i])
		for _, move := range p.Moves {
			move[i] = move[i].Join(p.Control[i]).With([]float64{0})
		}
	}
	for i := range p.States {
		if p.Exact.States != nil {
			p.States[i] = nearSolution(p.States[i], chart.Range{}.With(p.Exact.States[i]))
		}
		if !s.IsFree(i) {
			p.States[i] = p.States[i].With(s.To[i : i+1])
		}
		lower, upper := s.StateBounds(i)
		p.States[i] = withBounds(p.States[i], lower, upper)
	}
	p.Control.flattenNoise()
	p.States.flattenNoise()
}

// flattenNoise widens the range of a curve that is zero but for rounding, which would
// otherwise be magnified to fill its chart.
func (r Ranges) flattenNoise() {
	size := func(of chart.Range) float64 { return max(math.Abs(of.Min), math.Abs(of.Max)) }
	greatest := 0.0
	for _, each := range r {
		greatest = max(greatest, size(each))
	}
	for i, each := range r {
		if size(each) < 1e-12*greatest {
			r[i] = each.With([]float64{-greatest / 1000, greatest / 1000})
		}
	}
}

// nearSolution returns the range of a run. If the first iterates stray so far that the later ones would look flat,
// it returns the solution's range instead. [Holding] then widens that while such an iterate is on show.
func nearSolution(run, solution chart.Range) chart.Range {
	if length := solution.Max - solution.Min; length > 0 && run.Max-run.Min > 2*length {
		return solution
	}
	return run
}

// Holding returns a range, widened in round steps if a curve clearly leaves it.
func Holding(r chart.Range, curves ...[]float64) chart.Range {
	const unnoticed = 1.03
	if wider := r.With(curves...); wider.Max-wider.Min > unnoticed*(r.Max-r.Min) {
		return wider.Rounded()
	}
	return r
}

// withBounds widens a range to some bounds, unless they are so far off that the curves would go flat.
func withBounds(r chart.Range, bounds ...float64) chart.Range {
	reach := 5 * max(math.Abs(r.Min), math.Abs(r.Max))
	return r.With(slices.DeleteFunc(bounds, func(bound float64) bool { return reach > 0 && math.Abs(bound) > reach }))
}

// ExactCurve returns one of the reference's curves as a series, or none if there is no reference.
func (p *Preview) ExactCurve(of [][]float64, i int) []chart.Series {
	if of == nil {
		return nil
	}
	return []chart.Series{{Name: p.ExactName, X: p.Exact.Times, Y: of[i], Role: theme.Exact, Stroke: chart.Dotted}}
}
