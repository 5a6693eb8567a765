// Package steps is the view that takes an iteration apart, one projection at a time.
package steps

import (
	"context"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

type viewer struct {
	player *plots.Player
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	preview, err := v.player.Preview(ctx, s.Settings)
	if err != nil {
		return nil, err
	}
	pacer := view.NewPacer(func() { show(picture(s, v.player.Run(), preview).Towards(s)) })
	// Before the first iteration, its steps are shown as what is to come.
	clock := *s.Clock()
	if !clock.Started() {
		clock.K = 1
	}
	err = v.player.Follow(ctx, s.Settings, clock, pacer.Tick)
	if err == nil && v.player.Run().K() == 0 {
		*s.Clock() = scene.Clock{}
		err = v.player.Seek(ctx, s.Settings, 1, pacer.Tick)
	}
	if err != nil {
		return nil, err
	}
	return picture(s, v.player.Run(), preview), nil
}

// stage is the part of an iteration that is on show.
type stage struct {
	scene.Scene
	preview *plots.Preview
	input   int
	times   []float64

	moves   []solver.Move
	current int // the move that is marked, or -1 before the first
}

func picture(s scene.Scene, run *solver.Run, preview *plots.Preview) *view.Picture {
	facts := playback.FactsOf(run)
	clock := *s.Clock()
	if !clock.Started() {
		facts.K = 0
	}
	if !clock.Started() || clock.Midway {
		facts.Done = false
		if facts.Status != solver.Infeasible {
			facts.Status = solver.Running
		}
	}
	p := view.OfRun(s, facts)

	g := stage{Scene: s, preview: preview, input: min(s.Input, len(s.Upper)-1), moves: run.Moves()}
	g.current = currentMove(g.moves, clock)
	shown := g.moves[0].Inputs[0]
	if g.current >= 0 {
		shown = g.moves[g.current].Output
	}
	trace := shown.Trace(plots.Samples)
	g.times = trace.Times
	charts := g.charts(shown)
	p.Charts = [][]chart.Chart{charts}
	p.Readouts = readouts(shown)
	p.Guide = "A is the controls that reach the target, and B those that are allowed. " +
		"P_A and P_B give the nearest control in each. u is carried from one iteration to the next."
	if facts.Status == solver.Running {
		p.Sentence = g.sentence()
	}
	p.Tables = func() []table.Table { return []table.Table{curveTable(charts)} }

	// The picture outlives the run's iterates, so it keeps only text and numbers.
	formulas := g.formulas()
	road := strip{trace: trace, target: s.To, symbol: shown.Symbol}
	drives := s.IsCar()
	p.Draw = func(sc *view.Canvas, area screen.Rect) {
		if drives && area.H >= stripHeight+10 {
			var below screen.Rect
			below, area = area.Bottom(stripHeight)
			road.draw(sc.Screen, below)
		}
		layOut(sc, area, formulas, charts)
	}
	return p
}

// layOut gives the current step's chart the full height, unless the formulas are too wide.
func layOut(sc *view.Canvas, area screen.Rect, f formulas, charts []chart.Chart) {
	if f.width(sc.Screen) > area.W/2 {
		top, rest := area.Top(f.height())
		f.draw(sc.Screen, top)
		for i, c := range charts {
			sc.Place(c.Draw(sc.Screen, rest.Column(i, len(charts))))
		}
		return
	}
	side, main := area.Left(max(f.width(sc.Screen), area.W*3/7))
	sc.Place(charts[0].Draw(sc.Screen, main))
	if len(charts) > 1 && side.H >= f.height()+7 {
		var below screen.Rect
		side, below = side.Top(f.height())
		sc.Place(charts[1].Draw(sc.Screen, below))
	}
	f.draw(sc.Screen, side)
}

// currentMove returns the first projection if the clock is midway, and otherwise the last.
func currentMove(moves []solver.Move, clock scene.Clock) int {
	if !clock.Started() {
		return -1
	}
	current := 0
	for i, move := range moves {
		if move.Onto != "" {
			current = i
			if clock.Midway {
				break
			}
		}
	}
	return current
}

func readouts(of solver.Curve) (list view.Readouts) {
	list.Heading("Now: " + of.Symbol)
	list.Add("energy", format.Steady(of.Energy(), 7))
	list.Add("miss", table.Small(slices.Max(of.Miss())))
	list.Add("overshoot", table.Small(of.Overshoot()))
	return list
}

func (g stage) sentence() string {
	if g.current < 0 {
		return "The method starts from u. Press n for its first step."
	}
	switch move := g.moves[g.current]; {
	case move.Onto == "B" && len(g.Levels) > 0:
		return "B is the controls that use only the levels. P_B rounds each value to the nearest, so the result is allowed but may miss the target."
	case move.Onto == "B":
		return "B is the controls within the bounds. P_B clips whatever sticks out, so the result is allowed but may miss the target."
	case move.Onto == "A" && g.IsCar():
		return "A is the controls that reach the target. P_A adds a straight line, so the car arrives but the result may break the bounds."
	case move.Onto == "A":
		return "A is the controls that reach the target. P_A adds the least correction that arrives, so the result may break the bounds."
	}
	return "The direct method makes no projections: each Newton step keeps inside the bounds and nears the target. Press m for a method that does."
}

func (g stage) series(look chart.Series, name string, values []float64) chart.Series {
	return plots.Held(look, name, g.Grid, g.times, values)
}

func (g stage) values(of solver.Curve) []float64 { return of.Values(plots.Samples)[g.input] }

// charts shows the current move and, beside it, what the method makes of its result.
func (g stage) charts(shown solver.Curve) []chart.Chart {
	if g.current < 0 {
		return []chart.Chart{g.moveChart(solver.Move{Formula: "The start", Output: shown}, 0)}
	}
	charts := []chart.Chart{g.moveChart(g.moves[g.current], g.current)}
	if next := g.current + 1; next < len(g.moves) && g.moves[next].Onto == "" {
		charts = append(charts, g.moveChart(g.moves[next], next))
		charts[1].Title = "Then " + g.moves[next].Output.Symbol
	}
	return charts
}

func (g stage) moveChart(move solver.Move, index int) chart.Chart {
	c := chart.Chart{
		Title: move.Formula, X: plots.TimeAxis(g.Problem), Y: g.preview.Moves[index][g.input].Axis(g.System.Inputs[g.input]),
		Series: plots.Allowed(g.Problem, g.input),
	}
	output := g.values(move.Output)
	if move.Onto == "A" {
		added := floats.SubTo(make([]float64, len(output)), output, g.values(move.Inputs[0]))
		c.Series = append(c.Series, g.series(chart.Series{Role: theme.Series(3), Stroke: chart.DashDot}, "added", added))
	}
	for i, input := range move.Inputs {
		look := chart.Series{Role: theme.Series(i + 1), Stroke: [...]chart.Stroke{chart.Dashed, chart.DashDot, chart.Dotted}[i]}
		c.Series = append(c.Series, g.series(look, input.Symbol, g.values(input)))
	}
	c.Series = append(c.Series, g.series(chart.Series{Role: theme.Series(0), Stroke: chart.Bold}, move.Output.Symbol, output))
	return c
}

// curveTable returns the charts' curves, each once, against their common times.
func curveTable(charts []chart.Chart) table.Table {
	curves := slices.DeleteFunc(chart.Named(charts...), func(s chart.Series) bool { return s.Stroke == chart.Guide })
	t := table.Table{Name: "curves", Columns: []table.Column{{Key: "t", Title: "t", Format: table.Ordinary}}}
	keys := strings.NewReplacer("ũ", "u_tilde", "û", "u_hat", " ", "_")
	for _, curve := range curves {
		t.Columns = append(t.Columns, table.Column{Key: keys.Replace(curve.Name), Title: curve.Name, Format: table.Ordinary})
	}
	for i, at := range curves[0].X {
		row := table.Numbers(at)
		for _, curve := range curves {
			row = append(row, table.Number(curve.Y[i]))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
