package steps

import (
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// formulas is a method's steps as text.
type formulas struct {
	title           string
	lines, purposes []string
	current         int
}

func (g stage) formulas() formulas {
	f := formulas{title: "An iteration of " + g.Short(), current: g.current}
	for _, move := range g.moves {
		f.lines = append(f.lines, move.Formula)
		f.purposes = append(f.purposes, move.Purpose)
	}
	return f
}

func widest(s *screen.Screen, texts []string) int {
	width := 0
	for _, text := range texts {
		width = max(width, s.Width(text))
	}
	return width
}

// width is the least that shows the title and the formulas.
func (f formulas) width(s *screen.Screen) int { return max(widest(s, f.lines)+4, s.Width(f.title)+4) }

// explainedWidth is the least that shows their purposes too.
func (f formulas) explainedWidth(s *screen.Screen) int {
	return max(f.width(s), widest(s, f.lines)+widest(s, f.purposes)+6)
}

func (f formulas) height() int { return len(f.lines) + 2 }

// draw shows the formulas around the current one, with their purposes if there is room.
func (f formulas) draw(s *screen.Screen, area screen.Rect) {
	inner := s.Box(area, f.title)
	explained := area.W >= f.explainedWidth(s)
	first := screen.Window(len(f.lines), inner.H, f.current)
	for i := first; i < min(len(f.lines), first+inner.H); i++ {
		marker, role, why := " ", theme.Text, theme.Muted
		if i == f.current {
			marker, role, why = "▸", theme.Selected, theme.Accent
		}
		row := inner.Row(i - first)
		s.Spans(row, screen.Span{Text: marker, Role: theme.Accent}, screen.Span{Text: f.lines[i], Role: role})
		if explained {
			_, rest := row.Left(widest(s, f.lines) + 3)
			s.Text(rest, f.purposes[i], why)
		}
	}
}
