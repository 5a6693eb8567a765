package editor

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

const notation = " Use u, P_A( ), P_B( ) and dot(x, y). A line like m = 0.7 is a parameter. "

// Hints implements [component.Focus].
func (m *Model) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("esc", "done", action.Press{Type: tea.KeyEscape}),
		component.HintFor("tab", "examples", action.Press{Type: tea.KeyTab}),
		component.HintFor("enter", "new line", action.Press{Type: tea.KeyEnter}),
		component.HintFor("ctrl+u", "erase", action.Press{Type: tea.KeyCtrlU}),
		component.HintFor("ctrl+z", "undo", action.Press{Type: tea.KeyCtrlZ}),
		component.HintFor("ctrl+y", "redo", action.Press{Type: tea.KeyCtrlY}),
	}
}

// Draw takes the bottom of the body, and leaves the rest to the charts.
func (m *Model) Draw(f *component.Frame, body screen.Rect, lab component.Lab) component.Rest {
	lines := strings.Split(m.text.Value(), "\n")
	message, body := body.Bottom(component.MessageRows)
	box, body := body.Bottom(min(max(len(lines)+2, 5), max(4, body.H/2)))
	m.drawLines(f.Screen, f.Box(box, m.title), lines)
	f.Text(box.Row(box.H-1).Inset(2, 0), notation, theme.Muted)
	news := m.news(lab)
	f.Paragraph(message.Inset(1, 0), news.Text, news.Role)
	return component.Rest{Area: body, ChartsOnly: true}
}

// drawLines numbers the lines, greys their comments, and marks a mistake from its column on.
func (m *Model) drawLines(s *screen.Screen, area screen.Rect, lines []string) {
	mistake := cmp.Or(m.mistake, &scene.DraftError{})
	gutter, area := area.Left(len(strconv.Itoa(len(lines))) + 3)
	top := m.text.Draw(s, area, func(line, column int) theme.Role {
		switch {
		case column >= len([]rune(withoutComment(lines[line]))):
			return theme.Muted
		case line+1 == mistake.Line && column+1 >= mistake.Column:
			return theme.Bad
		}
		return theme.Text
	})
	for row := range min(area.H, len(lines)-top) {
		number := top + row + 1
		label := screen.Span{Text: fmt.Sprintf(" %d ", number), Role: theme.Muted}
		if number == mistake.Line {
			label = screen.Span{Text: fmt.Sprintf("×%d ", number), Role: theme.Bad}
		}
		s.Right(gutter.Row(row), label)
	}
}

// news returns the message below the lines: a notice, the mistake, or how the run ends.
func (m *Model) news(lab component.Lab) screen.Span {
	switch p := lab.Picture(); {
	case lab.Notice.Text != "":
		return lab.Notice
	case m.mistake != nil && m.mistake.Line > 0:
		text := fmt.Sprintf("Line %d, column %d: %v.", m.mistake.Line, m.mistake.Column, m.mistake)
		return screen.Span{Text: text, Role: theme.Bad}
	case m.mistake != nil:
		return screen.Span{Text: m.mistake.Error(), Role: theme.Bad}
	case p != nil:
		return cmp.Or(p.Ending, screen.Span{Text: p.Sentence, Role: p.Tone})
	}
	return screen.Span{Text: "Running…", Role: theme.Muted}
}
