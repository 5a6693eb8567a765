package chart

import (
	"math"
	"strconv"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Draw draws the chart in a box that fills the area.
func (c Chart) Draw(s *screen.Screen, area screen.Rect) { DrawRow(s, area, []Chart{c}, 0) }

// DrawRow draws charts that have the same vertical axis side by side in one box, with
// one legend. If they do not all fit, it shows those around the focus.
func DrawRow(s *screen.Screen, area screen.Rect, charts []Chart, focus int) {
	inner := s.Box(area, "")
	if inner.W < 8 || inner.H < 2 || len(charts) == 0 {
		return
	}
	narrowest := 13
	for _, c := range charts {
		narrowest = max(narrowest, min(15, s.Width(c.Title)+2))
	}
	fit := max(1, min(len(charts), (inner.W-4)/narrowest))
	first, hidden := screen.Window(len(charts), fit, focus), len(charts)-fit
	charts = charts[first:][:fit]

	top, bottom := area.Row(0).Inset(1, 0), area.Row(area.H-1).Inset(1, 0)
	if hidden > 0 {
		bottom = s.Text(bottom, " m shows "+strconv.Itoa(hidden)+" more ", theme.Muted)
	}
	var besideTitle screen.Rect
	if fit == 1 {
		besideTitle = s.Text(top, " "+charts[0].Title+" ", theme.Title)
	}
	inner = drawLegend(s, charts, besideTitle, bottom, inner)

	scale := charts[0].Y.ladder(inner.H - 1)
	margin, plots := inner.Left(max(widest(scale.ticks), s.Width(charts[0].X.Label)) + 1)
	labels, _ := margin.Left(margin.W - 1)
	s.Text(labels.Row(labels.H-1), charts[0].X.Label, theme.Muted)
	for _, tick := range scale.ticks {
		s.Right(labels.Row(scale.tickRow(charts[0].Y, tick)), screen.Span{Text: tick.Label, Role: theme.Muted})
	}
	plots.X, plots.W = plots.X-1, plots.W+1
	for i, c := range charts {
		facet := plots.Column(i, fit)
		if fit > 1 {
			s.Text(screen.Rect{X: facet.X, Y: area.Y, W: facet.W, H: 1}, " "+c.Title+" ", theme.Title)
		}
		if i < fit-1 {
			facet.W--
		}
		c.drawPlot(s, facet, scale)
	}
}

func (l ladder) tickRow(a Axis, tick Tick) int { return int(math.Round(l.row(a.Position(tick.Value)))) }

// drawPlot draws the vertical axis in the area's first column, the horizontal one's
// labels in its last row, and the data in the rest.
func (c Chart) drawPlot(s *screen.Screen, area screen.Rect, scale ladder) {
	axis, rest := area.Left(1)
	under, plot := rest.Bottom(1)
	if plot.W < 2 {
		return
	}
	axis.H--
	s.Fill(axis, '│', theme.Border)
	for _, tick := range scale.ticks {
		s.Fill(axis.Row(scale.tickRow(c.Y, tick)), '┤', theme.Border)
	}
	DrawTicks(s, under, c.X)
	f := field{screen: s, area: plot, x: c.X, y: c.Y, scale: scale, curves: make([]uint8, plot.W*plot.H)}
	if c.Heat != nil {
		f.drawHeat(c.Heat)
	}
	for _, series := range c.Series {
		f.drawCurve(series)
	}
	for i, series := range c.Series {
		f.drawMarks(series, i)
	}
}

// Column returns the column, among so many, in which v lies.
func (a Axis) Column(v float64, columns int) int {
	return int(math.Round(a.fraction(v)*float64(2*columns-1))) / 2
}

// DrawTicks writes a horizontal axis's labels along a row.
func DrawTicks(s *screen.Screen, row screen.Rect, a Axis) {
	free := 0
	for _, tick := range a.Ticks(row.W) {
		width := len(tick.Label)
		at := max(0, min(a.Column(tick.Value, row.W)-width/2, row.W-width))
		if at >= free && width <= row.W {
			_, from := row.Left(at)
			s.Text(from, tick.Label, theme.Muted)
			free = at + width + 1
		}
	}
}
