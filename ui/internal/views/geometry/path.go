package geometry

import (
	"slices"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/scene"
)

// legible is the share of the window by which two points must be apart for each to have a label.
const legible = 0.07

var (
	pathRole   = theme.Series(0)
	latestRole = theme.Series(1) // the present iteration
	edgeRole   = theme.Series(2)
	mirrorRole = theme.Series(3)
)

func pinRole(i int) theme.Role { return theme.Series(3 + i%3) }

func controlOf(p pass) []solver.Point   { return []solver.Point{p.control} }
func governingOf(p pass) []solver.Point { return []solver.Point{p.governing} }
func endOf(p pass) []solver.Point       { return []solver.Point{p.end} }

// path joins the points that pointsOf picks from each pass. It skips a pass that is too near to the one before
// for any chart of the window to show the difference.
func (w window) path(passes []pass, pointsOf func(pass) []solver.Point) []solver.Point {
	const dots = 400
	var path, kept []solver.Point
	for i, p := range passes {
		points := pointsOf(p)
		alike := slices.EqualFunc(points, kept, func(a, b solver.Point) bool { return w.apart(a, b) < 1.0/dots })
		if !alike || i == len(passes)-1 {
			path = append(path, points...)
			kept = points
		}
	}
	return path
}

// drawPins draws each pinned run as one line: its governing sequence if it has one, and otherwise its controls.
func (f frame) drawPins(c *chart.Chart) {
	for i, pin := range f.pins {
		pointsOf := controlOf
		if f.framing.pins[i].governed {
			pointsOf = governingOf
		}
		path := f.window.path(pin, pointsOf)
		c.Series = append(c.Series, through(chart.Series{Role: pinRole(i), Stroke: chart.Dashed}, "", path...))
		f.pointTo(c, '×', f.PinName(f.Pins[i]), pinRole(i), path[len(path)-1])
	}
}

// drawRun draws the sequence that the method carries, and beside it the construction of the present iteration.
func (f frame) drawRun(c *chart.Chart) {
	look := chart.Series{Role: pathRole}
	if f.framing.governed { // the strokes of a zigzag are too close together to be bold
		look.Stroke = chart.Bold
	}
	c.Series = append(c.Series, through(look, "", f.window.path(f.drawn, f.framing.carried)...))
	if f.Start != solver.Zero {
		f.pointTo(c, '★', "start", pathRole, f.passes[0].control)
	}
	if f.facts.K == 0 {
		return
	}
	if f.framing.governed {
		name := scene.RunName(f.Settings) + "'s u"
		if len(f.pins) > 0 {
			name = f.PinName(f.Settings)
		}
		f.pointTo(c, '○', name, pathRole, f.now.governing)
	}
	switch {
	case f.facts.Done && !f.framing.governed:
		f.labelControl(c, "ends here")
	case f.arrows != nil && !f.facts.Done:
		for _, a := range f.arrows {
			a.draw(c, f)
		}
	case f.framing.governed:
		f.drawControl(c)
	default:
		f.drawZigzag(c)
	}
}

// drawControl joins the governing u to the control that it stands for.
func (f frame) drawControl(c *chart.Chart) {
	link := chart.Series{Role: latestRole, Stroke: chart.Guide}
	c.Series = append(c.Series, through(link, "", f.now.governing, f.now.control))
	f.labelControl(c, "its control")
}

// labelControl names the present control, unless it could be taken for the solution.
func (f frame) labelControl(c *chart.Chart, name string) {
	if f.window.apart(f.now.control, f.shadow.Solution) > legible {
		c.Labels = append(c.Labels, label(name, latestRole, f.now.control))
	}
}

// drawZigzag draws the projections of the present iteration, from the point where it began.
func (f frame) drawZigzag(c *chart.Chart) {
	stops := f.now.stops()
	latest := append([]solver.Point{f.began().governing}, stops...)
	c.Series = append(c.Series, through(chart.Series{Role: latestRole}, "", latest...))
	first, last := stops[0], stops[len(stops)-1]
	if f.window.apart(first, last) > legible {
		c.Labels = append(c.Labels, label("û", latestRole, last), label("ũ", latestRole, first))
	}
}

// began returns the pass before the present one, or the present one if the trail was too long to keep that.
func (f frame) began() pass {
	if f.facts.K == 0 || f.facts.K > len(f.passes) {
		return f.now
	}
	return f.passes[f.facts.K-1]
}
