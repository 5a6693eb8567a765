package ui

import (
	"fmt"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// drawCard draws the step's text at the bottom of an area, and returns the rest.
func (m *Model) drawCard(f *frame, area screen.Rect) screen.Rect {
	step := m.lesson().Steps[m.step-1]
	lines := cardLines(f.Screen, step.Text, area.W-4, area.H*3/5-2)
	card, rest := area.Bottom(len(lines) + 2)
	inner := f.Box(card, m.cardTitle(f.Screen)).Inset(1, 0)
	for i, line := range lines {
		f.Text(inner.Row(i), line, theme.Text)
	}
	if !m.following() {
		m.drawCardKeys(f, card.Row(card.H-1).Inset(1, 0))
	}
	return rest
}

func (m *Model) cardTitle(s *screen.Screen) string {
	steps := m.lesson().Steps
	title := fmt.Sprintf("%s %d/%d", lesson.Typeset(m.lesson().Title, s.ASCII), m.step, len(steps))
	if own := steps[m.step-1].Title; own != "" {
		title += ": " + lesson.Typeset(own, s.ASCII)
	}
	return title
}

// cardLines wraps a step's text into at most so many lines. To fit it all in, it gives up first the gaps
// between paragraphs, and then the paragraphs and lists themselves.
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
func (m *Model) drawCardKeys(f *frame, border screen.Rect) {
	steps := len(m.lesson().Steps)
	hints := []hint{
		hintFor("t", "next", call((*Model).nextStep)), hintFor("pgup", "back", call((*Model).previousStep)),
		hintFor("g", "steps", call((*Model).showContents)), hintFor("esc", "leave", call((*Model).leaveTour)),
	}
	if m.step == steps {
		hints[0].word = "finish"
	}
	dots, keys := border.Left(border.W - hintsWidth(f.Screen, hints...) - 1)
	f.drawHints(f.Text(keys, " ", theme.Text), hints...)
	if steps+2 > dots.W {
		return
	}
	dots = f.Text(dots, " ", theme.Text)
	for step := 1; step <= steps; step++ {
		dot := screen.Span{Text: "·", Role: theme.Muted}
		if step == m.step {
			dot = screen.Span{Text: "●", Role: theme.Accent}
		}
		dots = f.button(dots, goToStep(step), dot)
	}
	f.Text(dots, " ", theme.Text)
}
