package chart

import (
	"cmp"
	"image"
	"math"
	"math/bits"
	"slices"

	"boxcar/ui/internal/draw/screen"
)

// A region is shaded with glyphs, in the cells that the curves leave free. A background colour would not do, because
// none suits both dark and light terminals.

// swatch returns the glyph that fills the region.
func (r Region) swatch(s *screen.Screen) rune {
	switch {
	case r.Dense && s.ASCII:
		return '#'
	case r.Dense:
		return '⣿'
	case s.ASCII:
		return '.'
	}
	return '·'
}

func (c *canvas) drawRegion(r Region) {
	for i, dots := range c.cover(r) {
		at := image.Pt(i%c.Area.W, i/c.Area.W)
		mostly := bits.OnesCount8(dots) >= dotsAcross*dotsDown/2
		switch {
		case r.Dense && !c.screen.ASCII && dots != 0:
			c.paint(at, cell{dots: dots, role: r.Role, layer: gapLayer})
		case r.Dense && mostly:
			c.paint(at, cell{glyph: r.swatch(c.screen), role: r.Role, layer: gapLayer})
		case mostly && (at.X+2*at.Y)%4 != 0: // a light shade marks only one cell in four
			c.paint(at, cell{role: r.Role, layer: shadeLayer})
		case mostly:
			c.paint(at, cell{glyph: r.swatch(c.screen), role: r.Role, layer: shadeLayer})
		}
	}
}

// cover returns each cell's dots that lie inside a region, by the even-odd rule.
func (c *canvas) cover(r Region) []uint8 {
	cover := make([]uint8, len(c.cells))
	crossings := c.crossings(r)
	for i := 0; i+1 < len(crossings); i += 2 {
		top, bottom := crossings[i], crossings[i+1]
		for dot := image.Pt(int(top.x), int(math.Ceil(top.y))); float64(dot.Y) < bottom.y; dot.Y++ {
			cover[dot.Y/dotsDown*c.Area.W+dot.X/dotsAcross] |= bit(dot)
		}
	}
	return cover
}

// crossings returns where a region's edge crosses each column of dots, from the left and from the top.
func (c *canvas) crossings(r Region) []point {
	crossings := make([]point, 0, 2*dotsAcross*c.Area.W)
	var first, previous point
	started := false
	for i := range r.X {
		corner := c.place(r.X[i], r.Y[i])
		switch {
		case !finite(corner.x + corner.y):
			continue
		case !started:
			first, started = corner, true
		case math.Ceil(previous.x) != math.Ceil(corner.x): // most edges of a gap lie between two columns
			crossings = c.cross(crossings, previous, corner)
		}
		previous = corner
	}
	crossings = c.cross(crossings, previous, first)
	slices.SortFunc(crossings, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	return crossings
}

// cross appends where an edge crosses the columns of dots.
func (c *canvas) cross(crossings []point, a, b point) []point {
	if a.x > b.x {
		a, b = b, a
	}
	width, height := float64(dotsAcross*c.Area.W), float64(dotsDown*c.Area.H)
	for x := math.Ceil(max(a.x, 0)); x < min(b.x, width); x++ {
		along := (x - a.x) / (b.x - a.x)
		crossings = append(crossings, point{x, min(max((1-along)*a.y+along*b.y, 0), height)})
	}
	return crossings
}

// nameRegion writes a region's name inside it, as near to the bottom right as there is room.
func (c *canvas) nameRegion(r Region) bool {
	name := " " + r.Name + " "
	width := c.screen.Width(name)
	inside := func(x, y int) bool {
		cell := c.at(image.Pt(x, y))
		return cell.role == r.Role && cell.layer == shadeLayer
	}
	for _, margin := range [...]int{1, 0} {
		for y := c.Area.H - 1 - margin; y >= 0; y-- {
			run := 0
			for x := c.Area.W - 1; x >= 0; x-- {
				run++
				if !inside(x, y) || !inside(x, y+margin) {
					run = 0
				}
				if run == width+4*margin {
					c.write(image.Pt(x+2*margin, y), screen.Span{Text: name, Role: r.Role})
					return true
				}
			}
		}
	}
	return false
}
