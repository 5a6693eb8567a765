package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

type heatMap struct{ *chart.Heat }

func heatColour(level int) color.Color {
	if level == theme.HeatLevels {
		return color.Gray{Y: 215}
	}
	return theme.Heat(level).Printed()
}

func (h heatMap) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	// Each cell reaches a little under the next, so that no seam shows.
	across, up := (h.X[1]-h.X[0])/2, (h.Y[1]-h.Y[0])/2
	for row, values := range h.Values {
		for column, v := range values {
			if !math.IsNaN(v) {
				left, right := x(h.X[column]-across), x(h.X[column]+across)+0.5
				bottom, top := y(h.Y[row]-up), y(h.Y[row]+up)+0.5
				canvas.FillPolygon(heatColour(h.Level(v)), canvas.ClipPolygonXY(
					[]vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}}))
			}
		}
	}
}
