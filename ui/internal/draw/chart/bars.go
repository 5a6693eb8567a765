package chart

import (
	"math"
	"slices"

	"boxcar/theme"
)

// Bars is a row of bars beneath a small multiple, such as the error at each time. It shows
// differences that are too fine for curves on a terminal. A saved figure leaves it out.
type Bars struct {
	Name string
	X, Y []float64
	Full float64 // the size that fills the row
	Role theme.Role
}

// drawBars draws the greatest size in each column. A size that is at least half of the
// greatest in the row always gets a bar, however small it is.
func (c *canvas) drawBars(b *Bars) {
	glyphs := []rune(" ▁▂▃▄▅▆▇")
	if c.screen.ASCII {
		glyphs = []rune(" .:x#")
	}
	sizes := make([]float64, c.Area.W)
	for i, size := range b.Y {
		// Each size fills the columns up to the next point, so that a coarse grid leaves no gaps.
		from, to := c.x.nearestCell(b.X[i]), c.x.nearestCell(b.X[min(i+1, len(b.X)-1)])
		for column := max(from, 0); column < min(max(to, from+1), len(sizes)) && finite(size); column++ {
			sizes[column] = max(sizes[column], size)
		}
	}
	greatest := slices.Max(sizes)
	for column, size := range sizes {
		if size == 0 {
			continue
		}
		level := int(math.Round(min(1, size/b.Full) * float64(len(glyphs)-1)))
		if size >= greatest/2 {
			level = max(level, 1)
		}
		c.screen.Set(c.Area.X+column, c.Area.Y+c.Area.H, glyphs[level], b.Role)
	}
}
