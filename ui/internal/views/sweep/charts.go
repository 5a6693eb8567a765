package sweep

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

func (f field) charts(at solver.Count, on *line) []chart.Chart {
	charts := []chart.Chart{f.curveChart(at, on == f.chosen())}
	if f.heat != nil {
		charts = append(charts, f.heatChart(at, on))
	}
	return charts
}

func (f field) parameterAxis() chart.Axis {
	return chart.Axis{Label: f.symbol(), Min: f.Scan.From, Max: f.Scan.To}
}

func marks(name string, mark rune, role theme.Role) chart.Series {
	return chart.Series{Name: name, Mark: mark, Role: role, Stroke: chart.Points}
}

func mark(s *chart.Series, x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

func (f field) curveChart(at solver.Count, cursorOnCurve bool) chart.Chart {
	c := chart.Chart{Title: "Iterations against " + f.symbol(), X: f.parameterAxis()}
	limit := float64(f.chosen().settings.MaxIter)
	stopped, spikes, cursor := marks("limit", '×', theme.Muted), marks("spike", '★', theme.Exact), marks("cursor", '◆', theme.Exact)
	var heights chart.Range
	var curves, predictions []chart.Series
	for i, l := range f.curves {
		points := f.points(l)
		curve := chart.Nth(i, max(4, len(f.curves))).Through(l.name(), nil, nil)
		for _, point := range points {
			if mark(&curve, point.Value, height(point)); point.Status != solver.Converged && point.Status != solver.Infeasible {
				mark(&stopped, point.Value, limit)
			}
		}
		if l.like.Status() == solver.Infeasible {
			curve.Name += " infeasible"
		}
		if l.predicted >= f.Scan.From && l.predicted <= f.Scan.To {
			predictions = append(predictions, marks("", '▲', curve.Role))
			mark(&predictions[len(predictions)-1], l.predicted, height(nearest(l.counts, l.predicted)))
		}
		heights, curves = heights.With(curve.Y), append(curves, curve)
	}
	curves = f.layered(curves)
	c.Y = heights.With(stopped.Y).LogAxis("iterations")
	c.Y.Whole = true
	if len(stopped.Y) > 0 && limit > c.Y.Min {
		c.Y.Max = limit
	}
	if cursorOnCurve && at.Status != solver.Running {
		c.Series = []chart.Series{chart.Upright("", c.Y, at.Value)}
		mark(&cursor, at.Value, min(height(at), limit))
	}
	for _, spike := range f.chosen().spikes {
		if f.Scan.Spikes {
			mark(&spikes, spike.Value, height(spike))
		}
	}
	if slices.Reverse(predictions); len(predictions) > 0 {
		// Each has its curve's colour, so their legend entry is a series of its own.
		predictions = append(predictions, marks("predicted", '▲', theme.Exact))
	}
	c.Series = slices.Concat(c.Series, curves, predictions, slices.DeleteFunc([]chart.Series{stopped, spikes, cursor},
		func(s chart.Series) bool { return len(s.X) == 0 }))
	return c
}

// layered draws the cursor's curve last, without changing the order of the legend. A curve
// that would hide the one before it entirely says so instead.
func (f field) layered(curves []chart.Series) []chart.Series {
	chosen := slices.Index(f.curves, f.chosen())
	top := curves[chosen]
	top.Name, top.Stroke = "", chart.Bold
	curves[chosen].X, curves[chosen].Y, curves[chosen].Stroke = nil, nil, chart.Bold
	var previous []float64
	for i, curve := range curves {
		if slices.Equal(curve.Y, previous) && slices.ContainsFunc(curve.Y, func(y float64) bool { return !math.IsInf(y, 1) }) {
			curves[i].X, curves[i].Y, curves[i].Name = nil, nil, curve.Name+" (same)"
		}
		previous = curve.Y
	}
	return append(curves, top)
}

func (f field) heatChart(at solver.Count, on *line) chart.Chart {
	heat := &chart.Heat{}
	for _, count := range f.heat[0].counts {
		heat.X = append(heat.X, count.Value)
	}
	lowest := math.Inf(1)
	for row, l := range f.heat {
		values := make([]float64, len(l.counts))
		for column := range values {
			values[column] = f.heatAt(row, column)
			if values[column] < lowest {
				lowest = values[column]
			}
		}
		heat.Y, heat.Values = append(heat.Y, l.settings.Alpha), append(heat.Values, values)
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
		mark(&cursor, at.Value, on.settings.Alpha)
	}
	return chart.Chart{
		Title: "Iterations by α (up) and β, " + on.name(), X: f.parameterAxis(), Y: chart.Axis{Label: "α", Min: 1.0 / heatRows, Max: 1},
		Heat: heat, Series: []chart.Series{cursor},
	}
}

// heatAt returns a cell's height. Until it has run, the nearest coarser cell stands in.
func (f field) heatAt(row, column int) float64 {
	for stride := 1; stride <= 4; stride *= 2 {
		coarser := func(i, count int) int { return min((i/stride+1)*stride, count/stride*stride) - 1 }
		counts := f.heat[coarser(row, len(f.heat))].counts
		if count := counts[coarser(column, len(counts))]; count.Status != solver.Running {
			return height(count)
		}
	}
	return math.NaN()
}
