package field

import (
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
)

// Draw shows the text in an area, and returns the index of the first line that it shows. It scrolls only as far as
// the cursor needs, so a click moves no text. If roleAt is not nil, it colours each character by its line and column.
func (m *Model) Draw(s *screen.Screen, area screen.Rect, roleAt func(line, column int) theme.Role) (top int) {
	m.area = area
	m.ruler = screen.Screen{ASCII: s.ASCII}
	lines := m.lines()
	cursorLine, cursorColumn := m.place()
	m.top = max(0, min(m.top, cursorLine, len(lines)-area.H), cursorLine-area.H+1)
	m.scrollSideways(lines[cursorLine], cursorColumn)
	for line := m.top; line < min(len(lines), m.top+area.H); line++ {
		row := area.Row(line - m.top)
		text := lines[line]
		text = append(text, ' ') // the cursor's cell at the end of the line
		for column := m.firstColumn(line); column < len(text) && m.width(text[column]) <= row.W; column++ {
			role := theme.Text
			switch {
			case m.selected, line == cursorLine && column == cursorColumn:
				role = theme.Selected
			case roleAt != nil:
				role = roleAt(line, column)
			}
			row = s.Text(row, glyph(text[column]), role)
		}
	}
	return m.top
}

// scrollSideways keeps the cursor inside the area, and shows a line whole if it fits.
func (m *Model) scrollSideways(line []rune, cursor int) {
	line = append(line, ' ')
	m.left = min(m.left, cursor, m.firstThatFits(line))
	m.left = max(m.left, min(cursor, m.firstThatFits(line[:cursor+1])))
}

// firstThatFits returns the index from which the rest of a text fits in the area.
func (m *Model) firstThatFits(text []rune) int {
	room := m.area.W
	for i := len(text) - 1; i >= 0; i-- {
		room -= m.width(text[i])
		if room < 0 {
			return i + 1
		}
	}
	return 0
}

// firstColumn returns the first character shown of a line. Only the cursor's line scrolls sideways.
func (m *Model) firstColumn(line int) int {
	if cursorLine, _ := m.place(); line == cursorLine {
		return m.left
	}
	return 0
}

// glyph gives a cell of its own to an accent that has not joined its letter, so that it can be seen and deleted.
func glyph(char rune) string {
	if unicode.In(char, unicode.Mn, unicode.Me) {
		return "◌" + string(char)
	}
	return string(char)
}

func (m *Model) width(char rune) int { return m.ruler.Width(glyph(char)) }

// Mouse places the cursor at a click. A click on a tab or a hint acts as usual, and no other event does anything.
func (m *Model) Mouse(event tea.MouseMsg, under component.Button, lab component.Lab) action.Action {
	switch {
	case !component.Clicked(event):
		return nil
	case component.OnTabOrHint(event, lab):
		return under.Action
	}
	m.Click(event)
	return action.Nothing
}

// Click puts the cursor at a click, if that is in one of the field's rows.
func (m *Model) Click(event tea.MouseMsg) {
	row := event.Y - m.area.Y
	if row < 0 || row >= m.area.H {
		return
	}
	lines := m.lines()
	line := min(m.top+row, len(lines)-1)
	column := min(m.firstColumn(line), len(lines[line]))
	m.left = column
	for x := m.area.X; column < len(lines[line]); column++ {
		x += m.width(lines[line][column])
		if x > event.X {
			break
		}
	}
	m.MoveTo(line, column)
}
