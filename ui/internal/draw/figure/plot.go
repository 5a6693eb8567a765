package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

func newPlot(c chart.Chart, size vg.Point) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = typeset(c.Title), lettering(15).Font, 6
	if c.Detail != "" {
		p.Title.Text += "\n" + typeset(c.Detail)
	}
	if c.Heat != nil {
		p.Add(heatMap{c.Heat})
	} else {
		grid := plotter.NewGrid()
		grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 232}, color.Gray{Y: 232}
		p.Add(grid)
		// A curve along the edge should not be half hidden.
		if pad := (c.Y.Max - c.Y.Min) / 25; !c.Y.Log {
			c.Y.Min, c.Y.Max = c.Y.Min-pad, c.Y.Max+pad
		}
	}
	for _, series := range c.Series {
		p.Add(curve{series, c.X, c.Y})
	}
	setAxis(&p.X, c.X, int(size.X/8))
	setAxis(&p.Y, c.Y, int(size.Y/4))
	return p
}

// setAxis gives the axis the ticks that would fit so many columns of text.
func setAxis(axis *plot.Axis, from chart.Axis, columns int) {
	axis.Min, axis.Max, axis.Label.Text = from.Min, from.Max, typeset(from.Label)
	axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(14).Font, lettering(12).Font
	if from.Log {
		axis.Scale = plot.LogScale{}
	}
	var ticks plot.ConstantTicks
	for _, tick := range from.Ticks(columns) {
		ticks = append(ticks, plot.Tick{Value: tick.Value, Label: tick.Label})
	}
	axis.Tick.Marker = ticks
}

// curve plots a series, and breaks it where gonum's own line would refuse the data.
type curve struct {
	chart.Series
	x, y chart.Axis
}

func (c curve) line() draw.LineStyle {
	dashes := [][]vg.Length{nil, {8, 4}, {9, 3, 2, 3}, {4, 2}, {14, 3}, {9, 3, 2, 3, 2, 3}}
	style := draw.LineStyle{Color: c.Role.Printed(), Width: 2}
	switch c.Stroke {
	case chart.Bold:
		style.Width = 2.6
	case chart.Dashed:
		style.Dashes = dashes[1]
	case chart.DashDot:
		style.Dashes = dashes[2]
	case chart.Dotted:
		style.Width, style.Dashes = 1.5, []vg.Length{1.5, 2.5}
	case chart.Guide:
		style.Width, style.Dashes = 1, []vg.Length{4, 4}
	}
	// What a mark tells apart on the screen, dashes do here.
	if c.Mark != 0 {
		style.Dashes = dashes[int(c.Role-theme.Series(0))%len(dashes)]
	}
	return style
}

func (c curve) glyph() draw.GlyphStyle {
	style := draw.GlyphStyle{Color: c.Role.Printed(), Radius: 4.5, Shape: draw.CircleGlyph{}}
	switch c.Mark {
	case '×':
		style.Radius, style.Shape = 3, draw.CrossGlyph{}
	case '▲':
		style.Shape = draw.PyramidGlyph{}
	case '★':
		style.Radius, style.Shape = 7, draw.RingGlyph{}
	}
	return style
}

func (c curve) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	parts, roomy := [][]vg.Point{nil}, draw.Crop(canvas, -1, 1, -1, 1)
	for i, v := range c.Y {
		if place := c.x.Position(c.X[i]) + c.y.Position(v); math.IsNaN(place) || math.IsInf(place, 0) {
			parts = append(parts, nil)
			continue
		}
		at := vg.Point{X: x(c.X[i]), Y: y(v)}
		if parts[len(parts)-1] = append(parts[len(parts)-1], at); c.Stroke == chart.Points && roomy.Contains(at) {
			canvas.DrawGlyphNoClip(c.glyph(), at)
		}
	}
	if c.Stroke == chart.Points {
		return
	}
	canvas.StrokeLines(c.line(), canvas.ClipLinesXY(parts...)...)
	for _, part := range parts {
		if len(part) == 1 && roomy.Contains(part[0]) { // a line through it alone would not show
			canvas.DrawGlyphNoClip(draw.GlyphStyle{Color: c.Role.Printed(), Radius: 2, Shape: draw.CircleGlyph{}}, part[0])
		}
	}
}

func (c curve) Thumbnail(canvas *draw.Canvas) {
	middle := canvas.Center()
	if c.Stroke == chart.Points {
		canvas.DrawGlyph(c.glyph(), middle)
		return
	}
	canvas.StrokeLine2(c.line(), canvas.Min.X, middle.Y, canvas.Max.X, middle.Y)
}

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

// patch is a level of a heat map in a legend.
type patch int

func (p patch) Thumbnail(canvas *draw.Canvas) {
	canvas.SetColor(heatColour(int(p)))
	canvas.Fill(canvas.Path())
}
