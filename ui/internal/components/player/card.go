package player

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// widestText is the longest line of a card. Longer lines are hard to read.
const widestText = 100

// cardLine is a row of a card. If it belongs to one of a question's choices, choice is that one's number.
type cardLine struct {
	choice int
	spans  []screen.Span
}

// Draw draws the step on a card at the bottom of an area, and returns the rest. In a class, votes is not nil.
func (m *Model) Draw(f *component.Frame, area screen.Rect, lab component.Lab, votes *Votes) screen.Rect {
	area = m.drawMistakes(f, area)
	if m.Step == 0 {
		return area
	}
	width, alone := min(area.W-4, widestText), m.textAlone(lab)
	var lines []cardLine
	switch {
	case m.Question() != nil:
		lines = m.questionLines(f.Screen, width, area.H-2, votes, alone)
		alone = alone || area.H-len(lines)-2 < leastChart
	case alone:
		lines = textLines(f.Screen, m.Current().Text, width, area.H-2)
	default:
		lines = textLines(f.Screen, m.Current().Text, width, area.H*3/5-2)
	}
	card, rest := area.Bottom(len(lines) + 2)
	margin := 1
	if alone {
		card, rest = area.Bottom(area.H)
		margin = (area.W - 2 - width) / 2
	}
	inner := f.Box(card, m.cardTitle(f.Screen)).Inset(margin, 0)
	_, inner = inner.Top(max(inner.H-len(lines), 0) / 3)
	for i, line := range lines {
		if line.choice > 0 && m.Asking() {
			digit := action.Press{Type: tea.KeyRunes, Runes: []rune(strconv.Itoa(line.choice))}
			f.Button(inner.Row(i), digit, line.spans...)
		} else {
			f.Spans(inner.Row(i), line.spans...)
		}
	}
	m.drawBorder(f, card.Row(card.H-1).Inset(1, 0), lab, votes)
	return rest
}

func (m *Model) cardTitle(s *screen.Screen) string {
	title := fmt.Sprintf("%s %d/%d", lesson.Typeset(m.Lesson().Title, s.ASCII), m.Step, len(m.Lesson().Steps))
	if own := m.Current().Title; own != "" {
		title += ": " + lesson.Typeset(own, s.ASCII)
	}
	return title
}

// drawBorder fills the card's lower border. It says how a question stands and, if there is room, has a button
// for each step.
func (m *Model) drawBorder(f *component.Frame, border screen.Rect, lab component.Lab, votes *Votes) {
	if m.Question() != nil {
		if standing := m.standing(votes); standing.Text != "" {
			border = f.Text(border, " "+standing.Text+" ", standing.Role)
		}
	}
	steps := len(m.Lesson().Steps)
	if lab.Following || steps+2 > border.W {
		return
	}
	_, dots := border.Left(border.W - steps - 2)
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

// textLines wraps a step's text into at most so many lines. If the text is too long, the empty lines between
// paragraphs are dropped. If it is still too long, all paragraphs and lists are joined into one.
func textLines(s *screen.Screen, source string, width, most int) []cardLine {
	text := lesson.Typeset(source, s.ASCII)
	most = max(most, 1)
	tight := strings.ReplaceAll(text, "\n\n", "\n")
	var lines []string
	for _, form := range []string{text, tight, strings.ReplaceAll(tight, "\n", " ")} {
		lines = wrapBlocks(s, form, width)
		if len(lines) <= most {
			break
		}
	}
	if len(lines) > most {
		lines[most-1] += " " + lines[most] // too long for its row, so that it ends in an ellipsis
		lines = lines[:most]
	}
	return withBold(lines, lesson.Runs(source, s.ASCII))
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

// withBold gives each character of the wrapped lines the weight that it has in the runs.
// Wrapping changes only the spaces, so the other characters come in the same order in both.
func withBold(lines []string, runs []lesson.Run) []cardLine {
	var roles []theme.Role
	for _, run := range runs {
		role := theme.Text
		if run.Bold {
			role = theme.Title
		}
		characters := []rune(strings.Join(strings.Fields(run.Text), ""))
		roles = append(roles, slices.Repeat([]theme.Role{role}, len(characters))...)
	}
	styled := make([]cardLine, len(lines))
	for i, line := range lines {
		spans := []screen.Span{{}}
		for _, r := range line {
			if r != ' ' && len(roles) > 0 {
				if roles[0] != spans[len(spans)-1].Role {
					spans = append(spans, screen.Span{Role: roles[0]})
				}
				roles = roles[1:]
			}
			spans[len(spans)-1].Text += string(r)
		}
		styled[i].spans = spans
	}
	return styled
}
