package editor

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// place is a line and a column, from 1. The zero place is nowhere.
type place struct{ line, column int }

// textArea is the text and its cursor. The text area of bubbles does the editing, but not the drawing.
type textArea struct {
	area textarea.Model
	// colourless means that there is no reverse video either, so the cursor must be a glyph.
	colourless bool
}

// newTextArea returns a text of at most so many characters, with its cursor at the end of the last line's code.
func newTextArea(text string, longest int) *textArea {
	area := textarea.New()
	area.CharLimit = longest
	area.MaxWidth = 0
	area.SetWidth(4 * longest) // so that no line wraps
	area.Cursor.SetMode(cursor.CursorStatic)
	// That key runs a program to read the clipboard, which over SSH would be the server's.
	area.KeyMap.Paste.SetEnabled(false)
	// It would search for ever before the first word.
	area.KeyMap.WordBackward.SetEnabled(false)
	area.KeyMap.InsertNewline.SetKeys("enter", "ctrl+j")
	area.Focus()
	area.SetValue(text)
	code := withoutComment(text[strings.LastIndex(text, "\n")+1:])
	area.SetCursor(len([]rune(strings.TrimRight(code, " "))))
	return &textArea{area: area}
}

// value returns all that has been typed.
func (m *textArea) value() string { return m.area.Value() }

// update passes on a key, or a paste.
func (m *textArea) update(key tea.KeyMsg) {
	key.Runes = []rune(strings.ReplaceAll(string(key.Runes), "\r\n", "\n"))
	m.area, _ = m.area.Update(key)
}

// height is the number of rows that show every line, with the box.
func (m *textArea) height() int { return m.area.LineCount() + 2 }

// draw shows the lines around the cursor, by number.
func (m *textArea) draw(s *screen.Screen, area screen.Rect, title string, mistake place) {
	inner := s.Box(area, title)
	lines := strings.Split(m.value(), "\n")
	first := screen.Window(len(lines), inner.H, m.area.Line())
	digits := len(strconv.Itoa(len(lines)))
	for i := first; i < min(len(lines), first+inner.H); i++ {
		label := screen.Span{Text: " " + strconv.Itoa(i+1) + " ", Role: theme.Muted}
		l := line{text: []rune(plain.Line(lines[i])), cursor: -1, mistake: -1, colourless: m.colourless}
		if i+1 == mistake.line {
			label = screen.Span{Text: "×" + label.Text[1:], Role: theme.Bad}
			l.mistake = mistake.column - 1
		}
		if i == m.area.Line() {
			l.cursor = m.area.LineInfo().StartColumn + m.area.LineInfo().ColumnOffset
		}
		gutter, row := inner.Row(i - first).Left(digits + 3)
		s.Right(gutter, label)
		l.draw(s, row)
	}
}

// line is one line's characters, and the indices of the cursor and the mistake, or −1.
type line struct {
	text            []rune
	cursor, mistake int
	colourless      bool
}

func (l line) draw(s *screen.Screen, row screen.Rect) {
	comment := len([]rune(withoutComment(string(l.text))))
	first := max(0, l.cursor-row.W)
	for first < l.cursor && s.Width(string(l.text[first:l.cursor]))+2 > row.W {
		first++
	}
	for i, char := range append(l.text[first:], ' ') {
		role := theme.Text
		switch at := first + i; {
		case at == l.cursor && l.colourless:
			row = s.Text(row, "_", theme.Selected)
		case at == l.cursor:
			role = theme.Selected
		case at >= comment:
			role = theme.Muted
		case l.mistake >= 0 && at >= l.mistake:
			role = theme.Bad
		}
		row = s.Text(row, string(char), role)
	}
}

// withoutComment returns a line's code.
func withoutComment(line string) string {
	if at := strings.IndexAny(line, "#%"); at >= 0 {
		return line[:at]
	}
	return line
}
