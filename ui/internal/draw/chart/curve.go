package chart

import (
	"image"
	"math"
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// pen is how a stroke is drawn.
type pen struct {
	dashes              string // which dots along the curve are drawn
	swatch, asciiSwatch string
	asciiGlyph          rune // 0 to follow the curve's shape
}

func (s Series) pen(sc *screen.Screen) pen {
	switch {
	case s.Stroke == Guide:
		return pen{"##  ", "╌╌", "- ", 0}
	case s.Stroke == Bold:
		return pen{"#", "━━", "--", 0}
	case s.Stroke == Dotted && sc.ASCII && (s.Role != theme.Ghost || !sc.Coloured):
		return pen{"#", "", "..", '.'}
	case sc.Coloured || s.Stroke == Solid:
		return pen{"#", "──", "--", 0}
	case s.Stroke == Dashed:
		return pen{"#####  ", "--", "**", '*'}
	case s.Stroke == DashDot:
		return pen{"######  #  ", "╍╍", "++", '+'}
	}
	return pen{"# ", "··", "", 0}
}

// ink returns the cell that a series paints, without its dots or glyph.
func (c *canvas) ink(index int) cell {
	s := c.Chart.Series[index]
	ink := cell{role: s.Role, layer: curveLayer, owner: uint16(index)}
	if s.Stroke == Guide {
		ink.layer = guideLayer
	}
	return ink
}

// drawCurve draws a series along its dots.
func (c *canvas) drawCurve(index int, dots []image.Point) {
	s := c.Chart.Series[index]
	if c.screen.ASCII {
		c.drawLetters(index, dots)
	} else {
		thick := s.Stroke == Bold || c.screen.Thick && !s.Backdrop()
		c.drawDots(index, dots, s.pen(c.screen).dashes, thick)
	}
	if s.Arrow {
		c.drawArrowhead(index)
	}
}

func (c *canvas) drawDots(index int, dots []image.Point, dashes string, thick bool) {
	ink := c.ink(index)
	path := c.paths[index]
	for i, dot := range dots {
		if dashes[i%len(dashes)] != '#' {
			continue
		}
		if thick {
			second := c.beside(dot, dots[max(0, i-2)], dots[min(i+2, len(dots)-1)])
			ink.dots = bit(second)
			c.paint(cellOf(second), ink)
		}
		ink.dots = bit(dot)
		at := cellOf(dot)
		c.paint(at, ink)
		if len(path) == 0 || path[len(path)-1] != at {
			path = append(path, at)
		}
	}
	c.paths[index] = path
}

// beside returns a second dot that thickens a curve, at right angles to its direction from before to after.
// That dot may lie in the next row of cells. Keeping it in the same cell would turn a gentle slope into stairs.
func (c *canvas) beside(dot, before, after image.Point) image.Point {
	switch {
	case abs(after.Y-before.Y) > 2*abs(after.X-before.X):
		dot.X ^= 1
	case dot.Y == c.Area.H*dotsDown-1:
		dot.Y--
	default:
		dot.Y++
	}
	return dot
}

// drawArrowhead draws two barbs at a series' last point, if its last segment has room for them.
func (c *canvas) drawArrowhead(index int) {
	const shortest, spread = 5, math.Pi / 4
	s := c.Chart.Series[index]
	last := len(s.X) - 1
	if last < 1 {
		return
	}
	tail, tip := c.place(s.X[last-1], s.Y[last-1]), c.place(s.X[last], s.Y[last])
	dx, dy := tip.x-tail.x, tip.y-tail.y
	_, _, visible := c.clip(tip, tip)
	if !visible || !(math.Hypot(dx, dy) > shortest) {
		return
	}
	if c.screen.ASCII {
		c.stamp(index, cellOf(tip.dot()), arrowLetter(dx, dy))
		return
	}
	length := min(3.2, max(1.6, math.Hypot(dx, dy)/5))
	for _, turn := range [...]float64{-spread, spread} {
		sin, cos := math.Sincos(math.Atan2(dy, dx) + turn)
		c.drawDots(index, c.traceSegment(nil, tip, point{tip.x - length*cos, tip.y - length*sin}), "#", false)
	}
}

// drawPoints stamps a series' mark on each of its points.
func (c *canvas) drawPoints(index int) {
	s := c.Chart.Series[index]
	for i := range s.X {
		at := c.place(s.X[i], s.Y[i])
		if _, _, visible := c.clip(at, at); visible {
			c.stamp(index, cellOf(at.dot()), s.Mark)
			c.paths[index] = append(c.paths[index], cellOf(at.dot()))
		}
	}
}

func (c *canvas) stamp(index int, at image.Point, mark rune) {
	ink := c.ink(index)
	ink.glyph, ink.layer = mark, markLayer
	c.paint(at, ink)
}

// markCurve stamps a mark at a few places along a curve. It prefers cells that no other curve crosses.
func (c *canvas) markCurve(index int, mark rune) {
	const cellsApart = 45
	path := slices.DeleteFunc(slices.Clone(c.paths[index]), func(p image.Point) bool { return !c.alone(index, p) })
	if len(path) == 0 {
		path = c.paths[index]
	}
	// The golden ratio keeps the marks of neighbouring curves apart.
	_, share := math.Modf(0.3 + 0.382*float64(index))
	stamps := 1 + len(path)/cellsApart
	for i := 0; i < stamps && len(path) > 0; i++ {
		along := (float64(i) + 0.25 + 0.5*share) / float64(stamps)
		c.stamp(index, path[int(along*float64(len(path)))], mark)
	}
}

// alone reports whether a series is the only curve in a cell, apart from backdrop.
func (c *canvas) alone(index int, p image.Point) bool {
	cell := c.at(p)
	return cell.layer != textLayer && int(cell.owner) == index && !cell.shared
}
