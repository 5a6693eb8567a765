package steps

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/views/plots"
)

// shownMoves returns the indices of the current move and, unless it is a projection too,
// of the next, which is what the method makes of the result.
func (g stage) shownMoves() []int {
	next := g.current + 1
	if next < len(g.moves) && g.moves[next].Onto == "" {
		return []int{g.current, next}
	}
	return []int{g.current}
}

// curve is one of a move's controls, at the stage's times.
type curve struct {
	name   string
	values []float64
}

func (g stage) curveOf(c solver.Curve) curve {
	return curve{c.Symbol, c.Values(plots.Samples)[g.input]}
}

// drawnMove is a move's curves.
type drawnMove struct {
	solver.Move
	index  int
	inputs []curve
	output curve
	added  []curve // by a projection onto A
}

func (g stage) drawnMoves() []drawnMove {
	if g.current < 0 {
		return []drawnMove{{Move: solver.Move{Formula: "The start"}, output: g.curveOf(g.shown())}}
	}
	var drawn []drawnMove
	for _, index := range g.shownMoves() {
		m := drawnMove{Move: g.moves[index], index: index, output: g.curveOf(g.moves[index].Output)}
		for _, input := range m.Inputs {
			m.inputs = append(m.inputs, g.curveOf(input))
		}
		if m.Onto == "A" {
			m.added = []curve{{"added", floats.SubTo(make([]float64, len(g.times)), m.output.values, m.inputs[0].values)}}
		}
		drawn = append(drawn, m)
	}
	return drawn
}

func (g stage) charts(moves []drawnMove) []chart.Chart {
	var charts []chart.Chart
	for i, m := range moves {
		c := chart.Chart{
			Title: m.Formula, X: plots.TimeAxis(g.Problem), Y: g.preview.Moves[m.index][g.input].Axis(g.System.Inputs[g.input]),
		}
		if i > 0 {
			c.Title = "Then " + m.output.name
		}
		if source, mirror, reflects := m.reflection(); reflects {
			c.Title += ", a reflection"
			c.Series = g.reflectionSeries(source, mirror, m.output)
		} else {
			c.Series = g.moveSeries(m)
		}
		charts = append(charts, c)
	}
	return charts
}

func (g stage) series(look chart.Series, c curve) chart.Series {
	return plots.Held(look, c.name, g.Grid, g.times, c.values)
}

func result() chart.Series { return chart.Series{Role: theme.Series(0), Stroke: chart.Bold} }

func (g stage) moveSeries(m drawnMove) []chart.Series {
	var series []chart.Series
	if m.Onto != "" || m.inputs == nil {
		series = plots.Allowed(g.Problem, g.input)
	}
	for _, added := range m.added {
		series = append(series, g.series(chart.Series{Role: theme.Series(3), Stroke: chart.DashDot}, added))
	}
	for i, input := range m.inputs {
		// What a move writes may have the name of what it read.
		if input.name == m.output.name {
			input.name = "old " + input.name
		}
		series = append(series, g.series(chart.Nth(i+1, len(m.inputs)+1), input))
	}
	return append(series, g.series(result(), m.output))
}

// reflection returns what a move reflects and its mirror, if its purpose is to "reflect u through ũ".
func (m drawnMove) reflection() (source, mirror curve, reflects bool) {
	rest, reflects := strings.CutPrefix(m.Purpose, "reflect ")
	sourceName, mirrorName, through := strings.Cut(rest, " through ")
	i := slices.IndexFunc(m.inputs, func(c curve) bool { return c.name == sourceName })
	if !reflects || !through || i < 0 {
		return curve{}, curve{}, false
	}
	halfway := slices.Clone(m.output.values)
	floats.Add(halfway, m.inputs[i].values)
	floats.Scale(0.5, halfway)
	// Someone who edits a formula may leave its old purpose beside it.
	outdated := slices.ContainsFunc(m.inputs, func(c curve) bool {
		return c.name == mirrorName && !floats.EqualApprox(c.values, halfway, 1e-9)
	})
	return m.inputs[i], curve{"mirror " + mirrorName, halfway}, !outdated
}

// reflectionSeries draws arrows from a curve to its image, which the mirror cuts in half.
func (g stage) reflectionSeries(source, mirror, image curve) []chart.Series {
	const arrows = 4
	var series []chart.Series
	for arrow := range arrows {
		// Each is where the reflection is greatest, in the middle of its share of the time.
		last := len(g.times) - 1
		at := (4*arrow + 1) * last / (4 * arrows)
		reach := func(i int) float64 { return math.Abs(image.values[i] - source.values[i]) }
		for i := at; i <= (4*arrow+3)*last/(4*arrows); i++ {
			if reach(i) > reach(at) {
				at = i
			}
		}
		series = append(series, chart.Series{
			X: []float64{g.times[at], g.times[at]}, Y: []float64{source.values[at], image.values[at]},
			Role: theme.Muted, Arrow: true,
		})
	}
	return append(series,
		g.series(chart.Series{Role: theme.Series(0)}, mirror),
		g.series(chart.Series{Role: theme.Series(1), Stroke: chart.Dashed}, source),
		g.series(chart.Series{Role: theme.Series(2), Stroke: chart.Bold}, image))
}

// curveTable returns the moves' curves, each once, against their common times.
func (g stage) curveTable(moves []drawnMove) table.Table {
	t := table.Table{Name: "curves", Columns: []table.Column{{Key: "t", Title: "t", Format: table.Ordinary}}}
	keys := strings.NewReplacer("ũ", "u_tilde", "û", "u_hat", " ", "_")
	var columns []chart.Series
	for _, m := range moves {
		for _, c := range slices.Concat(m.added, m.inputs, []curve{m.output}) {
			if t.Index(keys.Replace(c.name)) < 0 {
				t.Columns = append(t.Columns, table.Column{Key: keys.Replace(c.name), Title: c.name, Format: table.Ordinary})
				columns = append(columns, g.series(chart.Series{}, c))
			}
		}
	}
	for i, at := range columns[0].X {
		row := table.Numbers(at)
		for _, column := range columns {
			row = append(row, table.Number(column.Y[i]))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
