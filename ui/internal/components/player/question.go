package player

import (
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

const (
	choiceIndent = len("> 1  ")
	countWidth   = len(" 500  100%")
	shortestBar  = 12
	// leastView is the rows below which a chart above an open question is not worth showing.
	leastView = 9
)

// choiceLine is a row of the list of choices, and the choice that it belongs to.
type choiceLine struct {
	choice int
	spans  []screen.Span
}

// drawQuestion draws the step's question at the bottom of an area, and returns the rest.
func (m *Model) drawQuestion(f *component.Frame, area screen.Rect, lab component.Lab, votes *Votes) screen.Rect {
	width := area.W - 4
	choices := m.choiceLines(f.Screen, width, votes)
	text := append(cardLines(f.Screen, m.Question().Text, width, area.H-len(choices)-3), "")
	if m.Revealed && len(text)+len(choices)+2 > area.H/3 {
		text = nil // the charts need the room now
	}
	height := len(text) + len(choices) + 2
	// Before the first step there is no screen that the question could be about.
	if !m.Revealed && (m.Step == 1 || area.H-height < leastView) {
		height = area.H
	}
	card, rest := area.Bottom(height)
	inner := f.Box(card, m.cardTitle(f.Screen)).Inset(1, 0)
	_, inner = inner.Top((inner.H - len(text) - len(choices)) / 3)
	above, below := inner.Top(min(len(text), inner.H-len(choices)))
	for i, line := range text {
		f.Text(above.Row(i), line, theme.Text)
	}
	for i, line := range choices {
		if m.Asking() {
			digit := action.Press{Type: tea.KeyRunes, Runes: []rune(strconv.Itoa(line.choice))}
			f.Button(below.Row(i), digit, line.spans...)
		} else {
			f.Spans(below.Row(i), line.spans...)
		}
	}
	m.drawQuestionBorder(f, card.Row(card.H-1).Inset(1, 0), lab, votes)
	return rest
}

// drawQuestionBorder says how the question stands and, to whoever leads, which key goes on.
func (m *Model) drawQuestionBorder(f *component.Frame, border screen.Rect, lab component.Lab, votes *Votes) {
	if standing := m.standing(votes); standing.Text != "" {
		border = f.Text(border, " "+standing.Text+" ", standing.Role)
	}
	if lab.Following {
		return
	}
	hints := []component.Hint{
		component.HintFor("t", "next", Next()),
		component.HintFor("pgup", "back", Action((*Model).previous)),
	}
	if m.Asking() {
		hints[0].Word = "reveal"
	}
	_, keys := border.Left(border.W - f.HintsWidth(hints...) - 1)
	f.DrawHints(f.Text(keys, " ", theme.Text), hints...)
}

// choiceLines lists the choices. Each has its bar beside it, or below it if they are long.
func (m *Model) choiceLines(s *screen.Screen, width int, votes *Votes) []choiceLine {
	question := m.Question()
	counted := votes != nil && votes.Tally != nil
	var texts []string
	longest := 0
	for i, choice := range question.Choices {
		texts = append(texts, lesson.Typeset(choice, s.ASCII))
		if m.Revealed && i+1 == question.Answer {
			texts[i] += "  (right)"
		}
		longest = max(longest, s.Width(texts[i]))
	}
	room := width - choiceIndent
	beside := room-longest-2-countWidth >= shortestBar
	indent := screen.Span{Text: strings.Repeat(" ", choiceIndent)}
	var lines []choiceLine
	for i, text := range texts {
		choice := i + 1
		role := m.choiceRole(choice)
		start := m.choiceNumber(choice)
		for _, part := range s.Wrap(text, room) {
			lines = append(lines, choiceLine{choice, slices.Concat(start, []screen.Span{{Text: part, Role: role}})})
			start = []screen.Span{indent}
		}
		switch last := &lines[len(lines)-1]; {
		case counted && beside:
			last.spans = append(last.spans, screen.Span{Text: strings.Repeat(" ", longest+2-s.Width(text))})
			last.spans = append(last.spans, votes.Tally.bar(choice, room-longest-2, role)...)
		case counted:
			lines = append(lines, choiceLine{choice, append(start, votes.Tally.bar(choice, room, role)...)})
		}
	}
	return lines
}

// choiceNumber is the key for a choice, with a mark if it is this person's.
func (m *Model) choiceNumber(choice int) []screen.Span {
	number := " " + strconv.Itoa(choice) + " "
	if choice == m.Choice {
		return []screen.Span{{Text: "▸", Role: theme.Accent}, {Text: number, Role: theme.Selected}, {Text: " "}}
	}
	return []screen.Span{{Text: " " + number + " ", Role: theme.Accent}}
}

func (m *Model) choiceRole(choice int) theme.Role {
	switch answer := m.Question().Answer; {
	case !m.Revealed || answer == 0:
		return theme.Title
	case choice == answer:
		return theme.Good
	}
	return theme.Muted
}
