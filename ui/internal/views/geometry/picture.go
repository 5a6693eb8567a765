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
	"boxcar/ui/internal/views/view"
)

func (f frame) picture() *view.Picture {
	p := view.OfRun(f.Scene, f.facts)
	switch {
	case p.Tone == theme.Text:
		p.Sentence = f.sentence() + f.moral()
	case p.Tone == theme.Good && f.geometry.Reason != "": // with the verdict too, two lines would not hold it
		p.Sentence = f.sentence()
	case p.Tone == theme.Good:
		p.Sentence = f.facts.Message + " " + f.sentence()
	}
	if p.Outcome == solver.Running { // a path that stops where it was asked to has met no limit
		p.Outcome = solver.Converged
	}
	p.Automatic[zoomName] = float64(f.level)
	p.Readouts = f.readouts()
	p.Guide = "Each control is a point, and its energy is half the square of its distance from zero. " +
		"The solution is the point of both sets that is nearest to zero."
	p.Tables = func() []table.Table { return []table.Table{f.table()} }

	main := f.mainChart()
	sides := []chart.Chart{f.controlChart()}
	if f.geometry.Ends != nil {
		sides = []chart.Chart{f.endsChart(), sides[0]}
	}
	p.Charts = [][]chart.Chart{{main}, sides}
	p.Draw = func(canvas *view.Canvas, area screen.Rect) { draw(canvas, area, main, sides) }
	return p
}

// sentence says what the picture is, and what it hides.
func (f frame) sentence() string {
	const shadow = "This is a shadow of many dimensions"
	switch {
	case f.geometry.Reason != "" && f.geometry.Inputs != nil:
		return "There is no angle: " + f.geometry.Reason + "."
	case f.geometry.Inputs != nil && f.shaped():
		return "This start varies in time, so each point is a shadow: the mean of each input."
	case f.geometry.Inputs != nil:
		return "Nothing is hidden: each control is two numbers."
	case f.geometry.Reason != "":
		return shadow + ". There is no angle: " + f.geometry.Reason + "."
	case f.offTheLine():
		return "In this shadow the path misses A: euler's P_A is no true projection. Try zoh."
	}
	return shadow + ", so points on B's edge can seem inside it."
}

// moral says what the angle costs alternating projections, where the chart marks it.
func (f frame) moral() string {
	if math.IsNaN(f.geometry.Angle) || f.geometry.Inputs != nil || !f.Projects() {
		return ""
	}
	gain := number.Short(100*math.Pow(math.Sin(f.geometry.Angle), 2), 2)
	return " Thin wedges are slow: a zigzag removes sin²θ = " + gain + "% of the error."
}

func (f frame) shaped() bool { return f.Start == solver.Ramp || f.Start == solver.Zigzag }

// offTheLine reports whether the error of the paper's P_A is large enough to be seen.
func (f frame) offTheLine() bool {
	if f.Scheme != solver.Euler || f.Grid == solver.Continuous || len(f.now.projections) < 2 {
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
	across, up := "across", "up"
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

// coordinate writes what is only rounding as zero.
func (f frame) coordinate(v float64) string {
	if math.Abs(v) < 1e-13*distance(f.shadow.Zero, f.shadow.Target) {
		v = 0
	}
	return number.Short(v, 3)
}

// parted reports whether there is a gap between the sets. One that state bounds make is not among the controls.
func (f frame) parted() bool {
	return f.facts.Status == solver.Infeasible && (!f.BoundsStates() || f.gap() > 1e-4*f.window.size())
}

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
		if f.governed || len(projections) == 0 {
			add("governing", p.plane.governing)
		}
	}
	return t
}
