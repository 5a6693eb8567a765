package live

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// controlCharts returns a chart for each input.
func (f frame) controlCharts() []chart.Chart {
	var charts []chart.Chart
	for input := range f.Upper {
		charts = append(charts, f.controlChart(input))
	}
	return charts
}

func (f frame) controlChart(input int) chart.Chart {
	inputs := f.System.Inputs
	c := chart.Chart{
		Title: "Control u", X: plots.TimeAxis(f.Problem), Y: f.preview.Control[input].Axis(plots.InputLabel(inputs, input)),
		Series: slices.Concat(plots.Allowed(f.Problem, input), f.preview.ExactCurve(f.preview.Exact.Control, input)),
	}
	iterate := chart.Series{Role: theme.Series(0), Stroke: chart.Bold}
	if len(inputs) > 1 {
		c.Title = inputs[input]
		iterate.Stroke = chart.Solid // as the charts are narrow
	}
	add := func(look chart.Series, name string, values [][]float64) {
		if values != nil {
			c.Series = append(c.Series, plots.Held(look, name, f.Grid, f.trace.Times, values[input]))
		}
	}
	for _, values := range f.earlier {
		add(chart.Faded(), "earlier", values)
	}
	if f.governing != nil {
		c.Y = f.preview.Governing[input].Axis(c.Y.Label)
		add(chart.Series{Role: theme.Series(3), Stroke: chart.DashDot}, "governing", f.governing)
	}
	add(chart.Series{Role: theme.Series(4), Stroke: chart.Dashed}, "best", f.best)
	add(iterate, "iterate", f.trace.Control)
	return c
}

// states returns the states to draw. By default it takes those with bounds, as they need a scale of their own.
// Without bounds it takes all of up to four states, or else the three that move most.
func (f frame) states() []int {
	const few, most = 4, 3
	movement := make([]float64, len(f.From))
	for i, values := range f.preview.States {
		if !f.BoundsStates() || len(plots.StateBounds(f.Problem, i, "")) > 0 {
			movement[i] = values.Max - values.Min
		}
	}
	count := len(f.From)
	if count > few || f.BoundsStates() {
		// A state that would look flat beside the others is left out.
		flat := slices.Max(movement) / 50
		count = min(most, floats.Count(func(v float64) bool { return v >= flat }, movement))
	}
	return plots.States(&f.Scene, count, func(i int) float64 { return movement[i] })
}

func (f frame) stateChart() chart.Chart {
	c := chart.Chart{Title: "States", X: plots.TimeAxis(f.Problem)}
	states := f.states()
	if len(states) < len(f.From) {
		c.Title = fmt.Sprintf("%d of %d states", len(states), len(f.From))
	}
	var values chart.Range
	var curves, targets []chart.Series
	var now [][]float64
	for n, i := range states {
		name := f.System.States[i]
		values = values.Join(f.preview.States[i])
		now = append(now, f.trace.States[i])
		c.Series = append(c.Series, plots.StateBounds(f.Problem, i, name)...)
		c.Series = append(c.Series, f.preview.ExactCurve(f.preview.Exact.States, i)...)
		curves = append(curves, chart.Nth(n, len(states)).Through(name, f.trace.Times, f.trace.States[i]))
		if !f.IsFree(i) {
			mark := chart.Series{Role: theme.Exact, Stroke: chart.Points, Mark: '◆', Handle: view.TargetTag(i)}
			targets = append(targets, mark.Through("target", []float64{f.Horizon}, f.To[i:i+1]))
		}
	}
	c.Y = plots.Holding(values, now...).Axis("state")
	c.Series = slices.Concat(c.Series, curves, targets)
	return c
}

// adjointChart shows the direct method's multipliers over the exact adjoints, or
// for the other methods the exact ones alone.
func (f frame) adjointChart() chart.Chart {
	c := chart.Chart{Title: "Adjoints", X: plots.TimeAxis(f.Problem)}
	times, adjoints, exact := f.trace.Times, f.multipliers, f.preview.Adjoints
	if adjoints == nil {
		c.Title += " (" + f.preview.ExactName + ")"
		times, adjoints, exact = f.preview.Exact.Times, exact, nil
	}
	// The axis follows the exact adjoints if there are any, as they hold still.
	steady := adjoints
	if exact != nil {
		steady = exact
	}
	values := chart.Range{}.With([]float64{0})
	var curves []chart.Series
	states := f.states()
	for n, i := range states {
		values = values.With(steady[i])
		c.Series = append(c.Series, f.preview.ExactCurve(exact, i)...)
		curves = append(curves, chart.Nth(n, len(states)).Through("λ"+strconv.Itoa(i+1), times, adjoints[i]))
	}
	c.Y = values.Axis("adjoint")
	c.Series = append(c.Series, curves...)
	return c
}
