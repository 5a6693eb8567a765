package steps

import (
	"boxcar/theme"
	"boxcar/ui/internal/screen"
)

// formulas is a method's steps as text.
type formulas struct {
	title   string
	lines   [][2]string // a formula, and why
	current int
}

func (g stage) formulas() formulas {
	f := formulas{title: "One iteration of " + g.Method.Title(), current: g.current}
	for _, move := range g.moves {
		f.lines = append(f.lines, [2]string{move.Formula, move.Purpose})
	}
	return f
}

func (f formulas) draw(s *screen.Screen, area screen.Rect) {
	inner := s.Box(area, f.title)
	widest := 0
	for _, line := range f.lines {
		widest = max(widest, s.Width(line[0]))
	}
	for i, line := range f.lines {
		marker, role, why := "  ", theme.Text, theme.Muted
		if i == f.current {
			marker, role, why = "▸ ", theme.Selected, theme.Accent
		}
		row := s.Text(inner.Row(i), marker, theme.Accent)
		s.Text(row, line[0], role)
		// In a narrow window the reasons close up on their formulas.
		_, rest := row.Left(max(s.Width(line[0])+2, min(widest+3, row.W-s.Width(line[1]))))
		if s.Width(line[1]) <= rest.W {
			s.Text(rest, line[1], why)
		}
	}
}
