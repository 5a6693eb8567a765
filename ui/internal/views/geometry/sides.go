package geometry

import (
	"math"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/plots"
)

// endsChart shows the end states that the bounds allow, the target, and where each control has ended.
func (f frame) endsChart() chart.Chart {
	ends, states := f.geometry.Ends, f.geometry.EndStates
	w := window{}.with(ends.Target, ends.Zero, f.passes[0].end).withNear(ends.Allowed).padded(0)
	if f.level > 0 {
		w = w.scaled(ends.Target, math.Ldexp(1, -f.level))
	}
	c := chart.Chart{
		Title: "End states within reach", Aspect: chart.Stretched,
		X: w.across.Axis(f.System.States[states[0]]), Y: w.up.Axis("a mixture of the others"),
	}
	if states[1] != solver.MixedStates {
		c.Y.Label = f.System.States[states[1]]
	}
	fill(&c, "", ends.Allowed)
	c.Series = append(c.Series,
		through(chart.Series{Role: pathRole}, "", w.path(f.drawn, endOf)...),
		mark('●', latestRole, f.now.end), mark('◆', theme.Exact, ends.Target))
	c.Labels = append(c.Labels, label("target", theme.Exact, ends.Target))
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
