package figure

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/ui/internal/draw/chart"
)

// panel is a chart laid out on its part of the page.
type panel struct {
	chart.Chart
	plot       *plot.Plot
	tile, data draw.Canvas

	curves  []curve
	shapes  [][]vg.Point // of the regions
	notes   []note
	unnamed []entry
}

func newPanel(c chart.Chart, tile draw.Canvas) *panel {
	p := &panel{Chart: c, plot: plot.New(), tile: tile}
	p.plot.BackgroundColor = nil
	p.plot.Title.TextStyle.Font = shrunk(lettering(15), c.Title+"\n"+c.Detail, tile.Size().X).Font
	p.plot.Title.Text, p.plot.Title.Padding = strings.TrimSpace(c.Title+"\n"+c.Detail), 6
	if c.Heat != nil {
		p.plot.Add(heatMap{c.Heat})
	} else {
		grid := plotter.NewGrid()
		grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 232}, color.Gray{Y: 232}
		p.plot.Add(grid)
		// A curve along the edge should not be half hidden.
		if !c.Y.Log {
			p.Y = c.Y.Widened((c.Y.Max - c.Y.Min) * 1.08)
		}
	}
	p.setAxes()
	switch c.Aspect {
	case chart.OneScale:
		// Wider axes have other labels, and those move the data a little.
		for range 3 {
			stretch := p.stretch()
			p.X, p.Y = p.X.Widened((p.X.Max-p.X.Min)/stretch), p.Y.Widened((p.Y.Max-p.Y.Min)*stretch)
			p.setAxes()
		}
	case chart.Stretched:
		p.plot.Title.Text += " (" + chart.StretchNote(p.stretch()) + ")"
	}

	for _, region := range c.Regions {
		p.shapes = append(p.shapes, p.data.ClipPolygonXY(p.corners(region)))
	}
	for _, series := range c.Series {
		p.curves = append(p.curves, p.trace(series))
	}
	p.nameAll()
	return p
}

func (p *panel) setAxes() {
	setAxis(&p.plot.X, p.X, int(p.tile.Size().X/8))
	setAxis(&p.plot.Y, p.Y, int(p.tile.Size().Y/4))
	p.data = p.plot.DataCanvas(p.tile)
}

// setAxis gives the axis the ticks that would fit so many columns of text.
func setAxis(axis *plot.Axis, from chart.Axis, columns int) {
	axis.Min, axis.Max, axis.Label.Text = from.Min, from.Max, from.Label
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

// stretch returns how many times longer a unit is up than across.
func (p *panel) stretch() float64 {
	size := p.data.Size()
	return float64(size.Y/size.X) * (p.X.Max - p.X.Min) / (p.Y.Max - p.Y.Min)
}

// place returns where a datum lies, if the axes can show it.
func (p *panel) place(x, y float64) (at vg.Point, shown bool) {
	sum := p.X.Position(x) + p.Y.Position(y)
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return vg.Point{}, false
	}
	return vg.Point{X: p.data.X(p.plot.X.Norm(x)), Y: p.data.Y(p.plot.Y.Norm(y))}, true
}

// holds reports whether a point is on the chart, or on its edge but for rounding.
func (p *panel) holds(at vg.Point) bool {
	roomy := draw.Crop(p.data, -1, 1, -1, 1)
	return roomy.Contains(at)
}

func (p *panel) corners(r chart.Region) []vg.Point {
	var corners []vg.Point
	for i := range r.X {
		if at, shown := p.place(r.X[i], r.Y[i]); shown {
			corners = append(corners, at)
		}
	}
	return corners
}

func (p *panel) draw() {
	p.plot.Draw(p.tile)
	for i, shape := range p.shapes {
		p.data.FillPolygon(tint(p.Regions[i]), shape)
	}
	for _, c := range p.curves {
		c.draw(p.data)
	}
	for _, n := range p.notes {
		p.data.FillText(n.style, n.box.Min.Add(n.box.Max).Scale(0.5), n.words)
	}
}

// tint returns a region's colour, through which the grid shows.
func tint(r chart.Region) color.Color {
	red, green, blue, _ := r.Role.Printed().RGBA()
	tint := color.NRGBA{R: uint8(red >> 8), G: uint8(green >> 8), B: uint8(blue >> 8), A: 48}
	if r.Dense {
		tint.A = 80
	}
	return tint
}
