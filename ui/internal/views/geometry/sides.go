package geometry

import (
	"math"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/plots"
)

const target, endsTitle = "target", "End states"

// endsChart shows the end states that the bounds allow, the target, and where each control has ended.
func (f frame) endsChart() chart.Chart {
	ends, states := f.geometry.Ends, f.geometry.EndStates
	if states[1] == solver.NoState {
		return f.intervalChart()
	}
	w := window{}.with(ends.Target, ends.Zero, f.known[0].end).withNear(ends.Allowed).padded(0)
	if f.level > 0 {
		w = w.scaled(ends.Target, math.Ldexp(1, -f.level))
	}
	c := chart.Chart{Title: endsTitle, X: w.across.Axis(f.System.States[states[0]]), Y: w.up.Axis("a mixture")}
	if states[1] != solver.MixedStates {
		c.Y.Label = f.System.States[states[1]]
	}
	fill(&c, "", ends.Allowed)
	c.Series = append(c.Series,
		through(chart.Series{Role: pathRole}, "", w.path(f.drawn, endOf)...),
		mark('●', latestRole, f.now.end), mark('◆', theme.Exact, ends.Target))
	c.Labels = append(c.Labels, label(target, theme.Exact, ends.Target))
	return c
}

// intervalChart is the chart of the end states where only one is steered, and has k for its other axis.
func (f frame) intervalChart() chart.Chart {
	ends := f.geometry.Ends
	reach := window{}.with(ends.Allowed...).across
	name := f.System.States[f.geometry.EndStates[0]]
	shown := window{}.with(ends.Target, ends.Zero)
	for _, p := range f.known[:min(len(f.known), 10)] {
		shown = shown.with(p.end)
	}
	c := chart.Chart{
		Title: "End " + name, X: plots.IterationAxis(len(f.passes) - 1), Y: shown.withNear(ends.Allowed).across.Axis(name),
	}
	c.Regions = []chart.Region{{
		X: []float64{0, c.X.Max, c.X.Max, 0}, Y: []float64{reach.Min, reach.Min, reach.Max, reach.Max}, Role: shade,
	}}
	var path []solver.Point
	for k := 0; k < len(f.passes); k += 1 + len(f.passes)/plots.Samples {
		path = append(path, solver.Point{Across: float64(k), Up: f.passes[k].end.Across})
	}
	level := chart.Level(target, c.X, ends.Target.Across)
	level.Role = theme.Exact
	level.Stroke = chart.Solid // dashes would leave holes in the shade
	c.Series = append(c.Series, level, through(chart.Series{Role: pathRole}, "", path...),
		mark('●', latestRole, solver.Point{Across: float64(len(f.passes) - 1), Up: f.now.end.Across}))
	return c
}

// controlChart shows the curves that the moving point stands for.
func (f frame) controlChart() chart.Chart {
	var values chart.Range
	var backdrop []chart.Series
	for i, input := range f.preview.Control {
		values = values.Join(input)
		backdrop = append(backdrop, plots.Allowed(f.Problem, i)...)
	}
	inputs := len(f.control.Control)
	if inputs == 1 {
		backdrop = append(backdrop, f.preview.ExactCurve(f.preview.Exact.Control, 0)...)
	}
	c := chart.Chart{Title: "The control ●", X: plots.TimeAxis(f.Problem), Y: values.Axis("u")}
	for _, series := range backdrop {
		series.Name = ""
		c.Series = append(c.Series, series)
	}
	for i, curve := range f.control.Control {
		c.Series = append(c.Series, plots.Held(chart.Series{Role: latestRole}, "", f.Grid, f.control.Times, curve))
		if inputs == 2 { // more names than that would hide the curves
			at := len(curve) * (2*i + 1) / (2 * inputs)
			place := solver.Point{Across: f.control.Times[at], Up: curve[at]}
			c.Labels = append(c.Labels, label(f.System.Inputs[i], latestRole, place))
		}
	}
	return c
}
