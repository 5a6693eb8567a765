package playback

import (
	"context"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/format"
)

// Samples is the number of points on a curve: a dot's worth each, on the widest chart.
const Samples = 501

// Outlook is what stays the same throughout a run. Its ranges come from a quick look
// ahead, and let the axes hold still while the curves move.
type Outlook struct {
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

// Load makes the player hold a run with these settings, and returns its outlook.
func (p *Player) Load(ctx context.Context, s solver.Settings) (_ *Outlook, err error) {
	if !p.Holds(s) {
		if err := p.restart(ctx, s); err != nil {
			return nil, err
		}
	}
	if p.outlook == nil {
		if cancelled := p.setUp(ctx, p.asked, func() { p.outlook, err = lookAhead(p.run) }); cancelled != nil {
			return nil, cancelled
		}
	}
	return p.outlook, err
}

func lookAhead(of *solver.Run) (*Outlook, error) {
	s := of.Settings()
	run, err := of.With(s)
	if err != nil {
		return nil, err
	}
	o := &Outlook{Prediction: run.Prediction(), Steps: chart.Range{}.WithPositive(run.Tolerance())}
	if reference := run.Reference(); reference != nil {
		o.Exact, o.Adjoints, o.ExactName = reference.Trace(Samples), reference.Adjoints(Samples), ReferenceName(reference)
	}
	o.Control = o.Control.With(s.Levels).With(o.Exact.Control...)
	o.States, o.Positions = o.States.With(s.From, s.To).With(o.Exact.States...), o.Positions.With(s.From[:1], s.To[:1])

	// The budget counts samples. A piece, or a sample of the direct method, costs many.
	const budget, furthest, early = 3_000_000, 3000, 32
	weight := 1
	if s.Piecewise() || s.Method == solver.Direct {
		weight = 20
	}
	for spent := 0; ; spent += weight * run.Size() {
		last := run.Done() || spent >= budget || run.K() >= furthest
		if k := run.K(); k <= 8 || k&(k-1) == 0 || last {
			// An infeasible run drifts without end.
			o.note(run, k <= 1 || run.Status() != solver.Diverged && (k <= early || run.Status() != solver.Infeasible))
		}
		if last {
			break
		}
		run.Step()
	}
	if run.Done() {
		o.length = run.K()
	}
	o.takeInBounds(s.Problem)
	return o, nil
}

func (o *Outlook) note(run *solver.Run, curves bool) {
	const coarsely = 65
	r := record(run)
	o.Errors, o.Steps = o.Errors.WithPositive(r.Error(), r.StateError), o.Steps.WithPositive(r.Step)
	if !curves {
		return
	}
	trace := run.Control().Trace(coarsely)
	o.Control, o.States = o.Control.With(trace.Control...), o.States.With(trace.States...)
	o.Governing = o.Governing.With(run.Governing().Values(coarsely)...)
	for i, move := range run.Moves() {
		if o.Positions = o.Positions.With(trace.States[0]); i == len(o.Moves) {
			o.Moves = append(o.Moves, chart.Range{})
		}
		for _, curve := range append(move.Inputs, move.Output) {
			o.Moves[i] = o.Moves[i].With(curve.Values(coarsely)...)
		}
	}
}

// takeInBounds widens the control's range to the bounds, unless they are so far off
// that the curves would go flat.
func (o *Outlook) takeInBounds(p solver.Problem) {
	reach := 5 * max(math.Abs(o.Control.Min), math.Abs(o.Control.Max))
	if len(p.Levels) == 0 {
		o.Control = o.Control.With(slices.DeleteFunc(slices.Concat(p.Lower, p.Upper), func(bound float64) bool {
			return reach > 0 && math.Abs(bound) > reach
		}))
	}
	o.Governing = o.Governing.Join(o.Control)
	for i := range o.Moves {
		o.Moves[i] = o.Moves[i].Join(o.Control).With([]float64{0})
	}
}

// ReferenceName says in a word what errors are measured against.
func ReferenceName(r *solver.Reference) string {
	switch {
	case !r.Feasible:
		return "closest"
	case r.Grid == solver.Continuous:
		return "exact"
	}
	return "reference"
}

// IterationAxis returns an axis for the whole run if its length is known, and
// otherwise one that grows with k, in rare steps.
func (o *Outlook) IterationAxis(k int) chart.Axis {
	if o.length > 0 {
		return IterationAxis(o.length)
	}
	return chart.Axis{Label: "k", Max: format.NextRound(float64(max(k, 100))-0.5, true), Whole: true}
}

// IterationAxis returns an axis from 0 to a round number that is at least k.
func IterationAxis(k int) chart.Axis {
	end := number.RoundUp(float64(max(k, 5)), 1)
	if half := end * 0.75; end == 2*math.Pow10(int(math.Log10(end))) && half >= float64(k) && end > 10 {
		end = half
	}
	return chart.Axis{Label: "k", Max: end, Whole: true}
}

// TimeAxis returns the axis of a problem's horizon.
func TimeAxis(p solver.Problem) chart.Axis { return chart.Axis{Label: "t", Max: p.Horizon} }

// InputLabel names the axis of one of the inputs.
func InputLabel(inputs []string, input int) string {
	if len(inputs) == 1 && inputs[0] != "u" {
		return inputs[0] + " u"
	}
	return inputs[input]
}

// Allowed returns guides at an input's bounds, or at its levels.
func Allowed(p solver.Problem, input int) []chart.Series {
	name, values := "level", p.Levels
	if len(values) == 0 {
		name, values = "bound", []float64{p.Lower[input], p.Upper[input]}
	}
	var guides []chart.Series
	for _, v := range values {
		guides = append(guides, chart.Level(name, TimeAxis(p), v))
	}
	return guides
}

// ExactCurve returns one of the reference's curves as a series, or none if there is no reference.
func (o *Outlook) ExactCurve(of [][]float64, i int) []chart.Series {
	if of == nil {
		return nil
	}
	return []chart.Series{{Name: o.ExactName, X: o.Exact.Times, Y: of[i], Role: theme.Exact, Stroke: chart.Dotted}}
}

// Held returns the series of a control. On a coarse grid it shows the steps as they are held.
func Held(look chart.Series, name string, grid int, times, values []float64) chart.Series {
	if grid > Samples/2 {
		return look.Through(name, times, values)
	}
	var x, y []float64
	for i := range len(times) - 1 {
		x, y = append(x, times[i], times[i+1]), append(y, values[i], values[i])
	}
	return look.Through(name, x, y)
}
