package compare

import (
	"slices"
	"strconv"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// overlaidCharts returns a chart for each run, with all its iterates.
func (c comparison) overlaidCharts() []chart.Chart {
	input := plots.Input(&c.Scene)
	var values chart.Range
	for _, r := range c.runners {
		if r.preview != nil {
			values = values.Join(r.preview.Control[input])
		}
	}
	var charts []chart.Chart
	for n, r := range c.runners {
		run := chart.Chart{
			Title: r.name, X: plots.TimeAxis(r.settings.Problem), Y: values.Axis(plots.InputLabel(c.System.Inputs, input)),
			Series: plots.Allowed(r.settings.Problem, input),
		}
		if r.preview != nil {
			run.Series = append(run.Series, r.preview.ExactCurve(r.preview.Exact.Control, input)...)
		}
		for i, k := range c.ks {
			// The iterates take the last colours, so that none is mistaken for a run's below.
			look, name := chart.Nth(i, len(c.ks)), "k="+strconv.Itoa(k)
			look.Role = theme.Series(5 - i)
			if c.racing() {
				look, name = chart.Series{Role: theme.Series(n), Stroke: chart.Bold}, ""
			}
			s, known := r.stills[k]
			if !known {
				continue
			}
			run.Series = append(run.Series, plots.Held(look, name, r.settings.Grid, s.trace.Times, s.trace.Control[input]))
			if r.measured() {
				run.Detail = "σ_u = " + number.Short(s.facts.ControlError, 3) + " at " + view.Count(s.facts.K)
			}
		}
		charts = append(charts, run)
	}
	return charts
}

// errorCharts returns the control's error, the miss of runs that have no error, and the states'
// error.
func (c comparison) errorCharts() []chart.Chart {
	var charts []chart.Chart
	last := c.reached(c.ks[0])
	if !c.racing() {
		last = c.longest()
	}
	add := func(title string, figure playback.Figure, measured bool) {
		errors := chart.Chart{Title: title, Handle: view.IterationTag}
		var values chart.Range
		for i, r := range c.runners {
			if r.measured() != measured {
				continue
			}
			records := r.records()
			run, _ := slices.BinarySearchFunc(records, last+1, func(r playback.Record, k int) int { return r.K - k })
			k, figures := records[:run].Curve(figure)
			values = values.WithPositive(figures...)
			errors.Series = append(errors.Series, chart.Nth(i, len(c.runners)).Through(r.name, k, figures))
		}
		if len(errors.Series) > 0 {
			charts = append(charts, c.withAxes(errors, last, values))
		}
	}
	add("Control error σ_u", playback.ControlError, true)
	add("Miss", playback.Miss, false)
	add("State error σ_x", playback.StateError, true)
	return charts
}

// withAxes gives an error chart axes that follow a race, or else that hold the whole runs. That
// of k is then logarithmic too, or the early iterates would be lost; guides mark those on show.
func (c comparison) withAxes(errors chart.Chart, last int, values chart.Range) chart.Chart {
	errors.X = plots.IterationAxis(last)
	if c.racing() {
		errors.Y = values.Decades().LogAxis("error")
		return errors
	}
	errors.Y = values.LogAxis("error")
	if last >= 10 {
		errors.X = chart.Axis{Label: "k", Min: 1, Max: float64(last), Log: true, Whole: true}
	}
	for _, k := range c.ks {
		errors.Series = append(errors.Series, chart.Upright("", errors.Y, float64(k)))
	}
	return errors
}
