package live

import (
	"math"
	"slices"
	"strconv"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

func (f frame) charts() [][]chart.Chart {
	top := []chart.Chart{f.controlChart()}
	if f.multipliers != nil || f.Overlay == adjoints && f.preview.Adjoints != nil {
		top = append(top, f.adjointChart())
	}
	return [][]chart.Chart{top, {f.stateChart(), f.errorChart()}}
}

func (f frame) controlChart() chart.Chart {
	c := chart.Chart{Title: "Control u", X: plots.TimeAxis(f.Problem), Y: f.preview.Control.Axis("u")}
	inputs := f.System.Inputs
	if len(inputs) == 1 {
		c.Y.Label = plots.InputLabel(inputs, 0)
	}
	add := func(look chart.Series, name string, values [][]float64) {
		for _, input := range values {
			c.Series = append(c.Series, plots.Held(look, name, f.Grid, f.trace.Times, input))
		}
	}
	for i := range inputs {
		c.Series = slices.Concat(c.Series, plots.Allowed(f.Problem, i), f.preview.ExactCurve(f.preview.Exact.Control, i))
	}
	// The older an iterate, the fewer of its dots are left.
	fading := [trailLength]chart.Stroke{chart.Dotted, chart.Guide, chart.Dashed, chart.Solid}
	for age, values := range f.earlier {
		add(chart.Series{Role: theme.Ghost, Stroke: fading[age]}, map[bool]string{true: "earlier"}[age == trailLength-1], values)
	}
	if f.governing != nil {
		c.Y = f.preview.Governing.Axis(c.Y.Label)
		add(chart.Series{Role: theme.Series(3), Stroke: chart.DashDot}, "governing", f.governing)
	}
	add(chart.Series{Role: theme.Series(4), Stroke: chart.Dashed}, "best", f.best)
	if len(inputs) == 1 {
		add(chart.Series{Role: theme.Series(0), Stroke: chart.Bold}, "iterate", f.trace.Control)
		return c
	}
	for i, name := range inputs {
		add(chart.Nth(i, len(inputs)), name, f.trace.Control[i:i+1])
	}
	return c
}

func (f frame) stateChart() chart.Chart {
	c := chart.Chart{Title: "States", X: plots.TimeAxis(f.Problem), Y: f.preview.States.Axis("state")}
	states := f.System.States
	for i := range states {
		c.Series = append(c.Series, f.preview.ExactCurve(f.preview.Exact.States, i)...)
	}
	for i, name := range states {
		c.Series = append(c.Series, chart.Nth(i, len(states)).Through(name, f.trace.Times, f.trace.States[i]))
	}
	for i, target := range f.To {
		mark := chart.Series{Role: theme.Exact, Stroke: chart.Points, Mark: '◆', Handle: view.TargetTag(i)}
		c.Series = append(c.Series, mark.Through("target", []float64{f.Horizon}, []float64{target}))
	}
	return c
}

// adjointChart shows the direct method's multipliers over the exact adjoints, or
// for the other methods the exact ones alone.
func (f frame) adjointChart() chart.Chart {
	exact := f.preview.Adjoints
	c := chart.Chart{Title: "Adjoints", X: plots.TimeAxis(f.Problem), Y: chart.Range{}.With(exact...).With([]float64{0}).Axis("adjoint")}
	times, values := f.preview.Exact.Times, exact
	if f.multipliers == nil {
		c.Title += " (" + f.preview.ExactName + ")"
	} else {
		times, values = f.trace.Times, f.multipliers
		for i := range exact {
			c.Series = append(c.Series, f.preview.ExactCurve(exact, i)...)
		}
		if exact == nil {
			c.Y = chart.Range{}.With(values...).Axis("adjoint")
		}
	}
	for i := range values {
		c.Series = append(c.Series, chart.Nth(i, len(values)).Through("λ"+strconv.Itoa(i+1), times, values[i]))
	}
	return c
}

func (f frame) errorChart() chart.Chart {
	c := chart.Chart{Title: "Error", X: f.preview.IterationAxis(f.facts.K), Y: f.preview.Errors.Join(f.preview.Steps).LogAxis("error")}
	c.Handle = view.IterationTag
	add := func(look chart.Series, name string, from playback.History, of playback.Figure) {
		k, values := from.Curve(of)
		c.Series = append(c.Series, look.Through(name, k, values))
	}
	c.Series = append(c.Series, chart.Level("tol", c.X, f.facts.Tolerance))
	watched := playback.Miss
	if f.facts.Measured() {
		watched = playback.ControlError
	}
	if f.ghost != nil && f.ghost[0].Measured() == f.facts.Measured() {
		add(chart.Series{Role: theme.Ghost, Stroke: chart.Dotted}, "before", f.ghost, watched)
	}
	if predicted := f.preview.Prediction.Rate; f.Overlay == rate && predicted > 0 && f.facts.Step > 0 {
		// The line goes through the latest step, and ends where it leaves the axis.
		k := float64(f.facts.K)
		reach := func(y float64) float64 { return k + math.Log(y/f.facts.Step)/math.Log(predicted) }
		c.Series = append(c.Series, chart.Series{
			Name: "theory", X: []float64{reach(c.Y.Max), reach(c.Y.Min)}, Y: []float64{c.Y.Max, c.Y.Min}, Role: theme.Series(3), Mark: 'T',
		})
	}
	if f.facts.Reference == nil {
		add(chart.Nth(0, 3), "miss", f.history, watched)
	} else {
		add(chart.Nth(0, 3), "σ_u", f.history, watched)
		add(chart.Nth(1, 3), "σ_x", f.history, playback.StateError)
	}
	add(chart.Nth(2, 3), "step", f.history, playback.Step)
	return c
}
