package compare

import (
	"math"
	"slices"
	"strconv"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// finishMark stands where a run's curve ends because the run has converged. It fills the height of its cell,
// so that the curve always runs into it.
const finishMark = '┃'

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
			// The iterates take the last colours, because the error charts below give the first ones to the runs.
			look, name := chart.Nth(i, len(c.ks)), "k="+strconv.Itoa(k)
			look.Role = theme.Series(5 - i)
			if c.racing() {
				look, name = chart.Series{Role: theme.Series(n), Stroke: chart.Bold}, ""
			}
			s, known := r.snapshots[k]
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

// measure is a figure that an error chart draws against k.
type measure struct {
	title    string
	figure   playback.Figure
	measured bool // whether it is for the runs that have a solution, or for those that have none
	// ofGrid returns the figure of the grid's own solution, or 0 if there is none.
	ofGrid func(playback.GridError) float64
}

// errorCharts returns the control's error, the miss of runs that have no error, and the states' error.
// It leaves out a chart that would have no curves.
func (c comparison) errorCharts() []chart.Chart {
	var charts []chart.Chart
	for _, m := range []measure{
		{"Control error σ_u", playback.ControlError, true, func(g playback.GridError) float64 { return g.Control }},
		{"Miss", playback.Miss, false, func(playback.GridError) float64 { return 0 }},
		{"State error σ_x", playback.StateError, true, func(g playback.GridError) float64 { return g.State }},
	} {
		if slices.ContainsFunc(c.runners, func(r *runner) bool { return r.measured() == m.measured }) {
			charts = append(charts, c.errorChart(m))
		}
	}
	return charts
}

// errorChart draws the runs up to the race's k. Outside a race it draws the whole runs, with a log axis of k that
// spreads out the early iterates, and with an upright guide at each k on show.
func (c comparison) errorChart(m measure) chart.Chart {
	last := c.longest()
	if c.racing() {
		last = c.reached(c.ks[0])
	}
	errors := chart.Chart{Title: m.title, X: plots.IterationAxis(last), Handle: view.IterationTag}
	if !c.racing() && last >= 10 {
		errors.X = plots.LogIterationAxis(last)
	}
	var values chart.Range
	var ends, guides []chart.Series
	for i, r := range c.runners {
		if r.measured() != m.measured {
			continue
		}
		records := r.records()
		count, _ := slices.BinarySearchFunc(records, last+1, func(r playback.Record, k int) int { return r.K - k })
		k, figures := records[:count].Curve(m.figure)
		values = values.WithPositive(figures...)
		errors.Series = append(errors.Series, chart.Nth(i, len(c.runners)).Through(r.name, k, figures))
		if end := c.ending(r); !math.IsNaN(iterations(end)) {
			mark := chart.Series{Role: theme.Series(i), Stroke: chart.Points, Mark: finishMark}
			ends = append(ends, mark.Through("", []float64{float64(end.K)}, []float64{m.figure(end.Record)}))
		}
		if r.preview == nil {
			continue
		}
		level := m.ofGrid(r.preview.GridError)
		if level > 0 && !slices.ContainsFunc(guides, func(guide chart.Series) bool { return guide.Y[0] == level }) {
			values = values.WithPositive(level)
			guides = append(guides, chart.Level(plots.GridErrorName, errors.X, level))
		}
	}
	errors.Series = slices.Concat(guides, errors.Series, ends)
	if c.racing() {
		errors.Y = values.Decades().LogAxis("error")
		return errors
	}
	errors.Y = values.LogAxis("error")
	for _, k := range c.ks {
		errors.Series = append(errors.Series, chart.Upright("", errors.Y, float64(k)))
	}
	return errors
}
