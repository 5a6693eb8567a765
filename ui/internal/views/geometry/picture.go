package geometry

import (
	"math"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

func (f frame) picture() *view.Picture {
	p := view.OfRun(f.Scene, f.facts)
	switch {
	case f.undrawable():
	case p.Tone == theme.Text:
		p.Sentence = f.sentence()
	case p.Tone == theme.Good && f.Caveat() == "":
		p.Sentence = "Converged at " + p.Count + ". " + f.sentence()
	}
	if p.Outcome == solver.Running { // a path that stops where it was asked to has met no limit
		p.Outcome = solver.Converged
	}
	p.Automatic[zoomName] = float64(f.level)
	p.Readouts = f.readouts()
	p.Guide = "The solution is the point of both sets that is nearest to zero."
	if f.geometry.Inputs == nil {
		p.Guide += " The chart is a shadow of many dimensions, so a control on B's edge can fall inside B."
	}
	p.Tables = func() []table.Table { return []table.Table{f.table()} }

	sides := []chart.Chart{f.controlChart()}
	if f.undrawable() {
		p.Guide = ""
		p.Charts = [][]chart.Chart{sides}
		p.Draw = func(canvas *view.Canvas, area screen.Rect) { drawAdvice(canvas, area, f.geometry.Reason) }
		return p
	}
	if f.geometry.EndStates[1] != solver.NoState {
		sides = []chart.Chart{f.endsChart(), sides[0]}
	}
	main := f.mainChart()
	p.Charts = [][]chart.Chart{{main}, sides}
	p.Draw = func(canvas *view.Canvas, area screen.Rect) { draw(canvas, area, main, sides) }
	return p
}

// undrawable reports whether the shadow of the controls would say nothing about the run. That is so if the
// methods move whole trajectories, and if every control is in A.
func (f frame) undrawable() bool {
	return movesTrajectories(&f.Scene) || f.geometry.Ends == nil
}

func movesTrajectories(s *scene.Scene) bool { return !s.CostIsEnergy() || s.BoundsStates() }

// sentence says how to read the path.
func (f frame) sentence() string {
	twoNumbers := f.geometry.Inputs != nil
	switch {
	case twoNumbers && !scene.TwoNumbers(f.Settings):
		return "This start varies in time, so each point shows the mean of each input."
	case f.geometry.Reason != "":
		return "The sets make no wedge: " + f.geometry.Reason + "."
	case twoNumbers:
		return "The solution is the point of both sets that is nearest to zero. Drag in the chart to move the start."
	case f.offTheLine():
		return "On this grid the path misses A, by the error of Euler's scheme. The scheme zoh has no such error."
	case f.framing.governed:
		return "The path is the u that the method carries. The dashes lead to its control."
	case !f.Projects():
		return "This method makes no projections. The path joins its controls."
	}
	gain := number.Short(100*math.Pow(math.Sin(f.geometry.Angle), 2), 2)
	return "The path goes to B and to A in turn. The thinner the wedge, the slower: near the solution, " +
		"a plain zigzag gains sin²θ = " + gain + "% of the way."
}

// offTheLine reports whether the error of the paper's P_A is large enough to be seen.
func (f frame) offTheLine() bool {
	if f.Scheme != solver.Euler || f.Grid == solver.Continuous || len(f.now.projections) < 2 || f.framing.governed {
		return false
	}
	miss := min(math.Abs(f.now.projections[0].Up), math.Abs(f.now.projections[1].Up))
	return miss > f.window.height()/40
}

func degrees(angle float64) string { return format.Steady(angle*180/math.Pi, 3) + "°" }

func (f frame) readouts() view.Readouts {
	var list view.Readouts
	list.Heading("Now")
	list.Add("energy", format.Steady(f.facts.Energy, 7))
	list.Add("miss", table.Small(f.facts.Miss))
	across, up := "along A", "from A"
	if f.geometry.Inputs != nil {
		across, up = f.System.Inputs[0], f.System.Inputs[1]
	}
	list.Add(across, f.coordinate(f.now.control.Across))
	list.Add(up, f.coordinate(f.now.control.Up))
	switch angle := f.geometry.Angle; {
	case !math.IsNaN(angle):
		list.Add("angle", degrees(angle))
		list.Add("cos²θ", format.Steady(math.Pow(math.Cos(angle), 2), 4))
	case f.parted():
		list.Add("gap", number.Short(f.gap(), 4))
	}
	return list
}

// coordinate writes a coordinate, or 0 if it is no more than a rounding error.
func (f frame) coordinate(v float64) string {
	if math.Abs(v) < 1e-13*distance(f.shadow.Zero, f.shadow.Target) {
		v = 0
	}
	return number.Short(v, 3)
}

// parted reports whether the chart shows a gap between the sets.
func (f frame) parted() bool { return f.facts.Status == solver.Infeasible && !f.undrawable() }

// gap is the distance between the sets.
func (f frame) gap() float64 { return distance(f.geometry.Plane.Solution, f.geometry.Plane.Target) }

func (f frame) table() table.Table {
	t := table.Table{Name: "path", Columns: []table.Column{
		{Key: "k", Title: "k", Format: table.Whole},
		{Key: "point", Title: "point"},
		{Key: "across", Title: "across", Format: table.Ordinary},
		{Key: "up", Title: "up", Format: table.Ordinary},
	}}
	for i, p := range f.passes[1:] {
		add := func(name string, at solver.Point) {
			row := []table.Cell{table.Count(i + 1), table.Text(name), table.Number(at.Across), table.Number(at.Up)}
			t.Rows = append(t.Rows, row)
		}
		projections := p.plane.projections
		if len(projections) > 0 {
			add("tilde", projections[0])
		}
		if len(projections) > 1 {
			add("hat", projections[len(projections)-1])
		}
		if f.framing.governed || len(projections) == 0 {
			add("governing", p.plane.governing)
		}
	}
	return t
}
