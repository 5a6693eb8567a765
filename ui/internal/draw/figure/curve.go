package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

// curve is a series on the page.
type curve struct {
	chart.Series
	lines  [][]vg.Point
	marks  []vg.Point // its points, or those that no line reaches
	head   []vg.Point // of its arrow
	dashes []vg.Length
}

// trace places a series on the page. It breaks the line at values that the axes cannot show, which gonum's own
// line would refuse.
func (p *panel) trace(s chart.Series) curve {
	parts := [][]vg.Point{nil}
	for i := range s.X {
		at, shown := p.place(s.X[i], s.Y[i])
		if !shown || s.Stroke == chart.Points {
			parts = append(parts, nil)
		}
		if shown {
			parts[len(parts)-1] = append(parts[len(parts)-1], at)
		}
	}
	c := curve{Series: s}
	for _, part := range parts {
		if len(part) == 1 && p.holds(part[0]) {
			c.marks = append(c.marks, part[0])
		}
		if len(part) > 1 {
			c.lines = append(c.lines, p.data.ClipLinesXY(part)...)
		}
	}
	last := parts[len(parts)-1]
	if s.Arrow && len(last) > 1 && p.holds(last[len(last)-1]) {
		c.head = arrowhead(last[len(last)-2], last[len(last)-1])
	}
	if s.Stroke == chart.Guide {
		c.dashes = []vg.Length{4, 4}
	}
	return c
}

// arrowhead returns a triangle at the tip of a segment. It is never longer than the segment.
func arrowhead(tail, tip vg.Point) []vg.Point {
	back := tail.Sub(tip)
	length := math.Hypot(float64(back.X), float64(back.Y))
	if length == 0 {
		return nil
	}
	back = back.Scale(vg.Length(min(0.6, 13/length)))
	aside := vg.Point{X: -back.Y, Y: back.X}.Scale(0.4)
	return []vg.Point{tip, tip.Add(back).Add(aside), tip.Add(back).Sub(aside)}
}

// nthDashes tells the curves of a legend apart without their colours.
func nthDashes(i int) []vg.Length {
	dashes := [...][]vg.Length{nil, {8, 4}, {9, 3, 2, 3}, {4, 2}, {14, 3}, {9, 3, 2, 3, 2, 3}}
	return dashes[i%len(dashes)]
}

func (c curve) line() draw.LineStyle {
	style := draw.LineStyle{Color: c.Role.Printed(), Width: 2, Dashes: c.dashes}
	switch {
	case c.Stroke == chart.Bold:
		style.Width = 2.6
	case c.Stroke == chart.Guide, c.Stroke == chart.Dotted, c.Role == theme.Ghost:
		style.Width = 1.1
	}
	return style
}

func (c curve) glyph() draw.GlyphStyle {
	style := draw.GlyphStyle{Color: c.Role.Printed(), Radius: 4.5, Shape: draw.CircleGlyph{}}
	switch {
	case c.Stroke != chart.Points:
		style.Radius = 2
	case c.Mark == '×', c.Mark == 'x':
		style.Radius, style.Shape = 3, draw.CrossGlyph{}
	case c.Mark == '+':
		style.Shape = draw.PlusGlyph{}
	case c.Mark == '▲':
		style.Shape = draw.PyramidGlyph{}
	case c.Mark == '▼':
		style.Radius, style.Shape = 6, polygon{{X: -0.87, Y: 0.5}, {X: 0.87, Y: 0.5}, {Y: -1}}
	case c.Mark == '★':
		style.Radius, style.Shape = 7, draw.RingGlyph{}
	case c.Mark == '○', c.Mark == 'o':
		style.Shape = draw.RingGlyph{}
	case c.Mark == '◆', c.Mark == '┃':
		style.Radius, style.Shape = 6, polygon{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	case c.Mark == '·', c.Mark == '.':
		style.Radius = 2
	}
	return style
}

// polygon is a mark's corners, for a radius of 1.
type polygon []vg.Point

// DrawGlyph implements draw.GlyphDrawer.
func (p polygon) DrawGlyph(canvas *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var corners []vg.Point
	for _, corner := range p {
		corners = append(corners, at.Add(corner.Scale(style.Radius)))
	}
	canvas.FillPolygon(style.Color, corners)
}

func (c curve) draw(canvas draw.Canvas) {
	canvas.StrokeLines(c.line(), c.lines...)
	canvas.FillPolygon(c.Role.Printed(), c.head)
	for _, at := range c.marks {
		canvas.DrawGlyphNoClip(c.glyph(), at)
	}
}

// Thumbnail implements plot.Thumbnailer.
func (c curve) Thumbnail(canvas *draw.Canvas) {
	middle := canvas.Center()
	if c.Stroke == chart.Points {
		canvas.DrawGlyph(c.glyph(), middle)
		return
	}
	canvas.StrokeLine2(c.line(), canvas.Min.X, middle.Y, canvas.Max.X, middle.Y)
}
