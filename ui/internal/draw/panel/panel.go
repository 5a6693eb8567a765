// Package panel is the list of settings beside the charts, and the line for typing a value.
package panel

import (
	"slices"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/scene"
)

// Model is the selection, and the value being typed. The settings are the scene's.
type Model struct {
	selected string
	input    *textinput.Model // nil unless a value is being typed
}

// rows returns the settings that the panel lists, the view's own first.
func rows(s *scene.Scene) []scene.Setting {
	order := []string{scene.MethodGroup, "Problem", "Run", "Allowed values"}
	shown := slices.DeleteFunc(slices.Clone(s.Table()), func(t scene.Setting) bool { return !t.Shown(s) })
	slices.SortStableFunc(shown, func(a, b scene.Setting) int { return slices.Index(order, a.Group) - slices.Index(order, b.Group) })
	return shown
}

// index finds the selection. If that setting is no longer listed, it is the first.
func (m *Model) index(in []scene.Setting) int {
	return max(0, slices.IndexFunc(in, func(t scene.Setting) bool { return t.Name == m.selected }))
}

// Selected returns the selected setting.
func (m *Model) Selected(s *scene.Scene) scene.Setting {
	listed := rows(s)
	return listed[m.index(listed)]
}

// Move moves the selection down by some rows, round and round.
func (m *Model) Move(s *scene.Scene, by int) {
	listed := rows(s)
	m.selected = listed[(m.index(listed)+by+len(listed))%len(listed)].Name
}

// Select selects the setting with the name.
func (m *Model) Select(name string) { m.selected = name }

// SelectCursor selects the view's cursor, if it has one.
func (m *Model) SelectCursor(s *scene.Scene) {
	if first := rows(s)[0]; first.Cursor {
		m.selected = first.Name
	}
}

// Reset selects the first setting.
func (m *Model) Reset() { m.selected = "" }

// Typing reports whether a value is being typed.
func (m *Model) Typing() bool { return m.input != nil }

// Open starts the typing of a value.
func (m *Model) Open() {
	input := textinput.New()
	input.CharLimit = 200
	input.Cursor.SetMode(cursor.CursorStatic)
	// That key runs a program to read the clipboard, which over SSH would be the server's.
	input.KeyMap.Paste.SetEnabled(false)
	input.Focus()
	m.input = &input
}

// Type passes a key to the value being typed.
func (m *Model) Type(key tea.KeyMsg) { *m.input, _ = m.input.Update(key) }

// Close ends the typing, and returns what was typed.
func (m *Model) Close() string {
	text := m.input.Value()
	m.input = nil
	return text
}
