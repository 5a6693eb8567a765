package ui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// contents is the list of a lesson's steps, with a cursor on one.
type contents struct {
	chosen int // from 1
	typed  int // the digits so far, as a number
}

func (m *Model) showContents() { contents{chosen: cmp.Or(m.step, m.leftAt, 1)}.do(m) }

// do shows the list as a sheet, each of whose keys shows the list as it is after that key.
func (c contents) do(m *Model) {
	steps := m.lesson().Steps
	up, down := contents{chosen: max(c.chosen-1, 1)}, contents{chosen: min(c.chosen+1, len(steps))}
	open := leaveSheet{then: goToStep(c.chosen)}
	strokes := []stroke{
		on(up, "up", "k"), on(down, "down", "j"), on(open, "enter", "ctrl+j"), on(leaveSheet{then: tell("")}, "g"),
	}
	for digit := range 10 {
		strokes = append(strokes, on(c.withDigit(digit, len(steps)), strconv.Itoa(digit)))
	}
	_, body, _ := splitWindow(screen.Rect{W: m.width, H: m.height})
	m.sheet = &sheet{
		title:  lesson.Typeset(m.lesson().Title, m.scene.ASCII) + ": choose a step, or type its number",
		lines:  func(s *screen.Screen, _ int) [][]screen.Span { return c.lines(s, steps) },
		scroll: screen.Window(len(steps), body.H-2, c.chosen-1),
		keys:   binding{strokes: strokes},
		hints: []hint{
			{keys: []string{"j", "k"}, separator: "/", word: "choose", actions: []action{down, up}},
			hintFor("enter", "go", open),
		},
	}
}

// withDigit adds a digit to the number being typed, or starts another if there is no such step.
func (c contents) withDigit(digit, steps int) contents {
	for _, number := range []int{10*c.typed + digit, digit} {
		if number >= 1 && number <= steps {
			return contents{chosen: number, typed: number}
		}
	}
	return c
}

func (c contents) lines(s *screen.Screen, steps []lesson.Step) [][]screen.Span {
	lines := make([][]screen.Span, len(steps))
	for i, step := range steps {
		opening, _, _ := strings.Cut(step.Text, "\n")
		name := screen.Span{Text: lesson.Typeset(cmp.Or(step.Title, opening), s.ASCII)}
		cursor := " "
		if i+1 == c.chosen {
			cursor = "▸"
			name.Role = theme.Selected
		}
		lines[i] = []screen.Span{{Text: fmt.Sprintf("%s%3d  ", cursor, i+1), Role: theme.Accent}, name}
	}
	return lines
}
