package ui

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// hint is some keys and a word for what they would do now. Each key can be clicked.
type hint struct {
	keys      []string
	separator string
	word      string
	actions   []action // one for each key
}

func hintFor(key, word string, a action) hint {
	return hint{keys: []string{key}, word: word, actions: []action{a}}
}

func (h hint) label() string { return strings.Join(h.keys, h.separator) }

// hint returns the hint of the binding that has this word.
func (m *Model) hint(tasks []task, word string) hint {
	h := hint{word: word, separator: "/"}
	for _, t := range tasks {
		if i := slices.IndexFunc(t.bindings, func(b binding) bool { return b.hint == word }); i >= 0 && h.keys == nil {
			h.keys = strings.Fields(t.bindings[i].label)
			for _, s := range t.bindings[i].strokes {
				h.actions = append(h.actions, s.action)
			}
		}
	}
	switch {
	case word == "play" && m.playing():
		h.word = "pause"
	case word == "play" && m.ended():
		h.word = "replay"
	case word == "play":
		h.word = cmp.Or(m.scene.View.Timing.Verb, word)
	case word == "type" && m.panel.Selected(&m.scene).Cursor:
		h.word = "adopt"
	case word == "method":
		h.keys = h.keys[:1]
	case word == "select" && m.scene.ASCII:
		h.keys = []string{"k", "j"}
	case word == "adjust" && m.scene.ASCII:
		h.keys = []string{"h", "l"}
	case !strings.ContainsFunc(strings.Join(h.keys, ""), unicode.IsLetter):
		h.separator = ""
	}
	return h
}

// hints returns the hints that fit in a width, and always the way to the rest.
func (m *Model) hints(s *screen.Screen, width int) []hint {
	tasks := tasksOf(m.kind())
	quit := m.hint(tasks, "quit")
	switch {
	case m.endingClass():
		return []hint{hintFor("y", "end the class", call((*Model).quit)), hintFor("esc", "go on", tell(""))}
	case m.editing():
		return m.editorHints()
	case m.panel.Typing():
		return []hint{
			hintFor("enter", "set", call((*Model).finishTyping)),
			hintFor("esc", "cancel", call((*Model).cancelTyping)),
		}
	case m.sheet != nil && m.sheet.hints != nil:
		return append(slices.Clip(m.sheet.hints), hintFor("esc", "back", leaveSheet{then: tell("")}), quit)
	case m.sheet != nil:
		return []hint{
			{keys: []string{"j", "k"}, separator: "/", word: "scroll", actions: []action{scroll{pages: 1}, scroll{pages: -1}}},
			hintFor("esc", "back", leaveSheet{then: tell("")}), quit,
		}
	}
	if m.asking() {
		return append(m.voteHints(), m.hint(tasks, "help"), quit)
	}
	words := m.kind().HintsFor(&m.scene)
	switch {
	case m.teaching() && m.class.Following < m.class.Connected:
		words = slices.Concat([]string{"recall"}, words)
	case m.class.Board != nil && !m.following():
		words = slices.Concat([]string{"follow"}, words)
	}
	var hints []hint
	last := []hint{m.hint(tasks, "help"), quit}
	room := width - hintsWidth(s, last...)
	for _, word := range words {
		h := m.hint(tasks, word)
		if needed := hintsWidth(s, h) + 1; needed <= room {
			hints = append(hints, h)
			room -= needed
		}
	}
	return append(hints, last...)
}

// hintsWidth counts a space after each hint, and one more between two.
func hintsWidth(s *screen.Screen, hints ...hint) int {
	width := len(hints) - 1
	for _, h := range hints {
		width += s.Width(h.label()) + s.Width(h.word) + 2
	}
	return width
}

// drawHints sets the keys of each hint apart from its word.
func (f *frame) drawHints(row screen.Rect, hints ...hint) {
	for i, h := range hints {
		if i > 0 {
			row = f.Text(row, " ", theme.Accent)
		}
		for j, key := range h.keys {
			if j > 0 {
				row = f.Text(row, h.separator, theme.Accent)
			}
			row = f.button(row, h.actions[j], screen.Span{Text: key, Role: theme.Accent})
		}
		row = f.button(row, h.actions[0], screen.Span{Text: " " + h.word + " ", Role: theme.Muted})
	}
}
