package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/keymap"
	"boxcar/ui/internal/components/pointer"
)

// press performs what a key asks for. Fast typing may arrive as one message, which is taken letter by letter.
func (m *Model) press(key tea.KeyMsg) {
	if key.Type != tea.KeyRunes || key.Paste || key.Alt {
		m.input(m.keyAction(key))
		return
	}
	for _, char := range key.Runes {
		m.input(m.keyAction(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}))
	}
}

// keyAction gives a key to whatever has the focus.
func (m *Model) keyAction(key tea.KeyMsg) action.Action {
	switch {
	case key.Type == tea.KeyCtrlC:
		return action.QuitNow
	case m.focus != nil:
		return m.focus.Key(key, m.lab())
	}
	return m.labAction(key)
}

// labAction returns what a key does when nothing has the focus. A class or an open question may claim it.
func (m *Model) labAction(key tea.KeyMsg) action.Action {
	if a := m.class.Key(key, m.lab()); a != nil {
		return a
	}
	if a := m.player.Key(key); a != nil {
		return a
	}
	return keymap.Action(m.lab().Kind(), key)
}

// mouseAction gives an event of the mouse to whatever has the focus. It returns nil if the event does nothing.
func (m *Model) mouseAction(event tea.MouseMsg) action.Action {
	if !m.scene.Mouse {
		return nil
	}
	if event.Action == tea.MouseActionPress {
		m.render() // so that the buttons are those of the present state
	}
	if m.focus != nil {
		return m.focus.Mouse(event, m.frame.ButtonAt(component.Cell{Column: event.X, Row: event.Y}), m.lab())
	}
	return m.pointer.Mouse(event, &m.frame.Frame, m.lab())
}

// input performs what the user asked for. It first clears the last notice, and ends a drag that does not go on.
func (m *Model) input(a action.Action) {
	m.notice.Text = ""
	m.panel.Rest()
	if _, goesOn := a.(pointer.Action); !goesOn {
		m.perform(pointer.LetGo())
	}
	afterwards := m.class.Watch(m.lab())
	m.perform(a)
	m.perform(afterwards)
}
