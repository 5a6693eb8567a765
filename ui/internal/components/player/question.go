package player

import (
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
	// A chart above a question should have goodChart rows, and is not worth showing in fewer than leastChart.
	goodChart, leastChart = 12, 8
)

// questionLines lays out the question, its choices and, after the reveal, its explanation, in at most so many lines.
// To leave a chart more room, it drops the empty lines, and then the wrong choices that nobody has taken.
func (m *Model) questionLines(s *screen.Screen, width, most int, votes *Votes, alone bool) []cardLine {
	question := m.Question()
	choices := m.choiceLines(s, width, votes)
	var explanation []cardLine
	if m.Revealed && question.Explanation != "" {
		explanation = textLines(s, question.Explanation, width, (most-len(choices))/2)
	}
	text := textLines(s, question.Text, width, most-len(choices)-len(explanation))
	spare := most - len(text) - len(choices) - len(explanation)
	if !alone {
		spare -= goodChart
	}
	switch counted := votes != nil && votes.Tally != nil; {
	case spare >= 2 && explanation != nil:
		return slices.Concat(text, []cardLine{{}}, choices, []cardLine{{}}, explanation)
	case spare >= 1 && explanation == nil:
		return slices.Concat(text, []cardLine{{}}, choices)
	case spare < 0 && m.Revealed && question.Answer > 0 && !counted:
		choices = slices.DeleteFunc(choices, func(line cardLine) bool {
			return line.choice != question.Answer && line.choice != m.Choice
		})
	}
	return slices.Concat(text, choices, explanation)
}

// choiceLines lists the choices. Each has its bar beside it, or below it if they are long.
func (m *Model) choiceLines(s *screen.Screen, width int, votes *Votes) []cardLine {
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
	var lines []cardLine
	for i, text := range texts {
		choice := i + 1
		role := m.choiceRole(choice)
		start := m.choiceNumber(choice)
		for _, part := range s.Wrap(text, room) {
			lines = append(lines, cardLine{choice, slices.Concat(start, []screen.Span{{Text: part, Role: role}})})
			start = []screen.Span{indent}
		}
		switch last := &lines[len(lines)-1]; {
		case counted && beside:
			last.spans = append(last.spans, screen.Span{Text: strings.Repeat(" ", longest+2-s.Width(text))})
			last.spans = append(last.spans, votes.Tally.bar(choice, room-longest-2, role)...)
		case counted:
			lines = append(lines, cardLine{choice, append(start, votes.Tally.bar(choice, room, role)...)})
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
