package chart

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/graph"
)

// point is a place on a canvas, in dots from the top left.
type point struct{ x, y float64 }

// place returns where a datum lies. The middle of a cell is half way between two dots, so every
// point is nudged a little. Otherwise rounding errors would make a level curve at a tick's value ragged.
func (c *canvas) place(x, y float64) point {
	const nudge = 0.05
	return point{
		c.x.cell(x)*dotsAcross + (dotsAcross-1)/2.0 - nudge,
		c.y.cell(y)*dotsDown + (dotsDown-1)/2.0 + nudge,
	}
}

func (p point) dot() image.Point { return image.Pt(int(math.Floor(p.x+0.5)), int(math.Floor(p.y+0.5))) }

func (p point) within(dot image.Point) bool {
	return math.Abs(p.x-float64(dot.X)) < 0.5 && math.Abs(p.y-float64(dot.Y)) < 0.5
}

// clip returns the part of a segment that lies on the canvas. Without it, ntcharts would allocate a dot for the whole
// way to a point that is far off or NaN.
func (c *canvas) clip(a, b point) (from, to point, visible bool) {
	dx, dy := b.x-a.x, b.y-a.y
	if !finite(dx) || !finite(dy) {
		return a, b, false
	}
	right, bottom := float64(dotsAcross*c.Area.W)-0.501, float64(dotsDown*c.Area.H)-0.501
	inside := func(p point) bool { return p.x >= 0 && p.x <= right && p.y >= 0 && p.y <= bottom }
	if inside(a) && inside(b) {
		return a, b, true
	}
	enter, leave := 0.0, 1.0
	for _, edge := range [...]struct{ speed, room float64 }{
		{-dx, a.x + 0.499}, {dx, right - a.x}, {-dy, a.y + 0.499}, {dy, bottom - a.y},
	} {
		switch {
		case edge.room >= 0 && edge.speed <= edge.room:
		case edge.speed < 0:
			enter = max(enter, edge.room/edge.speed)
		case edge.speed > 0:
			leave = min(leave, edge.room/edge.speed)
		default:
			return a, b, false
		}
	}
	// If a point was very far off, rounding can leave it just outside the canvas.
	at := func(t float64) point { return point{min(max(a.x+t*dx, 0), right), min(max(a.y+t*dy, 0), bottom)} }
	return at(enter), at(leave), enter <= leave
}

// trace appends the dots along a series, in order.
func (c *canvas) trace(dots []image.Point, s Series) []image.Point {
	previous := point{math.NaN(), math.NaN()}
	for i := range s.X {
		here := c.place(s.X[i], s.Y[i])
		switch {
		case len(dots) > 0 && here.within(dots[len(dots)-1]) && previous.within(dots[len(dots)-1]):
			// In a small chart, most points fall on the same dot as the point before.
		case finite(previous.x + previous.y):
			dots = c.traceSegment(dots, previous, here)
		default:
			dots = c.traceSegment(dots, here, here)
		}
		previous = here
	}
	return dots
}

func (c *canvas) traceSegment(dots []image.Point, a, b point) []image.Point {
	a, b, visible := c.clip(a, b)
	if !visible {
		return dots
	}
	from, to := a.dot(), b.dot()
	dots = extend(dots, from)
	switch {
	case touching(from, to):
	case from.Y == to.Y: // most long segments are level, and ntcharts would allocate for them
		for dot := from; dot != to; dot.X += cmp.Compare(to.X, from.X) {
			dots = extend(dots, dot)
		}
	default:
		line := graph.GetLinePoints(from, to)
		if line[0] != from {
			slices.Reverse(line)
		}
		for _, dot := range line {
			dots = extend(dots, dot)
		}
	}
	return extend(dots, to)
}

// extend adds a dot to a path. It drops a dot that only fills the corner between its neighbours, so that a slope has
// an even thickness.
func extend(path []image.Point, dot image.Point) []image.Point {
	n := len(path)
	switch {
	case n > 0 && path[n-1] == dot:
		return path
	case n > 1 && diagonal(path[n-2], dot) && touching(path[n-1], dot) && touching(path[n-2], path[n-1]):
		return append(path[:n-1], dot)
	}
	return append(path, dot)
}

func touching(a, b image.Point) bool { return abs(a.X-b.X) <= 1 && abs(a.Y-b.Y) <= 1 }

func diagonal(a, b image.Point) bool { return abs(a.X-b.X) == 1 && abs(a.Y-b.Y) == 1 }

func abs(n int) int { return max(n, -n) }
