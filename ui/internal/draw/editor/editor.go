// Package editor is a few lines of text being typed, with a mark on a mistake.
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

// Place is a line and a column, from 1. The zero Place is nowhere.
type Place struct{ Line, Column int }

// Model is the text and its cursor. The text area only edits: it is drawn here, in the theme's roles.
type Model struct {
	area textarea.Model
	// Colourless means that there is no reverse video either, so the cursor must be a glyph.
	Colourless bool
}

// New returns an editor of at most so many characters, with its cursor at the end of the last line's code.
func New(text string, longest int) *Model {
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
	return &Model{area: area}
}

// Text returns all that has been typed.
func (m *Model) Text() string { return m.area.Value() }

// Type passes on a key, or a paste.
func (m *Model) Type(key tea.KeyMsg) {
	key.Runes = []rune(strings.ReplaceAll(string(key.Runes), "\r\n", "\n"))
	m.area, _ = m.area.Update(key)
}

// Height is the number of rows that show every line, with the box.
func (m *Model) Height() int { return m.area.LineCount() + 2 }

// Draw shows the lines around the cursor, by number.
func (m *Model) Draw(s *screen.Screen, area screen.Rect, title string, mistake Place) {
	inner := s.Box(area, title)
	lines := strings.Split(m.Text(), "\n")
	first := screen.Window(len(lines), inner.H, m.area.Line())
	digits := len(strconv.Itoa(len(lines)))
	for i := first; i < min(len(lines), first+inner.H); i++ {
		label := screen.Span{Text: " " + strconv.Itoa(i+1) + " ", Role: theme.Muted}
		l := line{text: []rune(plain.Line(lines[i])), cursor: -1, mistake: -1, colourless: m.Colourless}
		if i+1 == mistake.Line {
			label = screen.Span{Text: "×" + label.Text[1:], Role: theme.Bad}
			l.mistake = mistake.Column - 1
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
