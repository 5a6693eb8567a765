package sweep

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

func (w sweep) charts(at solver.Count, on *line) []chart.Chart {
	charts := []chart.Chart{w.curveChart(w.curves, at, on == w.chosen())}
	// All the bounds that the user has listed are drawn. If the bounds are automatic, a small chart shows only two.
	if len(w.Scan.Bounds) == 0 && len(w.curves) > 2 {
		brief := w.curveChart(w.chosenFirst()[:2], at, on == w.chosen())
		brief.Title += fmt.Sprintf(", for 2 of %d bounds", len(w.curves))
		charts[0].Brief = &brief
	}
	if w.heat != nil {
		charts = append(charts, w.heatChart(at, on))
	}
	return charts
}

func (w sweep) parameterAxis() chart.Axis {
	return chart.Axis{Label: w.along.Symbol, Min: w.from, Max: w.to}
}

func marks(name string, mark rune, role theme.Role) chart.Series {
	return chart.Series{Name: name, Mark: mark, Role: role, Stroke: chart.Points}
}

func extend(s *chart.Series, x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

func (w sweep) curveChart(lines []*line, at solver.Count, cursorOnCurve bool) chart.Chart {
	c := chart.Chart{Title: "Iterations against " + w.along.Symbol, X: w.parameterAxis(), Handle: curvesTag}
	limit := float64(w.chosen().settings.MaxIter)
	curves, stopped := w.curveSeries(lines, limit)
	heights := chart.Range{}.With(stopped.Y, []float64{height(at)})
	for _, curve := range curves {
		heights = heights.With(curve.Y)
	}
	c.Y = countAxis(heights)
	if len(stopped.Y) > 0 && limit > c.Y.Min {
		c.Y.Max = limit
	}

	spikes, cursor := marks("spike", '★', theme.Exact), marks("", '◆', theme.Exact)
	if w.Scan.Spikes {
		for _, spike := range w.chosen().spikes {
			extend(&spikes, spike.Value, height(spike))
		}
	}
	if cursorOnCurve && at.Status != solver.Running {
		c.Series = []chart.Series{chart.Upright("", c.Y, at.Value)}
		extend(&cursor, at.Value, min(height(at), limit))
	}
	if cursorOnCurve && at.Status == solver.Converged {
		c.Labels = []chart.Label{{Text: outcome(at), X: at.Value, Y: height(at), Role: theme.Title}}
	}
	c.Series = slices.Concat(c.Series, layered(curves, slices.Index(lines, w.chosen())), w.predictions(lines))
	for _, points := range []chart.Series{stopped, spikes, cursor} {
		if len(points.X) > 0 {
			c.Series = append(c.Series, points)
		}
	}
	return c
}

// countAxis returns a log axis, unless the counts span less than a decade and would look flat on one.
func countAxis(counts chart.Range) chart.Axis {
	axis := counts.LogAxis("iterations")
	if counts.Max < 10*counts.Min {
		axis = counts.With([]float64{counts.Min - 1, counts.Max + 1}).Rounded().Axis(axis.Label)
	}
	axis.Whole = true
	return axis
}

// curveSeries returns a curve for each bound, and marks at the limit for the runs that did not converge.
func (w sweep) curveSeries(lines []*line, limit float64) (curves []chart.Series, stopped chart.Series) {
	stopped = marks("limit", '×', theme.Muted)
	for _, l := range lines {
		curve := w.look(l).Through(l.name(), nil, nil)
		for _, point := range w.known(l) {
			if point.Value == w.along.Max && w.notOptimal(point) {
				continue // it would look like the best run
			}
			extend(&curve, point.Value, height(point))
			if point.Status != solver.Converged && point.Status != solver.Infeasible {
				extend(&stopped, point.Value, limit)
			}
		}
		if l.like.Status() == solver.Infeasible {
			curve.Name += " infeasible"
		}
		curves = append(curves, curve)
	}
	return curves, stopped
}

// look returns a curve's colour and mark, which do not depend on the other curves that are drawn.
func (w sweep) look(l *line) chart.Series {
	return chart.Nth(slices.Index(w.curves, l), max(4, len(w.curves)))
}

// predictions marks each curve where theory expects it to be least.
func (w sweep) predictions(lines []*line) []chart.Series {
	var predictions []chart.Series
	for _, l := range slices.Backward(lines) {
		if l.predicted >= w.from && l.predicted <= w.to {
			prediction := marks("", '▲', w.look(l).Role)
			extend(&prediction, l.predicted, height(nearest(l.counts, l.predicted)))
			predictions = append(predictions, prediction)
		}
	}
	if predictions == nil {
		return nil
	}
	// The marks have the colours of their curves, so one more series stands for all of them in the legend.
	return append(predictions, marks("predicted", '▲', theme.Exact))
}

// layered puts the chosen curve on top. If a curve would hide the one before it entirely, it is
// not drawn, and its name says "(same)".
func layered(curves []chart.Series, chosen int) []chart.Series {
	top := curves[chosen]
	top.Stroke = chart.Bold
	curves = slices.Delete(curves, chosen, chosen+1)
	var previous []float64
	for i, curve := range curves {
		shows := slices.ContainsFunc(curve.Y, func(y float64) bool { return !math.IsInf(y, 1) })
		if shows && slices.Equal(curve.Y, previous) {
			curves[i] = curve.Through(curve.Name+" (same)", nil, nil)
		}
		previous = curve.Y
	}
	return append(curves, top)
}

func (w sweep) heatChart(at solver.Count, on *line) chart.Chart {
	heat := &chart.Heat{}
	for _, count := range w.heat[0].counts {
		heat.X = append(heat.X, count.Value)
	}
	lowest := math.Inf(1)
	for row, l := range w.heat {
		heat.SomeWrong = heat.SomeWrong || slices.ContainsFunc(l.counts, func(c solver.Count) bool { return c.NotLeast })
		values := make([]float64, len(l.counts))
		for column := range values {
			values[column] = w.heatAt(row, column)
			if values[column] < lowest {
				lowest = values[column]
			}
		}
		heat.Y = append(heat.Y, w.rowOf(l))
		heat.Values = append(heat.Values, values)
	}
	// The levels are round numbers, evenly spaced on a log scale from the least to the limit.
	limit := float64(on.settings.MaxIter)
	previous := min(lowest, math.Floor(limit/5))
	for level := range heat.Steps {
		step := previous * math.Pow(limit/max(1, previous), 1/float64(len(heat.Steps)-level))
		previous = min(limit, max(math.Round(number.Round(step/5, 1)*5), previous+1))
		heat.Steps[level] = previous
	}
	heat.Steps[len(heat.Steps)-1] = limit

	cursor := marks("", '◆', theme.Exact)
	if at.Status != solver.Running {
		extend(&cursor, at.Value, w.rowOf(on))
	}
	return chart.Chart{
		Title: "Iterations by " + w.across.Symbol + " (up) and " + w.along.Symbol + ", " + on.name(),
		X:     w.parameterAxis(), Y: chart.Axis{Label: w.across.Symbol, Min: heat.Y[0], Max: heat.Y[len(heat.Y)-1]},
		Handle: mapTag, Heat: heat, Series: []chart.Series{cursor},
	}
}

// heatAt returns the iterations at a cell of the heat map. Until that run is made, a coarser cell stands in for it.
func (w sweep) heatAt(row, column int) float64 {
	for stride := 1; stride <= 4; stride *= 2 {
		coarser := func(i, count int) int { return min((i/stride+1)*stride, count/stride*stride) - 1 }
		counts := w.heat[coarser(row, len(w.heat))].counts
		count := counts[coarser(column, len(counts))]
		switch {
		case count.NotLeast:
			return math.Inf(1)
		case count.Status != solver.Running:
			return height(count)
		}
	}
	return math.NaN()
}
