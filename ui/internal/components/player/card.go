package player

import (
	"fmt"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// drawCard draws the step's text at the bottom of an area, and returns the rest.
func (m *Model) drawCard(f *component.Frame, area screen.Rect, lab component.Lab) screen.Rect {
	step := m.Lesson().Steps[m.Step-1]
	lines := cardLines(f.Screen, step.Text, area.W-4, area.H*3/5-2)
	card, rest := area.Bottom(len(lines) + 2)
	inner := f.Box(card, m.cardTitle(f.Screen)).Inset(1, 0)
	for i, line := range lines {
		f.Text(inner.Row(i), line, theme.Text)
	}
	if !lab.Following {
		m.drawCardKeys(f, card.Row(card.H-1).Inset(1, 0))
	}
	return rest
}

func (m *Model) cardTitle(s *screen.Screen) string {
	steps := m.Lesson().Steps
	title := fmt.Sprintf("%s %d/%d", lesson.Typeset(m.Lesson().Title, s.ASCII), m.Step, len(steps))
	if own := steps[m.Step-1].Title; own != "" {
		title += ": " + lesson.Typeset(own, s.ASCII)
	}
	return title
}

// cardLines wraps a step's text into at most so many lines. If the text is too long, the empty lines between
// paragraphs are dropped. If it is still too long, all paragraphs and lists are joined into one.
func cardLines(s *screen.Screen, text string, width, most int) []string {
	text = lesson.Typeset(text, s.ASCII)
	most = max(most, 1)
	tight := strings.ReplaceAll(text, "\n\n", "\n")
	var lines []string
	for _, form := range []string{text, tight, strings.ReplaceAll(tight, "\n", " ")} {
		lines = wrapBlocks(s, form, width)
		if len(lines) <= most {
			return lines
		}
	}
	lines[most-1] += " " + lines[most] // too long for its row, so that it ends in an ellipsis
	return lines[:most]
}

// wrapBlocks wraps each paragraph, and each item of a list under its own first word.
func wrapBlocks(s *screen.Screen, text string, width int) []string {
	var lines []string
	for block := range strings.SplitSeq(text, "\n") {
		marker := lesson.Marker(block)
		indent := strings.Repeat(" ", s.Width(marker))
		for _, line := range s.Wrap(block[len(marker):], width-len(indent)) {
			lines = append(lines, marker+line)
			marker = indent
		}
	}
	return lines
}

// drawCardKeys fills the card's lower border with its keys and, if there is room, a button for each step.
func (m *Model) drawCardKeys(f *component.Frame, border screen.Rect) {
	steps := len(m.Lesson().Steps)
	hints := []component.Hint{
		component.HintFor("t", "next", Next()),
		component.HintFor("pgup", "back", Action((*Model).previous)),
		component.HintFor("g", "steps", Action((*Model).showContents)),
		component.HintFor("esc", "leave", Leave()),
	}
	if m.Step == steps {
		hints[0].Word = "finish"
	}
	dots, keys := border.Left(border.W - f.HintsWidth(hints...) - 1)
	f.DrawHints(f.Text(keys, " ", theme.Text), hints...)
	if steps+2 > dots.W {
		return
	}
	dots = f.Text(dots, " ", theme.Text)
	for step := 1; step <= steps; step++ {
		dot := screen.Span{Text: "·", Role: theme.Muted}
		if step == m.Step {
			dot = screen.Span{Text: "●", Role: theme.Accent}
		}
		dots = f.Button(dots, GoTo(step), dot)
	}
	f.Text(dots, " ", theme.Text)
}
