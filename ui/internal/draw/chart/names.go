package chart

import (
	"image"
	"math"
	"slices"

	"boxcar/ui/internal/draw/screen"
)

// How words are placed. A label is for a point, and takes the first of the spots around it that is free. If none is
// free it covers shading, and then a curve, but never a mark or other words. A name is for a curve. It is tried at
// spots all along the curve, and takes the least crowded of those that are nearer to its own curve than to any other.
// If there is no such spot, the name moves to the legend. If several names do, each curve gets a mark, so that colour
// is not the only link between a curve and its entry.

// spots returns the cells at which words of this width can start, to stand beside the cell p. The best comes first.
func spots(p image.Point, width int) [8]image.Point {
	return [...]image.Point{
		{p.X - width/2, p.Y - 1}, {p.X + 2, p.Y}, {p.X - width - 1, p.Y}, {p.X - width/2, p.Y + 1},
		{p.X, p.Y - 1}, {p.X - width + 1, p.Y - 1}, {p.X, p.Y + 1}, {p.X - width + 1, p.Y + 1},
	}
}

// free reports whether words fit at a cell without covering any layer higher than over, or touching a mark or words.
func (c *canvas) free(at image.Point, width int, over layer) bool {
	if at.X < 0 || at.X+width > c.Area.W || at.Y < 0 || at.Y >= c.Area.H {
		return false
	}
	row := c.cells[at.Y*c.Area.W:][:c.Area.W]
	for x := max(0, at.X-1); x < min(at.X+width+1, c.Area.W); x++ {
		beside := x < at.X || x == at.X+width
		if row[x].layer > over && (!beside || row[x].layer >= markLayer) {
			return false
		}
	}
	return true
}

// drawLabel writes a label beside its point, where it hides least.
func (c *canvas) drawLabel(l Label) {
	at := c.place(l.X, l.Y)
	if _, _, visible := c.clip(at, at); !visible {
		return
	}
	width := c.screen.Width(l.Text)
	for try, over := range [...]layer{shadeLayer, shadeLayer, gapLayer, curveLayer} {
		for _, spot := range spots(cellOf(at.dot()), width) {
			if c.free(spot, width, over) && (try > 0 || !c.stacks(spot, width)) {
				c.write(spot, screen.Span{Text: l.Text, Role: l.Role})
				return
			}
		}
	}
}

// stacks reports whether words would stand just above or below others, so that the two could be read as one phrase.
func (c *canvas) stacks(at image.Point, width int) bool {
	above, below := image.Pt(at.X, max(at.Y-1, 0)), image.Pt(at.X, min(at.Y+1, c.Area.H-1))
	return !c.free(above, width, markLayer) || !c.free(below, width, markLayer)
}

// nameCurve writes a series' name beside it, and reports whether it found a place that is not ambiguous.
func (c *canvas) nameCurve(index int) bool {
	s := c.Chart.Series[index]
	name := screen.Span{Text: s.Name, Role: s.Role}
	width := c.screen.Width(s.Name)
	var best image.Point
	leastCrowd := math.MaxInt
	for _, anchor := range c.anchors(index) {
		if s.Stroke == Guide && c.alongGuide(index, anchor, width) {
			c.write(anchor, name)
			return true
		}
		for _, spot := range spots(anchor, width) {
			if !c.free(spot, width, shadeLayer) {
				continue
			}
			crowd, unambiguous := c.crowd(index, spot, width)
			if unambiguous && crowd < leastCrowd {
				best, leastCrowd = spot, crowd
			}
		}
		if leastCrowd == 0 && s.Stroke != Guide {
			break
		}
	}
	if leastCrowd == math.MaxInt {
		return false
	}
	c.write(best, name)
	return true
}

// anchors returns some of the cells in which a series shows alone. They are in the same
// order from frame to frame, so that a name keeps its place while it can.
func (c *canvas) anchors(index int) []image.Point {
	const most = 32
	path := c.paths[index]
	count := min(most, len(path))
	first := count * 2 / 3
	if c.Chart.Series[index].Stroke == Guide {
		first = count / 10
	}
	anchors := make([]image.Point, 0, count)
	for i := range 2 * count {
		// Start at first and move outwards, on alternate sides.
		n := first + (i+1)/2*(1-2*(i%2))
		if n >= 0 && n < count && c.alone(index, path[n*len(path)/count]) {
			anchors = append(anchors, path[n*len(path)/count])
		}
	}
	return anchors
}

// alongGuide reports whether words can replace a part of a horizontal guide.
func (c *canvas) alongGuide(index int, at image.Point, width int) bool {
	return c.free(at, width+1, guideLayer) && slices.ContainsFunc(c.paths[index], func(p image.Point) bool {
		return p.Y == at.Y && p.X > at.X+width
	})
}

// crowd counts the cells of other series around a name's place. The place is unambiguous if
// the named series is the nearest one.
func (c *canvas) crowd(index int, at image.Point, width int) (crowd int, unambiguous bool) {
	const far = 9
	own, rival := far, far
	marks := c.Chart.Series[index].Stroke == Points // a curve nearby does not make the name of marks ambiguous
	around := image.Rect(at.X-2, at.Y-1, at.X+width+2, at.Y+2).Intersect(c.bounds())
	for y := around.Min.Y; y < around.Max.Y; y++ {
		for x := around.Min.X; x < around.Max.X; x++ {
			cell := c.at(image.Pt(x, y))
			distance := max(0, at.X-x, x-(at.X+width-1)) + cellAspect*abs(y-at.Y)
			switch {
			case cell.layer == emptyLayer, cell.layer == shadeLayer && distance > 0:
			case cell.layer == shadeLayer, cell.layer == gapLayer, cell.layer == textLayer:
				crowd++
			case int(cell.owner) == index && !cell.shared:
				own = min(own, distance)
			case c.Chart.Series[cell.owner].Backdrop() && cell.layer != markLayer, marks && cell.layer != markLayer:
				crowd++
			default:
				crowd += 3
				rival = min(rival, distance)
			}
		}
	}
	return crowd, own < rival
}
