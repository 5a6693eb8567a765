package steps

import (
	"math"
	"strings"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// formulas is a method's lines as text.
type formulas struct {
	title           string
	lines, purposes []string
	skipped         []bool
	current         int           // the line that is marked, or -1 before the first
	numbers         view.Readouts // the value of each line that computes a number
}

func (g stage) formulas() formulas {
	f := formulas{title: "An iteration of " + scene.RunName(g.Settings), current: -1}
	started := g.current >= 0
	for i, line := range g.lines {
		f.lines = append(f.lines, line.Formula)
		f.purposes = append(f.purposes, line.Purpose)
		f.skipped = append(f.skipped, started && line.Skipped)
		if started && line.Move == g.current {
			f.current = i
		}
		if started && line.Move < 0 {
			name, _, _ := strings.Cut(line.Formula, " = ")
			f.numbers.Add(name, numberText(line.Value))
		}
	}
	return f
}

func numberText(v float64) string {
	if math.IsNaN(v) {
		return "undefined"
	}
	return number.Short(v, 4)
}

func widest(s *screen.Screen, texts []string) int {
	width := 0
	for _, text := range texts {
		width = max(width, s.Width(text))
	}
	return width
}

// width is the width that is needed for the title and the formulas.
func (f formulas) width(s *screen.Screen) int { return max(widest(s, f.lines)+4, s.Width(f.title)+4) }

// explainedWidth is the width that is needed for their purposes too.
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
		text := screen.Span{Text: f.lines[i], Role: role}
		if f.skipped[i] {
			marker, text.Role = "#", theme.Muted
		}
		row := inner.Row(i - first)
		s.Spans(row, screen.Span{Text: marker, Role: theme.Accent}, text)
		if explained {
			_, rest := row.Left(widest(s, f.lines) + 3)
			s.Text(rest, f.purposes[i], why)
		}
	}
	edge := area.Row(area.H-1).Inset(1, 0)
	if hidden := len(f.lines) - inner.H; hidden > 0 {
		edge = s.Text(edge, " "+format.Counted(hidden, "more line")+" ", theme.Muted)
	}
	f.drawNumbers(s, edge)
}

// drawNumbers writes the numbers on the box's lower edge, so that they stay in sight when their lines do not.
// It leaves out those that do not fit whole.
func (f formulas) drawNumbers(s *screen.Screen, row screen.Rect) {
	for _, n := range f.numbers {
		text := " " + n.Label + " = " + n.Value + " "
		if s.Width(text) > row.W {
			return
		}
		row = s.Text(row, text, theme.Accent)
	}
}
