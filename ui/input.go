package ui

import (
	"slices"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// press performs what a key asks for. Fast typing may arrive as one message.
func (m *Model) press(msg tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || msg.Paste {
		m.perform(m.actionFor(msg))
		return
	}
	for _, char := range msg.Runes {
		m.perform(m.actionFor(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}))
	}
}

// actionFor is the only place that reads a key's name.
func (m *Model) actionFor(msg tea.KeyMsg) action {
	key := msg.String()
	inClass, special := m.classAction(key)
	switch {
	case msg.Type == tea.KeyCtrlC:
		return call((*Model).quit)
	case m.editing():
		return editorAction(msg)
	case m.panel.Typing():
		return typingAction(msg)
	case msg.Paste:
		return tell("A paste is not taken as keys. Press enter first, to paste a value.")
	case special:
		return inClass
	case m.sheet != nil:
		for _, keys := range []binding{m.sheet.keys, sheetKeys()} {
			if a, found := keys.find(key); found {
				return a
			}
		}
		return leaveSheet{then: m.labAction(key)}
	}
	return m.labAction(key)
}

func (m *Model) labAction(key string) action {
	if a, found := lookUp(m.kind(), key); found {
		return a
	}
	worksElsewhere := slices.ContainsFunc(views.All(), func(kind *view.Kind) bool {
		_, found := lookUp(kind, key)
		return found
	})
	switch {
	case worksElsewhere:
		return tell("That key does nothing in this view. Press ? for the keys.")
	case unicode.In([]rune(key + " ")[0], unicode.Cyrillic, unicode.Greek):
		return tell("The keys are Latin letters: switch your keyboard's layout. The arrows and digits work in any.")
	}
	return tell("")
}

func typingAction(msg tea.KeyMsg) action {
	switch msg.Type {
	case tea.KeyEscape:
		return call((*Model).cancelTyping)
	case tea.KeyEnter, tea.KeyCtrlJ:
		return call((*Model).finishTyping)
	}
	return typeKey(msg)
}

// typeKey passes a key to the value being typed.
type typeKey tea.KeyMsg

func (a typeKey) do(m *Model) { m.panel.Type(tea.KeyMsg(a)) }
