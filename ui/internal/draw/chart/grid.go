package chart

import (
	"image"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// The least room in which a small multiple can be read, with its axis and the row below it.
const leastColumns, leastRows = 12, 4

// GridRows returns how many rows of small multiples fit in a height.
func GridRows(height int) int { return max(1, (height-1)/leastRows) }

// DrawGrid draws small multiples under the heads of their columns and beside those of their
// rows. The charts of a row share its first one's vertical axis, and each has its title
// in a free corner. If the rows do not all fit, it shows those around the focus, and if the
// columns do not, the last.
func DrawGrid(s *screen.Screen, area screen.Rect, rows [][]Chart, focus int) []Placement {
	if len(rows) == 0 || len(rows[0]) == 0 || area.H < 1+leastRows {
		return nil
	}
	fit := min(len(rows), GridRows(area.H))
	hidden := len(rows) - fit
	rows = rows[screen.Window(len(rows), fit, focus):][:fit]

	heads, body := area.Top(1)
	height := body.H / fit
	var scales []scale
	headWidth, tickWidth := 0, 0
	for _, row := range rows {
		y := row[0].Y.fitRows(height - 1)
		scales = append(scales, y)
		tickWidth = max(tickWidth, widest(y.ticks))
		for word := range strings.FieldsSeq(row[0].Row.Text) {
			headWidth = max(headWidth, min(s.Width(word), area.W/4))
		}
	}
	_, plots := body.Left(headWidth + 1 + tickWidth)
	columns := min(len(rows[0]), plots.W/leastColumns)
	if columns == 0 {
		return nil
	}
	width := plots.W / columns

	var placements []Placement
	for i, row := range rows {
		top := body.Y + i*height
		drawRowHead(s, screen.Rect{X: area.X, Y: top, W: headWidth, H: height - 1}, row[0].Row)
		for j, c := range row[len(row)-columns:] {
			data := screen.Rect{X: plots.X + j*width + 1, Y: top, W: width - 2, H: height - 1}
			cv := newCanvas(s, Placement{Chart: c, Area: data, x: c.X.fitColumns(data.W), y: scales[i]})
			cv.writeTitle()
			cv.nameWhatFits()
			cv.drawAxis()
			cv.show()
			if j == 0 {
				cv.labelRows(area.X + headWidth)
			}
			if i == 0 {
				centre(s, screen.Rect{X: data.X, Y: heads.Y, W: data.W, H: 1}, c.Column)
			}
			if i == fit-1 {
				cv.labelColumns()
			}
			placements = append(placements, cv.Placement)
		}
	}
	margin, _ := body.Row(fit*height - 1).Left(headWidth + tickWidth)
	s.Right(margin, screen.Span{Text: rows[0][0].X.Label, Role: theme.Muted})
	if hidden > 0 {
		corner, _ := heads.Left(plots.X - area.X + 2)
		s.Text(corner, "m: "+strconv.Itoa(hidden)+" more", theme.Muted)
	}
	return placements
}

func drawRowHead(s *screen.Screen, area screen.Rect, head Head) {
	_, middle := area.Top((area.H - len(s.Wrap(head.Text, area.W))) / 2)
	s.Paragraph(middle, head.Text, head.Role)
}

func centre(s *screen.Screen, row screen.Rect, head Head) {
	_, middle := row.Left((row.W - s.Width(head.Text)) / 2)
	s.Text(middle, head.Text, head.Role)
}

// writeTitle writes the chart's title in the first corner where it hides least.
func (c *canvas) writeTitle() {
	width := c.screen.Width(c.Chart.Title)
	right, bottom := max(0, c.Area.W-width), c.Area.H-1
	corners := [...]image.Point{{min(1, right), 0}, {right, 0}, {right, bottom}, {0, bottom}, {0, 1}, {right, bottom - 1}}
	best, leastHidden := corners[0], width+1
	for _, corner := range corners {
		hidden := 0
		for x := corner.X; x < min(corner.X+width, c.Area.W); x++ {
			if c.at(image.Pt(x, corner.Y)).layer > guideLayer {
				hidden++
			}
		}
		if hidden < leastHidden {
			best, leastHidden = corner, hidden
		}
	}
	c.write(best, screen.Span{Text: c.Chart.Title})
}

// nameWhatFits names the curves that have room. A small multiple has no legend.
func (c *canvas) nameWhatFits() {
	for _, series := range Named(c.Chart) {
		nameOnAll([]*canvas{c}, series)
	}
}
