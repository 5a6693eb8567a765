package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/theme"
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
func (m *Model) drawQuestion(f *frame, area screen.Rect) screen.Rect {
	width := area.W - 4
	choices := m.choiceLines(f.Screen, width)
	text := append(cardLines(f.Screen, m.question().Text, width, area.H-len(choices)-3), "")
	if m.poll.revealed && len(text)+len(choices)+2 > area.H/3 {
		text = nil // the charts need the room now
	}
	height := len(text) + len(choices) + 2
	// Before the first step there is no screen that the question could be about.
	if !m.poll.revealed && (m.step == 1 || area.H-height < leastView) {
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
		if m.asking() {
			f.button(below.Row(i), vote(line.choice), line.spans...)
		} else {
			f.Spans(below.Row(i), line.spans...)
		}
	}
	m.drawQuestionBorder(f, card.Row(card.H-1).Inset(1, 0))
	return rest
}

// drawQuestionBorder says how the question stands and, to whoever leads, which key goes on.
func (m *Model) drawQuestionBorder(f *frame, border screen.Rect) {
	if standing := m.standing(); standing.Text != "" {
		border = f.Text(border, " "+standing.Text+" ", standing.Role)
	}
	if m.following() {
		return
	}
	hints := []hint{hintFor("t", "next", call((*Model).nextStep)), hintFor("pgup", "back", call((*Model).previousStep))}
	if m.asking() {
		hints[0].word = "reveal"
	}
	_, keys := border.Left(border.W - hintsWidth(f.Screen, hints...) - 1)
	f.drawHints(f.Text(keys, " ", theme.Text), hints...)
}

// voteHints are the keys of an open question, in place of the view's.
func (m *Model) voteHints() []hint {
	if m.teaching() {
		return []hint{hintFor("t", "reveal", call((*Model).nextStep)), hintFor("F", "recall", call((*Model).recall))}
	}
	word := "answer"
	if m.following() {
		word = "vote"
	}
	numbers := "1-" + strconv.Itoa(len(m.question().Choices))
	return []hint{hintFor(numbers, word, tell("Press the number of your choice, or click it."))}
}

// choiceLines lists the choices. Each has its bar beside it, or below it if they are long.
func (m *Model) choiceLines(s *screen.Screen, width int) []choiceLine {
	question := m.question()
	votes, counted := m.votes()
	var texts []string
	longest := 0
	for i, choice := range question.Choices {
		texts = append(texts, lesson.Typeset(choice, s.ASCII))
		if m.poll.revealed && i+1 == question.Answer {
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
			last.spans = append(last.spans, m.bar(votes, choice, room-longest-2)...)
		case counted:
			lines = append(lines, choiceLine{choice, append(start, m.bar(votes, choice, room)...)})
		}
	}
	return lines
}

// choiceNumber is the key for a choice, with a mark if it is this person's.
func (m *Model) choiceNumber(choice int) []screen.Span {
	number := " " + strconv.Itoa(choice) + " "
	if choice == m.poll.choice {
		return []screen.Span{{Text: "▸", Role: theme.Accent}, {Text: number, Role: theme.Selected}, {Text: " "}}
	}
	return []screen.Span{{Text: " " + number + " ", Role: theme.Accent}}
}

func (m *Model) choiceRole(choice int) theme.Role {
	switch answer := m.question().Answer; {
	case !m.poll.revealed || answer == 0:
		return theme.Title
	case choice == answer:
		return theme.Good
	}
	return theme.Muted
}

// bar shows a choice's share of the votes, and ends in its count.
func (m *Model) bar(votes tally, choice, width int) []screen.Span {
	const longestBar = 80
	width = min(max(width-countWidth, 0), longestBar)
	count := votes[choice-1]
	share := float64(count) / float64(max(1, votes.total()))
	filled := min(width, max(int(share*float64(width)+0.5), min(count, 1)))
	role := m.choiceRole(choice)
	ink := role
	if role == theme.Title {
		ink = theme.Series(0)
	}
	return []screen.Span{
		{Text: strings.Repeat("▆", filled), Role: ink},
		{Text: strings.Repeat("·", width-filled), Role: theme.Border},
		{Text: fmt.Sprintf(" %3d", count), Role: role},
		{Text: fmt.Sprintf("  %3.0f%%", 100*share), Role: theme.Muted},
	}
}
