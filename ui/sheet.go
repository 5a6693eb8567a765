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
	// bare sheets have no side borders or margins, so that their lines can be copied.
	bare bool
	// keys go before those of every sheet, and hints, if there are any, replace the one on scrolling.
	keys  binding
	hints []hint
}

// sheetKeys are those that do not leave the sheet for the lab.
func sheetKeys() binding {
	return bind("j k", "scroll", "",
		on(scroll{lines: 1}, "down", "j"), on(scroll{lines: -1}, "up", "k"),
		on(scroll{pages: 1}, "pgdown"), on(scroll{pages: -1}, "pgup"),
		on(leaveSheet{then: tell("")}, "esc", "enter", "?"),
		on(call((*Model).changeTheme), "T"), on(call((*Model).changeGlyphs), "G"))
}

type scroll struct{ lines, pages int }

func (a scroll) do(m *Model) {
	_, body, _ := splitWindow(screen.Rect{W: m.width, H: m.height})
	inner := m.sheet.inner(body)
	furthest := len(m.sheet.lines(m.screen(), inner.W)) - inner.H
	m.sheet.scroll = max(0, min(min(m.sheet.scroll, furthest)+a.lines+a.pages*m.height/2, furthest))
}

// leaveSheet closes the sheet, and then acts.
type leaveSheet struct{ then action }

func (a leaveSheet) do(m *Model) {
	m.sheet = nil
	a.then.do(m)
}

func (sh sheet) inner(area screen.Rect) screen.Rect {
	if sh.bare {
		return area.Inset(0, 1)
	}
	return area.Inset(2, 1)
}

func (sh sheet) draw(s *screen.Screen, area screen.Rect) {
	if sh.bare {
		s.Rule(area.Row(0), '─', '─', sh.title)
		s.Rule(area.Row(area.H-1), '─', '─', "")
	} else {
		s.Box(area, sh.title)
	}
	inner := sh.inner(area)
	lines := sh.lines(s, inner.W)
	first := max(0, min(sh.scroll, len(lines)-inner.H))
	for i, line := range lines[first:] {
		s.Spans(inner.Row(i), line...)
	}
	if first+inner.H < len(lines) {
		s.Right(area.Row(area.H-1).Inset(1, 0), screen.Span{Text: " ▼ more ", Role: theme.Accent})
	}
}
