package chart

import (
	"image"
	"math"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Heat is a heat map: a count at each point of an even grid in the plane.
type Heat struct {
	X, Y []float64
	// Values is indexed by Y and then by X. NaN means not yet known, and +Inf means over the limit.
	Values [][]float64
	// Steps holds the greatest value of each level, ascending.
	Steps [theme.HeatLevels]float64
	// SomeWrong means that some infinite values stand for runs that ended on a wrong control.
	SomeWrong bool
}

// Level returns the level of a value. A value over the limit has the level [theme.HeatLevels].
func (h *Heat) Level(v float64) int {
	for level, step := range h.Steps {
		if v <= step {
			return level
		}
	}
	return theme.HeatLevels
}

// Labels returns the scale, level by level.
func (h *Heat) Labels() []string {
	var labels []string
	for _, step := range h.Steps {
		labels = append(labels, "≤"+number.Exact(step))
	}
	if h.SomeWrong {
		return append(labels, "unsolved")
	}
	return append(labels, "limit")
}

func heatGlyph(s *screen.Screen, level int) (rune, theme.Role) {
	switch {
	case level == theme.HeatLevels:
		return '×', theme.Ghost
	case s.Coloured && !s.ASCII:
		return '█', theme.Heat(level)
	}
	// A dot in the darkest colour would vanish on a dark background.
	return [theme.HeatLevels]rune{'█', '▓', '▒', '░', '·'}[level], theme.Heat(min(level, theme.HeatLevels-2))
}

// Nearest returns the index of the point that is nearest to v. The points are evenly spaced.
func Nearest(points []float64, v float64) int {
	if len(points) < 2 {
		return 0
	}
	return int(min(max(math.Round((v-points[0])/(points[1]-points[0])), 0), float64(len(points)-1)))
}

func (c *canvas) drawHeat(h *Heat) {
	nearest := make([]int, c.Area.W)
	for column := range nearest {
		nearest[column] = -1
		if c.x.holds(column) {
			nearest[column] = Nearest(h.X, c.x.value(column))
		}
	}
	for row := range c.Area.H {
		if !c.y.holds(row) {
			continue
		}
		values := h.Values[Nearest(h.Y, c.y.value(row))]
		for column, i := range nearest {
			if i >= 0 && !math.IsNaN(values[i]) {
				glyph, role := heatGlyph(c.screen, h.Level(values[i]))
				c.paint(image.Pt(column, row), cell{glyph: glyph, role: role, layer: gapLayer})
			}
		}
	}
}
