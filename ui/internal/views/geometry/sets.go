package geometry

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

const nameOfA, nameOfB = "A: reaches the target", "B: within the bounds"

func through(look chart.Series, name string, points ...solver.Point) chart.Series {
	x, y := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		x[i], y[i] = p.Across, p.Up
	}
	return look.Through(name, x, y)
}

func mark(glyph rune, role theme.Role, points ...solver.Point) chart.Series {
	return through(chart.Series{Role: role, Stroke: chart.Points, Mark: glyph}, "", points...)
}

func label(text string, role theme.Role, at solver.Point) chart.Label {
	return chart.Label{Text: text, X: at.Across, Y: at.Up, Role: role}
}

// fill adds a convex set to a chart, with its edge.
func fill(c *chart.Chart, name string, outline []solver.Point) {
	edge := through(chart.Series{Role: edgeRole}, "", append(slices.Clip(outline), outline[0])...)
	c.Regions = append(c.Regions, chart.Region{Name: name, X: edge.X, Y: edge.Y, Role: edgeRole})
	c.Series = append(c.Series, edge)
}

// line returns a stretch of the line through a point, long enough to cross any chart of the window.
func (w window) line(point solver.Point, direction float64) []solver.Point {
	length := 20 * (w.size() + distance(point, solver.Point{Across: w.across.Min, Up: w.up.Min}))
	sin, cos := math.Sincos(direction)
	end := solver.Point{Across: point.Across + length*cos, Up: point.Up + length*sin}
	return []solver.Point{between(point, end, -1), end}
}

// mainChart draws the two sets, and the runs on top of them. It must be readable alone, as on a lesson's slide.
func (f frame) mainChart() chart.Chart {
	c := chart.Chart{Title: "Each point is a control", X: f.window.across.Axis(""), Y: f.window.up.Axis("")}
	f.labelSolution(&c)
	if f.geometry.Inputs != nil {
		f.drawSets(&c)
	} else {
		f.drawShadows(&c)
	}
	if f.level != 0 {
		c.Title += ", zoom ×" + number.Short(math.Ldexp(1, f.level), 5)
	}
	f.drawPins(&c)
	f.drawRun(&c)
	if f.level <= 0 {
		f.pointTo(&c, '+', "zero", theme.Exact, f.shadow.Zero)
	}
	c.Series = append(c.Series, mark('◆', theme.Exact, f.shadow.Solution), mark('●', latestRole, f.now.control))
	return c
}

// drawSets draws A and B themselves, for a control that is two numbers.
func (f frame) drawSets(c *chart.Chart) {
	c.X.Label, c.Y.Label = f.System.Inputs[0], f.System.Inputs[1]
	c.Aspect = chart.OneScale
	c.Handle = startHandle
	if len(f.Levels) == 0 {
		fill(c, nameOfB, f.shadow.Allowed)
	} else {
		var allowed []solver.Point
		for _, first := range f.Levels {
			for _, second := range f.Levels {
				allowed = append(allowed, solver.Point{Across: first, Up: second})
			}
		}
		c.Series = append(c.Series, mark('B', theme.Muted, allowed...))
	}
	direction := math.Atan2(f.B[0][0], -f.B[0][1])
	line := f.window.line(f.shadow.Target, direction)
	c.Series = append(c.Series, through(chart.Series{Role: theme.Exact}, nameOfA, line...))
	// At the start and at the end, a circle about zero shows which controls cost less than this one.
	if radius := distance(f.now.control, f.shadow.Zero); radius > 0 && (f.facts.K == 0 || f.facts.Done) {
		look := chart.Series{Role: theme.Muted, Stroke: chart.Guide}
		c.Series = append(c.Series, through(look, "", circle(radius)...))
		left := solver.Point{Across: -0.96 * radius, Up: 0.28 * radius}
		c.Labels = append(c.Labels, label("equal energy", theme.Muted, left))
	}
}

func circle(radius float64) []solver.Point {
	const sides = 180
	points := make([]solver.Point, sides+1)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		points[i] = solver.Point{Across: radius * cos, Up: radius * sin}
	}
	return points
}

// drawShadows draws A, B's shadow and the wedge between them.
func (f frame) drawShadows(c *chart.Chart) {
	c.X.Label, c.Y.Label = "distance along A", "distance from A"
	c.Aspect = chart.Stretched
	fill(c, nameOfB, f.shadow.Allowed)
	switch angle := f.geometry.Angle; {
	case !math.IsNaN(angle):
		c.Title += ". The sets meet at θ = " + degrees(angle)
		// This is the face of B that holds the solution. It need not lie on the edge of B's shadow.
		c.Series = append(c.Series, through(chart.Series{Role: edgeRole}, "", f.window.line(solver.Point{}, angle)...))
	case f.parted():
		c.Title += ". The sets are " + number.Short(f.gap(), 3) + " apart"
	}
	c.Series = append(c.Series, through(chart.Series{Role: theme.Exact}, "", f.window.line(solver.Point{}, 0)...))
	c.Labels = append(c.Labels, label(nameOfA, theme.Exact, solver.Point{Across: f.window.across.Min / 2}))
}

func (f frame) labelSolution(c *chart.Chart) {
	name := "solution"
	switch {
	case f.parted():
		name = "closest"
	case len(f.Levels) > 0:
		name = "best in the bounds"
	}
	c.Labels = append(c.Labels, label(name, theme.Exact, f.shadow.Solution))
}

// pointTo marks and names a point. If the point is above or below a shadow's window, an arrow on the edge points to it.
func (f frame) pointTo(c *chart.Chart, glyph rune, name string, role theme.Role, at solver.Point) {
	edge := solver.Point{Across: at.Across, Up: min(max(at.Up, f.window.up.Min), f.window.up.Max)}
	if f.geometry.Inputs == nil && edge != at && f.window.holds(edge) {
		glyph = '▼'
		if at.Up > edge.Up {
			glyph = '▲'
		}
		name += " at " + number.Short(at.Up, 3)
		at = edge
	}
	c.Series = append(c.Series, mark(glyph, role, at))
	c.Labels = append(c.Labels, label(name, role, at))
}
