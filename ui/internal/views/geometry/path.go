package geometry

import (
	"slices"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

const (
	startHandle = "start"
	// recentPasses are drawn over the sets' edges. So many points before them keep their colour, and the rest fade.
	recentPasses, colouredPoints = 4, 40
	// legible is the share of the window by which two points must be apart to be named apart.
	legible = 0.09
)

var (
	pathRole      = theme.Series(0)
	latestRole    = theme.Series(1)
	governingRole = theme.Series(3)
)

func pinRole(i int) theme.Role { return theme.Series(4 + i%2) }

func controlOf(p pass) []solver.Point   { return []solver.Point{p.control} }
func governingOf(p pass) []solver.Point { return []solver.Point{p.governing} }
func endOf(p pass) []solver.Point       { return []solver.Point{p.end} }

// path joins some points of each pass. It leaves out the passes that no chart of the window could tell from the
// one before.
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

// history returns the path up to the latest pass, in two parts that join.
func (f frame) history() (old, recent []solver.Point) {
	before := f.drawn[:max(1, len(f.drawn)-1)]
	first := max(1, len(before)-recentPasses)
	old = f.window.path(before[:first], pass.stops)
	return old, slices.Concat(old[len(old)-1:], f.window.path(before[first:], pass.stops))
}

func (f frame) drawRun(c *chart.Chart, recent []solver.Point) {
	for i, pin := range f.pins {
		path := f.window.path(pin, controlOf)
		c.Series = append(c.Series, through(chart.Series{Role: pinRole(i), Stroke: chart.Dashed}, "", path...))
		f.pointTo(c, '×', f.PinName(f.Pins[i]), pinRole(i), path[len(path)-1])
	}
	if f.governed {
		path := f.window.path(f.drawn, governingOf)
		c.Series = append(c.Series, through(chart.Series{Role: governingRole, Stroke: chart.DashDot}, "", path...))
	}
	c.Series = append(c.Series, through(chart.Series{Role: pathRole}, "", recent...))
	if f.arrows == nil {
		f.drawLatest(c, recent[len(recent)-1])
	}
	for _, a := range f.arrows {
		a.draw(c, f.window)
	}
	if f.governed && len(f.passes) > 1 {
		f.pointTo(c, '○', "governing u", governingRole, f.now.governing)
	}
	if f.Start != solver.Zero {
		f.pointTo(c, '★', "start", pathRole, f.passes[0].control)
	}
}

// drawLatest draws the latest pass, from where the one before it ended.
func (f frame) drawLatest(c *chart.Chart, from solver.Point) {
	stops := f.now.stops()
	c.Series = append(c.Series, through(chart.Series{Role: latestRole}, "", append([]solver.Point{from}, stops...)...))
	first, last := stops[0], stops[len(stops)-1]
	if f.window.apart(first, last) > legible {
		c.Labels = append(c.Labels, label("û", latestRole, last), label("ũ", latestRole, first))
	}
}
