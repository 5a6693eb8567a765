package chart

import (
	"math"

	"boxcar/ui/internal/draw/screen"
)

// Placement is where a chart was drawn.
type Placement struct {
	Chart Chart
	Area  screen.Rect // of the data, without the axes

	x, y scale
}

// At returns the values at the middle of a cell of the screen, which may be outside the area.
func (p Placement) At(column, row int) (x, y float64) {
	return p.x.value(column - p.Area.X), p.y.value(row - p.Area.Y)
}

// Cell returns the cell of the screen in which a point lies, which may be outside the area.
func (p Placement) Cell(x, y float64) (column, row int) {
	return p.Area.X + p.x.nearestCell(x), p.Area.Y + p.y.nearestCell(y)
}

// Stretch returns the length of a vertical unit divided by that of a horizontal one.
func (p Placement) Stretch() float64 { return -cellAspect * p.x.perCell / p.y.perCell }

// StretchNote says whether a chart with this stretch shows angles truly.
func StretchNote(stretch float64) string {
	if math.Abs(math.Log(stretch)) < 0.05 {
		return "to scale"
	}
	return "not to scale"
}
