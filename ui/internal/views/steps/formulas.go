package steps

import (
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// formulas is a method's steps as text.
type formulas struct {
	title   string
	lines   [][2]string // a formula, and why
	current int
}

func (g stage) formulas() formulas {
	f := formulas{title: "An iteration of " + g.Method.Short(), current: g.current}
	for _, move := range g.moves {
		f.lines = append(f.lines, [2]string{move.Formula, move.Purpose})
	}
	return f
}

// widest returns the width of the formulas, or with part 1 of the reasons.
func (f formulas) widest(s *screen.Screen, part int) int {
	widest := 0
	for _, line := range f.lines {
		widest = max(widest, s.Width(line[part]))
	}
	return widest
}

// width is the least that shows the title and the formulas.
func (f formulas) width(s *screen.Screen) int { return max(f.widest(s, 0)+3, s.Width(f.title)+4) }

func (f formulas) height() int { return len(f.lines) + 2 }

// draw puts the reasons beside the formulas or below them, as there is room.
func (f formulas) draw(s *screen.Screen, area screen.Rect) {
	inner := s.Box(area, f.title)
	beside := 1+f.widest(s, 0)+2+f.widest(s, 1) <= inner.W
	below := !beside && inner.H >= 2*len(f.lines)
	for i, line := range f.lines {
		marker, role, why := " ", theme.Text, theme.Muted
		if i == f.current {
			marker, role, why = "▸", theme.Selected, theme.Accent
		}
		var row screen.Rect
		row, inner = inner.Top(1)
		s.Spans(row, screen.Span{Text: marker, Role: theme.Accent}, screen.Span{Text: line[0], Role: role})
		if beside {
			_, rest := row.Left(1 + f.widest(s, 0) + 2)
			s.Text(rest, line[1], why)
		} else if below && s.Width(line[1])+3 <= inner.W {
			row, inner = inner.Top(1)
			s.Text(row, "   "+line[1], why)
		}
	}
}
