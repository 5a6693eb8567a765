package ui

import (
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// sheet is a page of text that takes the view's place until it is closed.
type sheet struct {
	title  string
	lines  func(s *screen.Screen, width int) [][]screen.Span
	scroll int
	// bare sheets have no side borders, so that their lines can be copied.
	bare bool
}

// pressOnSheet reports whether the key was the sheet's. Any other closes it, and then acts.
func (m *Model) pressOnSheet(pressed string) bool {
	switch pressed {
	case "up", "k":
		m.sheet.scroll--
	case "down", "j":
		m.sheet.scroll++
	case "pgup":
		m.sheet.scroll -= m.height / 2
	case "pgdown":
		m.sheet.scroll += m.height / 2
	case "esc", "enter", "?":
		m.sheet = nil
	case "T", "G":
		return false
	default:
		m.sheet = nil
		return false
	}
	return true
}

func (sh *sheet) draw(s *screen.Screen, area screen.Rect) {
	inner := area.Inset(1, 1)
	if sh.bare {
		s.Rule(area.Row(0), '─', '─', sh.title)
		s.Rule(area.Row(area.H-1), '─', '─', "")
	} else {
		inner = s.Box(area, sh.title).Inset(1, 0)
	}
	lines := sh.lines(s, inner.W)
	sh.scroll = max(0, min(sh.scroll, len(lines)-inner.H))
	for i, line := range lines[sh.scroll:] {
		s.Spans(inner.Row(i), line...)
	}
	if sh.scroll+inner.H < len(lines) {
		s.Right(area.Row(area.H-1).Inset(1, 0), screen.Span{Text: " ▼ more ", Role: theme.Accent})
	}
}
