package live

import (
	"math"
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

const stateErrorName = "σ_x"

// errorChart follows the run: its axes hold what has happened so far.
func (f frame) errorChart() chart.Chart {
	var values chart.Range
	var curves []chart.Series
	add := func(look int, name string, of playback.Figure) {
		k, figures := f.history.Curve(of)
		values = values.WithPositive(figures...)
		curves = append(curves, chart.Nth(look, 3).Through(name, k, figures))
	}
	add(2, "step", playback.Step)
	name, watched := "miss", playback.Miss
	if f.facts.Measured() {
		name, watched = "σ_u", playback.ControlError
		add(1, stateErrorName, playback.StateError)
	}
	add(0, name, watched)

	gridError := f.preview.GridError.Control
	values = values.WithPositive(gridError)
	c := chart.Chart{Title: "Error", X: plots.IterationAxis(f.facts.K), Y: values.Decades().LogAxis("error")}
	c.Handle = view.IterationTag
	c.Series = []chart.Series{chart.Level("tol", c.X, f.facts.Tolerance)}
	if gridError > 0 {
		c.Series = append(c.Series, chart.Level(plots.GridErrorName, c.X, gridError))
	}
	if f.previous != nil && f.previous[0].Measured() == f.facts.Measured() {
		k, before := f.previous.Curve(watched)
		c.Series = append(c.Series, chart.Faded().Through("before", k, before))
	}
	if predicted := f.preview.Prediction.Rate; f.Overlay == rate && predicted > 0 && f.facts.Step > 0 {
		// The line goes through the latest step, and ends where it leaves the axis.
		reach := func(y float64) float64 { return float64(f.facts.K) + math.Log(y/f.facts.Step)/math.Log(predicted) }
		theory := chart.Series{Role: theme.Series(3), Mark: 'T'}
		ends := []float64{c.Y.Max, c.Y.Min}
		c.Series = append(c.Series, theory.Through("theory", []float64{reach(ends[0]), reach(ends[1])}, ends))
	}
	c.Series = append(c.Series, curves...)
	return c
}

// withoutStateError returns the error chart for a small space, which has room for only two curves.
func withoutStateError(c chart.Chart) chart.Chart {
	c.Series = slices.DeleteFunc(slices.Clone(c.Series), func(s chart.Series) bool { return s.Name == stateErrorName })
	return c
}
