// Package sheet is a page of text that takes the view's place until it is closed, such as the help.
package sheet

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
)

// Model is a sheet, and how far it is scrolled. It is a [component.Focus].
type Model struct {
	Title string
	// Lines lays the text out in a width.
	Lines func(s *screen.Screen, width int) [][]screen.Span
	// Bare sheets have no side borders or margins, so that their lines can be copied.
	Bare bool
	// First is the first line on show, from 0.
	First int
}

// Notes shows how a problem was read: in a notice if that is sure to have room, and otherwise on a sheet.
func Notes(notes []string) action.Action {
	const longestNotice = 130 // two rows of 80 columns, less what wrapping loses
	if all := strings.Join(notes, " "); len(all) <= longestNotice {
		return action.Say(all)
	}
	lines := func(s *screen.Screen, width int) (lines [][]screen.Span) {
		for _, note := range notes {
			lines = append(lines, nil)
			for _, line := range s.Wrap(note, width) {
				lines = append(lines, []screen.Span{{Text: line}})
			}
		}
		return lines
	}
	return component.Open{Focus: &Model{Title: "How the problem was read", Lines: lines}}
}

// Key scrolls or closes the sheet. Any key that the sheet does not use closes it, and then acts as usual.
func (m *Model) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	if key.Paste {
		return action.Forward(key)
	}
	switch key.String() {
	case "down", "j":
		return m.scroll(1, lab)
	case "up", "k":
		return m.scroll(-1, lab)
	case "pgdown":
		return m.scroll(lab.Height/2, lab)
	case "pgup":
		return m.scroll(-lab.Height/2, lab)
	case "esc", "enter", "?":
		return action.Close
	case "T", "G":
		return action.Forward(key)
	}
	return action.Batch{action.Close, action.Forward(key)}
}

// Mouse scrolls with the wheel, and clicks tabs and hints.
func (m *Model) Mouse(event tea.MouseMsg, under component.Button, lab component.Lab) action.Action {
	const linesPerNotch = 3
	if notch := component.Wheel(event); notch != 0 {
		return m.scroll(-notch*linesPerNotch, lab)
	}
	if component.Clicked(event) {
		return under.Action
	}
	return nil
}

func (m *Model) scroll(lines int, lab component.Lab) action.Action {
	_, body, _ := lab.Rows()
	inner := m.inner(body)
	ruler := &screen.Screen{ASCII: lab.Scene.ASCII}
	furthest := len(m.Lines(ruler, inner.W)) - inner.H
	m.First = max(0, min(min(m.First, furthest)+lines, furthest))
	return action.Nothing
}

// Typing implements [component.Focus].
func (m *Model) Typing() bool { return false }

// Hints implements [component.Focus].
func (m *Model) Hints(component.Lab) []component.Hint {
	return HintsWith(component.Hint{
		Keys: []string{"j", "k"}, Separator: "/", Word: "scroll",
		Actions: []action.Action{action.Press{Type: tea.KeyPgDown}, action.Press{Type: tea.KeyPgUp}},
	})
}

// HintsWith follows a sheet's own hints with the ways to leave it.
func HintsWith(own ...component.Hint) []component.Hint {
	return append(own, component.HintFor("esc", "back", action.Close), component.HintFor("q", "quit", action.Quit))
}

func (m *Model) inner(area screen.Rect) screen.Rect {
	if m.Bare {
		return area.Inset(0, 1)
	}
	return area.Inset(2, 1)
}

// Draw takes the whole body.
func (m *Model) Draw(f *component.Frame, body screen.Rect, _ component.Lab) component.Rest {
	if m.Bare {
		f.Rule(body.Row(0), '─', '─', m.Title)
		f.Rule(body.Row(body.H-1), '─', '─', "")
	} else {
		f.Box(body, m.Title)
	}
	inner := m.inner(body)
	lines := m.Lines(f.Screen, inner.W)
	first := max(0, min(m.First, len(lines)-inner.H))
	for i, line := range lines[first:] {
		f.Spans(inner.Row(i), line...)
	}
	if first+inner.H < len(lines) {
		f.Right(body.Row(body.H-1).Inset(1, 0), screen.Span{Text: " ▼ more ", Role: theme.Accent})
	}
	return component.Rest{}
}
