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

// shownMoves returns the index of the current move. If the next move is a sum, it returns that one's too,
// to show what the method does with the result.
func (g stage) shownMoves() []int {
	next := g.madeAfter(g.current)
	if next >= 0 && g.moves[next].Onto == "" {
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
			if !g.isSkipped(input) {
				m.inputs = append(m.inputs, g.curveOf(input))
			}
		}
		if m.Onto == "A" {
			m.added = []curve{{"added", floats.SubTo(make([]float64, len(g.times)), m.output.values, m.inputs[0].values)}}
		}
		drawn = append(drawn, m)
	}
	return drawn
}

func (g stage) charts(moves []drawnMove) []chart.Chart {
	label := g.System.Inputs[g.input]
	first := g.moveChart(moves[0])
	first.Y = g.preview.Moves[moves[0].index][g.input].Axis(label)
	if len(moves) == 1 {
		return []chart.Chart{first}
	}
	// The second chart is about a difference between curves, so its axis fits them as they are now.
	then := g.moveChart(moves[1])
	then.Title = "Then " + moves[1].output.name
	if source, mirror, reflects := moves[1].reflection(); reflects {
		then.Title = "Then reflect " + source.name + " in " + mirror.name
		then.Series = g.reflectionSeries(source, mirror, moves[1].output)
	}
	var values chart.Range
	for _, series := range then.Series {
		values = values.With(series.Y)
	}
	then.Y = values.Rounded().Axis(label)
	return []chart.Chart{first, then}
}

func (g stage) series(look chart.Series, c curve) chart.Series {
	return plots.Held(look, c.name, g.Grid, g.times, c.values)
}

func (g stage) moveChart(m drawnMove) chart.Chart {
	c := chart.Chart{Title: m.Formula, X: plots.TimeAxis(g.Problem)}
	if m.Onto != "" || m.inputs == nil {
		c.Series = plots.Allowed(g.Problem, g.input)
	}
	for _, added := range m.added {
		c.Series = append(c.Series, g.series(chart.Series{Role: theme.Series(3), Stroke: chart.DashDot}, added))
	}
	// More than two inputs could not be told apart, so the chart then shows only the first.
	inputs := m.inputs
	if len(inputs) > 2 {
		inputs = inputs[:1]
	}
	for i, input := range inputs {
		if input.name == m.output.name {
			input.name = "old " + input.name
		}
		c.Series = append(c.Series, g.series(chart.Nth(i+1, 3), input))
	}
	c.Series = append(c.Series, g.series(chart.Series{Role: theme.Series(0), Stroke: chart.Bold}, m.output))
	return c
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
	return m.inputs[i], curve{mirrorName, halfway}, !outdated
}

// reflectionSeries draws arrows from a curve to its image, which the mirror cuts in half.
func (g stage) reflectionSeries(source, mirror, image curve) []chart.Series {
	const places = 6
	values := chart.Range{}.With(source.values, image.values)
	series := []chart.Series{
		g.series(chart.Series{Role: theme.Series(1), Stroke: chart.Dashed}, source),
		g.series(chart.Series{Role: theme.Series(2), Stroke: chart.DashDot}, image),
	}
	for place := range places {
		i := (2*place + 1) * len(g.times) / (2 * places)
		// A short arrow would only blur the curves.
		if math.Abs(image.values[i]-source.values[i]) > (values.Max-values.Min)/6 {
			arrow := chart.Series{Role: theme.Exact, Arrow: true}
			t := g.times[i]
			series = append(series, arrow.Through("", []float64{t, t}, []float64{source.values[i], image.values[i]}))
		}
	}
	return append(series, g.series(chart.Series{Role: theme.Series(0), Stroke: chart.Bold}, mirror))
}

// curveTable returns the moves' curves, each once, with a row for each time.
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
