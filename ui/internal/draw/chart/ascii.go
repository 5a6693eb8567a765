package chart

import (
	"image"
	"math"
)

// visit is a run of a curve's dots, between two indices, that all lie in one cell.
type visit struct {
	cell     image.Point
	from, to int
}

// visits returns the cells along a curve. It leaves out a cell if the curve only cuts its
// corner, because such cells would make the curve look twice as thick.
func visits(dots []image.Point) []visit {
	var all []visit
	for i, dot := range dots {
		if len(all) == 0 || all[len(all)-1].cell != cellOf(dot) {
			all = append(all, visit{cell: cellOf(dot), from: i})
		}
		all[len(all)-1].to = i + 1
	}
	kept := all[:0]
	for i, v := range all {
		if len(kept) > 0 && i+1 < len(all) {
			before, after := kept[len(kept)-1], all[i+1]
			corner := diagonal(before.cell, after.cell) && touching(before.cell, v.cell) && touching(v.cell, after.cell)
			if corner && v.to-v.from <= after.to-after.from {
				continue
			}
		}
		kept = append(kept, v)
	}
	return kept
}

// drawLetters draws a series in ASCII, one character to a cell.
func (c *canvas) drawLetters(index int, dots []image.Point) {
	s := c.Chart.Series[index]
	ink := c.ink(index)
	for i, v := range visits(dots) {
		ink.glyph = s.pen(c.screen).asciiGlyph
		if ink.glyph == 0 {
			ink.glyph = shapeLetter(dots, v)
		}
		switch {
		case s.Stroke == Guide && ink.glyph == '|':
			ink.glyph = ':'
		case s.Stroke == Guide && i%2 == 1:
			continue
		case s.Stroke == Guide:
			ink.glyph = '-'
		}
		c.paint(v.cell, ink)
		c.paths[index] = append(c.paths[index], v.cell)
	}
}

// shapeLetter returns the character that looks most like the curve in a cell. A steep curve is matched by its slope,
// and any other by its height in the cell.
func shapeLetter(dots []image.Point, v visit) rune {
	const reach = 2 // dots on each side, which steady the slope
	from, to := v.from, v.to-1
	for from > max(0, v.from-reach) && touching(dots[from-1], dots[from]) {
		from--
	}
	for to < min(len(dots), v.to+reach)-1 && touching(dots[to], dots[to+1]) {
		to++
	}
	way := dots[to].Sub(dots[from])
	switch across, down := abs(way.X), abs(way.Y); {
	case down > 4*across:
		return '|'
	case down > across && way.X*way.Y < 0:
		return '/'
	case down > across:
		return '\\'
	}
	depth := 0
	for _, dot := range dots[v.from:v.to] {
		depth += dot.Y % dotsDown
	}
	return rune(`"'--._`[(depth*5+(v.to-v.from))/(3*(v.to-v.from))])
}

func arrowLetter(dx, dy float64) rune {
	switch level := math.Abs(dx) > math.Abs(dy); {
	case level && dx > 0:
		return '>'
	case level:
		return '<'
	case dy > 0:
		return 'v'
	}
	return '^'
}
