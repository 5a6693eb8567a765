package table

import (
	"slices"
	"strconv"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Height returns the number of rows that the table needs on the screen.
func (t Table) Height() int { return len(t.Rows) + 2 }

// Draw draws the table in a box, with its titles in the top border and a note in the
// bottom one. If the rows do not all fit, it shows those around the focus.
func (t Table) Draw(s *screen.Screen, area screen.Rect, focus int, note string) {
	inner := s.Box(area, "").Inset(1, 0)
	if inner.H == 0 {
		return
	}
	columns, spare := t.fitColumns(s, inner.W)
	first := screen.Window(len(t.Rows), inner.H, focus)
	rest := inner
	for n, column := range columns {
		var cells screen.Rect
		cells, rest = rest.Left(column.width)
		gap := spare / max(1, len(columns)-1-n)
		_, rest = rest.Left(gap)
		spare -= gap
		write := func(row screen.Rect, text string, role theme.Role) {
			if t.Columns[column.index].Format == nil {
				s.Text(row, text, role)
			} else {
				s.Right(row, screen.Span{Text: text, Role: role})
			}
		}
		border := screen.Rect{X: cells.X - 1, Y: area.Y, W: cells.W + 2, H: min(1, cells.W)}
		write(border, " "+column.texts[0]+" ", theme.Title)
		for i, row := range t.Rows[first:min(first+inner.H, len(t.Rows))] {
			role := theme.Text
			if row[column.index].Leader {
				role = theme.Good
			}
			write(cells.Row(i), column.texts[1+first+i], role)
		}
	}
	bottom := area.Row(area.H-1).Inset(1, 0)
	if hidden := len(t.Rows) - inner.H; hidden > 0 {
		bottom = s.Text(bottom, " m shows "+strconv.Itoa(hidden)+" more ", theme.Muted)
	}
	if note != "" && s.Width(note)+2 <= bottom.W {
		s.Right(bottom, screen.Span{Text: " " + note + " ", Role: theme.Muted})
	}
}

// drawnColumn is a column's title and cells as text.
type drawnColumn struct {
	index, width int
	texts        []string
}

// fitColumns returns the columns that fit in a width, and the room that is left for the gaps between them. It
// drops extra columns first. If that is not enough, it shortens the first column.
func (t Table) fitColumns(s *screen.Screen, width int) (columns []drawnColumn, spare int) {
	spare = width
	for _, i := range t.shown() {
		texts, widest := t.layout(i, s.Width)
		columns = append(columns, drawnColumn{i, widest, texts})
		spare -= widest
	}
	byExtra := func(a, b drawnColumn) int { return t.Columns[a.index].Extra - t.Columns[b.index].Extra }
	for spare < len(columns)-1 {
		least := slices.MaxFunc(columns, byExtra)
		if t.Columns[least.index].Extra == 0 {
			gaps := len(columns) - 1
			columns[0].width = max(4, columns[0].width+spare-gaps)
			return columns, gaps
		}
		columns = slices.DeleteFunc(columns, func(c drawnColumn) bool { return c.index == least.index })
		spare += least.width
	}
	return columns, spare
}
