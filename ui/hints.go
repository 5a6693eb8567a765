package ui

import (
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// hintOrder returns the hints that matter most in a view, first.
func hintOrder(v scene.View) []string {
	return map[scene.View][]string{
		scene.Live:    {"play", "step", "select", "adjust", "method", "tour", "type", "restart/end", "overlay", "enlarge", "best", "undo", "pin", "save", "command"},
		scene.Steps:   {"step", "play", "select", "adjust", "method", "tour", "type", "restart/end", "enlarge", "save", "command"},
		scene.Compare: {"play", "type", "method", "add/drop", "save", "enlarge", "pin", "select", "adjust", "unpin", "step", "command"},
		scene.Sweep:   {"adjust", "type", "zoom", "spikes", "select", "method", "save", "enlarge", "pin", "undo", "command"},
		scene.Refine:  {"select", "adjust", "type", "method", "enlarge", "save", "tour", "command"},
	}[v]
}

// hint returns a key and a word for what it would do now.
func (m *Model) hint(name string) string {
	c := m.keys[slices.IndexFunc(m.keys, func(c command) bool { return c.hint == name })]
	label := c.Help().Key
	switch {
	case name == "play" && m.playing():
		name = "pause"
	case name == "play" && m.ended():
		name = "replay"
	case name == "play" && m.scene.View == scene.Compare:
		name = "race"
	case name == "type" && m.panel.Selected(&m.scene).Cursor:
		name = "adopt"
	case name == "method":
		label = "m"
	case m.scene.ASCII && (name == "select" || name == "adjust"):
		label = map[string]string{"select": "j k", "adjust": "h l"}[name]
	case name == "select" || name == "adjust" || name == "zoom":
		label = strings.ReplaceAll(label, " ", "")
	}
	return strings.ReplaceAll(label, " ", "/") + " " + name
}

// hintSpans sets the key of each hint apart from its words.
func (m *Model) hintSpans(hints ...string) []screen.Span {
	var spans []screen.Span
	for i, hint := range hints {
		label, words, _ := strings.Cut(hint, " ")
		if i > 0 {
			label = " " + label
		}
		spans = append(spans, screen.Span{Text: label, Role: theme.Accent}, screen.Span{Text: " " + words + " ", Role: theme.Muted})
	}
	return spans
}

// drawHints lists as many keys as fit, and always the way to the rest.
func (m *Model) drawHints(row screen.Rect) {
	row.W++ // the last hint's trailing space
	switch {
	case m.panel.Typing():
		m.screen.Spans(row, m.hintSpans("enter set", "esc cancel")...)
		return
	case m.sheet != nil:
		m.screen.Spans(row, m.hintSpans("j/k scroll", "esc back", "q quit")...)
		return
	}
	order := hintOrder(m.scene.View)
	if m.class.Board != nil && !m.following() && !m.config.Seat.Teacher {
		order = slices.Insert(order, 0, "follow")
	}
	var hints []string
	last := []string{m.hint("help"), m.hint("quit")}
	room := row.W - m.screen.SpansWidth(m.hintSpans(last...)...)
	for _, name := range order {
		hint := m.hint(name)
		if width := m.screen.Width(hint) + 2; width <= room {
			hints, room = append(hints, hint), room-width
		}
	}
	m.screen.Spans(row, m.hintSpans(append(hints, last...)...)...)
}
