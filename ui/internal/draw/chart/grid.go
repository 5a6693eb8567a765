package chart

import (
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// The least room in which a small multiple can be read, with its axis and its bars.
const leastColumns, leastRows = 12, 4

// GridHeight returns the height in which so many rows of small multiples read well.
func GridHeight(rows int) int { return 2 + 6*rows }

// grid is small multiples that all fit their area.
type grid struct {
	screen *screen.Screen
	rows   [][]Chart
	area   screen.Rect // without the heads of the columns, or the labels beneath them

	pitch     int // from the top of one row to that of the next
	height    int // of a row, with its title and its bars
	headWidth int
	titleRows int    // 1 if the titles are above the charts, and 0 if they are in a corner
	corner    corner // the same in every chart
	key       []screen.Span
	canvases  [][]*canvas
}

// DrawGrid draws small multiples, with a head above each column and beside each row. The charts
// of a row share the vertical axis of its first chart. If the rows do not all fit, it shows those
// around the focus. If the columns do not all fit, it shows the last ones.
func DrawGrid(s *screen.Screen, area screen.Rect, rows [][]Chart, focus int) []Placement {
	fit := min(len(rows), (area.H-2)/leastRows)
	if fit < 1 || len(rows[0]) == 0 {
		return nil
	}
	g := grid{screen: s, rows: rows[screen.Window(len(rows), fit, focus):][:fit], area: area.Inset(0, 1)}
	g.key = g.keyFor(len(rows) - fit)
	for _, row := range g.rows {
		if whole := s.Width(row[0].Row.Text); whole <= area.W/8 {
			g.headWidth = max(g.headWidth, whole)
		}
		for word := range strings.FieldsSeq(row[0].Row.Text) {
			g.headWidth = max(g.headWidth, min(s.Width(word), area.W/4))
		}
	}
	// Put a blank line between the rows if there is one to spare, or if the rows are tall.
	g.pitch = g.area.H / fit
	g.height = g.pitch
	if spaced := (g.area.H + 1) / fit; spaced > g.pitch || spaced > 7 {
		g.pitch, g.height = spaced, spaced-1
	}
	g.layOut()
	if corner, hidden := g.clearestCorner(); hidden > 1 && g.height > leastRows {
		g.titleRows = 1
		g.layOut()
	} else {
		g.corner = corner
	}
	if len(g.canvases[0]) == 0 {
		return nil
	}

	var placements []Placement
	for _, row := range g.canvases {
		g.drawMargin(row[0])
		for _, c := range row {
			g.drawChart(c)
			placements = append(placements, c.Placement)
		}
	}
	under := g.area.Y + (fit-1)*g.pitch + g.height
	for j, c := range g.canvases[0] {
		centre(s, screen.Rect{X: c.Area.X, Y: area.Y, W: c.Area.W, H: 1}, c.Chart.Column)
		g.canvases[fit-1][j].x.label(s, screen.Rect{X: c.Area.X, Y: under, W: c.Area.W, H: 1})
	}
	margin := screen.Rect{X: area.X, Y: under, W: placements[0].Area.X - 1 - area.X, H: 1}
	s.Right(s.Spans(margin, g.key...), screen.Span{Text: rows[0][0].X.Label, Role: theme.Muted})
	corner := screen.Rect{X: area.X, Y: area.Y, W: margin.W + 1 + (placements[0].Area.W-8)/2, H: 1}
	s.Text(corner, rows[0][0].Y.Label, theme.Muted)
	return placements
}

// keyFor returns the words beside the horizontal labels. They say how many rows are out of sight or, if none are,
// they name the backdrop that the charts share.
func (g *grid) keyFor(hidden int) (key []screen.Span) {
	for _, series := range Named(g.rows[0][0]) {
		if series.Backdrop() && series.Stroke != Guide {
			key = []screen.Span{{Text: series.swatch(g.screen), Role: series.Role}, {Text: " " + series.Name}}
		}
	}
	if hidden > 0 {
		key = []screen.Span{{Text: "m: " + strconv.Itoa(hidden) + " more", Role: theme.Muted}}
	}
	return key
}

// layOut draws each chart on its canvas.
func (g *grid) layOut() {
	dataHeight := g.height - 1 - g.titleRows
	scales := make([]scale, len(g.rows))
	margin := g.screen.SpansWidth(g.key...) + 1 + g.screen.Width(g.rows[0][0].X.Label)
	for i, row := range g.rows {
		scales[i] = row[0].Y.fitRows(dataHeight)
		margin = max(margin, g.headWidth+1+widest(scales[i].ticks))
	}
	_, plots := g.area.Left(margin)
	columns := min(len(g.rows[0]), plots.W/leastColumns)
	width := plots.W / max(1, columns)
	g.canvases = make([][]*canvas, len(g.rows))
	var across scale
	for i, row := range g.rows {
		for j, c := range row[len(row)-columns:] {
			data := screen.Rect{X: plots.X + j*width + 1, Y: plots.Y + i*g.pitch + g.titleRows, W: width - 2, H: dataHeight}
			if across.axis != c.X || across.perCell == 0 {
				across = c.X.fitColumns(data.W)
			}
			cv := newCanvas(g.screen, Placement{Chart: c, Area: data, x: across, y: scales[i]})
			g.canvases[i] = append(g.canvases[i], cv)
		}
	}
}

// drawMargin writes what is to the left of a row's first chart.
func (g *grid) drawMargin(first *canvas) {
	head := first.Chart.Row
	beside := screen.Rect{X: g.area.X, Y: first.Area.Y, W: g.headWidth, H: first.Area.H}
	_, middle := beside.Top((beside.H - len(g.screen.Wrap(head.Text, beside.W))) / 2)
	g.screen.Paragraph(middle, head.Text, head.Role)
	first.labelRows(g.area.X + g.headWidth)
	if bars := first.Chart.Bars; bars != nil {
		row := screen.Rect{X: g.area.X, Y: beside.Y + beside.H, W: first.Area.X - 1 - g.area.X, H: 1}
		g.screen.Right(row, screen.Span{Text: bars.Name, Role: theme.Muted})
	}
}

func (g *grid) drawChart(c *canvas) {
	if g.titleRows == 0 {
		for line, words := range c.Chart.cornerLines() {
			c.write(g.corner.start(c, line, words), words)
		}
	}
	c.drawAxis()
	c.show()
	if c.Chart.Bars != nil {
		c.drawBars(c.Chart.Bars)
	}
	if g.titleRows > 0 {
		above := screen.Rect{X: c.Area.X, Y: c.Area.Y - 1, W: c.Area.W + 1, H: 1}
		g.screen.Spans(above, c.Chart.titleSpans(g.screen, above.W)...)
	}
}

func centre(s *screen.Screen, row screen.Rect, head Head) {
	_, middle := row.Left((row.W - s.Width(head.Text)) / 2)
	s.Text(middle, head.Text, head.Role)
}

func (c Chart) badge() screen.Span { return screen.Span{Text: c.Badge, Role: theme.Selected} }

// titleSpans returns the title and the badge, which shrinks to a star if it must.
func (c Chart) titleSpans(s *screen.Screen, width int) []screen.Span {
	if c.Badge == "" {
		return []screen.Span{{Text: c.Title}}
	}
	spans := []screen.Span{{Text: c.Title + " "}, c.badge()}
	if s.SpansWidth(spans...) > width {
		spans[1].Text = "*"
	}
	return spans
}

// cornerLines returns the title, and then the badge if there is one.
func (c Chart) cornerLines() []screen.Span {
	if c.Badge == "" {
		return []screen.Span{{Text: c.Title}}
	}
	return []screen.Span{{Text: c.Title}, c.badge()}
}

// corner is a place for a small multiple's title and badge.
type corner struct {
	right, bottom bool
	indent        int
}

// start returns the cell at which a line of words starts. The lines count from the corner inwards.
func (at corner) start(c *canvas, line int, words screen.Span) image.Point {
	spare := max(0, c.Area.W-c.screen.Width(words.Text))
	start := image.Pt(min(at.indent, spare), line)
	if at.right {
		start.X = spare
	}
	if at.bottom {
		start.Y = c.Area.H - 1 - line
	}
	return start
}

// hides returns how many cells of curves and shading a chart's title and badge would cover in the corner.
func (at corner) hides(c *canvas) (cells int) {
	for line, words := range c.Chart.cornerLines() {
		start := at.start(c, line, words)
		for x := start.X; x < min(start.X+c.screen.Width(words.Text), c.Area.W); x++ {
			if c.at(image.Pt(x, start.Y)).layer > guideLayer {
				cells++
			}
		}
	}
	return cells
}

// clearestCorner returns one corner for all the charts, so that the eye finds each title in the same place. It is
// the corner that hides least of any one chart, and hidden is how many cells that is.
func (g *grid) clearestCorner() (best corner, hidden int) {
	hidden = math.MaxInt
	canvases := slices.Concat(g.canvases...)
	for _, at := range []corner{{indent: 1}, {}, {right: true}, {right: true, bottom: true}, {bottom: true}} {
		most := 0
		for _, c := range canvases {
			most = max(most, at.hides(c))
		}
		if most < hidden {
			best, hidden = at, most
		}
	}
	return best, hidden
}
