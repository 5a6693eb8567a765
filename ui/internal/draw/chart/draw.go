package chart

import (
	"strconv"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Draw draws the chart in a box that fills the area.
func (c Chart) Draw(s *screen.Screen, area screen.Rect) []Placement {
	return DrawRow(s, area, []Chart{c}, 0)
}

// DrawRow draws charts side by side in one box, with one vertical axis that holds them all
// and one legend. If they do not all fit, it shows those around the focus.
func DrawRow(s *screen.Screen, area screen.Rect, charts []Chart, focus int) []Placement {
	inner := s.Box(area, "")
	if inner.W < 8 || inner.H < 2 || len(charts) == 0 {
		return nil
	}
	const roomyWidth, roomyHeight = 80, 24
	if brief := charts[0].Brief; brief != nil && (inner.W < roomyWidth || inner.H < roomyHeight) {
		charts = []Chart{*brief}
	}
	narrowest := 13
	for _, c := range charts {
		narrowest = max(narrowest, min(18, s.Width(c.Title)+2), min(26, 7*c.curves()))
	}
	fit := max(1, min(len(charts), (inner.W-4)/narrowest))
	top, bottom := area.Row(0).Inset(1, 0), area.Row(area.H-1).Inset(1, 0)
	if hidden := len(charts) - fit; hidden > 0 {
		bottom = s.Text(bottom, " m shows "+strconv.Itoa(hidden)+" more ", theme.Muted)
	}
	charts = charts[screen.Window(len(charts), fit, focus):][:fit]
	var besideTitle screen.Rect
	if fit == 1 {
		besideTitle = s.Text(top, " "+charts[0].Title+" ", theme.Title)
	}

	row := layOutRow(s, inner, charts)
	if len(row.canvases) == 0 {
		return nil
	}
	if charts[0].Aspect != Unrelated {
		bottom = row.canvases[0].nameHorizontalAxis(bottom)
	}
	// If the legend does not fit in the borders, it takes rows from the charts.
	legendRows := []screen.Rect{besideTitle, bottom}
	if extra := min(inner.H/3, row.legend.rowsBeyond(s, legendRows, inner)); extra > 0 {
		under, above := inner.Bottom(extra)
		row = layOutRow(s, above, charts)
		legendRows = legendRows[:1]
		for i := range extra {
			legendRows = append(legendRows, under.Row(i))
		}
		legendRows = append(legendRows, bottom)
	}
	row.legend.draw(s, legendRows...)

	var placements []Placement
	for i, c := range row.canvases {
		if fit > 1 {
			s.Text(screen.Rect{X: c.Area.X - 1, Y: area.Y, W: c.Area.W + 2, H: 1}, " "+c.Chart.Title+" ", theme.Title)
		}
		if i == 0 {
			c.labelRows(inner.X)
			corner := screen.Rect{X: inner.X, Y: c.Area.Y + c.Area.H, W: c.Area.X - 1 - inner.X, H: 1}
			s.Text(corner, c.Chart.cornerLabel(), theme.Muted)
		}
		c.drawAxis()
		c.labelColumns()
		c.show()
		placements = append(placements, c.Placement)
	}
	return placements
}

// cornerLabel returns what is written to the left of the horizontal ticks. A chart of a plane has room for a longer
// name below them.
func (c Chart) cornerLabel() string {
	if c.Aspect != Unrelated {
		return ""
	}
	return c.X.Label
}

// nameHorizontalAxis writes the name of a plane's horizontal axis in the middle of the border below it, and returns
// the rest of the border.
func (c *canvas) nameHorizontalAxis(border screen.Rect) screen.Rect {
	name := " " + c.Chart.X.Label + " "
	before, rest := border.Left((border.W - c.screen.Width(name)) / 2)
	if note := " " + StretchNote(c.Stretch()) + " "; c.Chart.Aspect == Stretched && len(note) < before.W {
		c.screen.Text(before, note, theme.Muted)
	}
	return c.screen.Text(rest, name, theme.Muted)
}

// curves counts the series that are not backdrop.
func (c Chart) curves() int {
	count := 0
	for _, series := range c.Series {
		if !series.Backdrop() {
			count++
		}
	}
	return count
}

// chartRow is charts side by side, ready to be shown.
type chartRow struct {
	canvases []*canvas
	legend   legend
}

// layOutRow leaves the area's last row and first columns for the labels of the axes.
func layOutRow(s *screen.Screen, area screen.Rect, charts []Chart) chartRow {
	area.H--
	up := charts[0].Y
	for _, c := range charts {
		up.Min, up.Max = min(up.Min, c.Y.Min), max(up.Max, c.Y.Max)
	}
	y := up.fitRows(area.H)
	margin := func() int { return max(widest(y.ticks), s.Width(charts[0].cornerLabel())) }
	if charts[0].Aspect == OneScale {
		// Leave two columns for the labels to gain a sign and a digit, and two for each chart's axis and gap.
		columns := (area.W-margin()-2)/len(charts) - 2
		perRow := cellAspect * (charts[0].X.Max - charts[0].X.Min) / float64(max(1, columns-1))
		y = up.Widened(perRow * (float64(area.H-1) + 2*overhang)).fitRows(area.H)
	}
	_, plots := area.Left(margin())
	var row chartRow
	for i, c := range charts {
		_, data := plots.Column(i, len(charts)).Left(1)
		if i < len(charts)-1 {
			data.W--
		}
		if data.W < 2 {
			return chartRow{}
		}
		p := Placement{Chart: c, Area: data, y: y}
		if c.Aspect == OneScale {
			p.x = c.X.matchColumns(data.W, y)
		} else {
			p.x = c.X.fitColumns(data.W)
		}
		row.canvases = append(row.canvases, newCanvas(s, p))
	}
	row.legend = nameAll(s, row.canvases)
	return row
}

// drawAxis draws the vertical axis, in the column before the data.
func (c *canvas) drawAxis() {
	axis := screen.Rect{X: c.Area.X - 1, Y: c.Area.Y, W: 1, H: c.Area.H}
	c.screen.Fill(axis, '│', theme.Border)
	for _, tick := range c.y.ticks {
		c.screen.Fill(axis.Row(c.y.nearestCell(tick.Value)), '┤', theme.Border)
	}
}

// labelRows writes the vertical axis's labels, between a column and the axis.
func (c *canvas) labelRows(left int) {
	margin := screen.Rect{X: left, Y: c.Area.Y, W: c.Area.X - 1 - left, H: c.Area.H}
	for _, tick := range c.y.ticks {
		c.screen.Right(margin.Row(c.y.nearestCell(tick.Value)), screen.Span{Text: tick.Label, Role: theme.Muted})
	}
}

// labelColumns writes the horizontal axis's labels, in the row below the data.
func (c *canvas) labelColumns() {
	c.x.label(c.screen, screen.Rect{X: c.Area.X, Y: c.Area.Y + c.Area.H, W: c.Area.W, H: 1})
}

// label writes the ticks' labels along a row of the scale's columns.
func (s *scale) label(sc *screen.Screen, row screen.Rect) {
	free := 0
	for _, tick := range s.ticks {
		width := len(tick.Label)
		at := max(0, min(s.nearestCell(tick.Value)-(width-1)/2, row.W-width))
		if at >= free && width <= row.W {
			_, from := row.Left(at)
			sc.Text(from, tick.Label, theme.Muted)
			free = at + width + 1
		}
	}
}
