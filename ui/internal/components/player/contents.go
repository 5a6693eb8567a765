package player

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/sheet"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// contents is a sheet that lists a lesson's steps, with a cursor on one of them.
type contents struct {
	sheet.Model
	steps  []lesson.Step
	chosen int // from 1
	typed  int // the digits so far, as a number
}

func (m *Model) showContents(lab component.Lab) action.Action {
	c := &contents{steps: m.Lesson().Steps}
	c.Title = lesson.Typeset(m.Lesson().Title, lab.Scene.ASCII) + ": choose a step, or type its number"
	c.Lines = c.lines
	c.choose(cmp.Or(m.Step, m.leftAt, 1), lab)
	return component.Open{Focus: c}
}

// choose moves the cursor, and scrolls to it.
func (c *contents) choose(step int, lab component.Lab) {
	_, body, _ := lab.Rows()
	c.chosen = min(max(step, 1), len(c.steps))
	c.typed = 0
	c.First = screen.Window(len(c.steps), body.H-2, c.chosen-1)
}

func (c *contents) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	switch name := key.String(); name {
	case "up", "k":
		c.choose(c.chosen-1, lab)
	case "down", "j":
		c.choose(c.chosen+1, lab)
	case "enter", "ctrl+j":
		return action.Batch{action.Close, GoTo(c.chosen)}
	case "g":
		return action.Close
	default:
		digit, err := strconv.Atoi(name)
		if err != nil {
			return c.Model.Key(key, lab)
		}
		c.addDigit(digit, lab)
	}
	return action.Nothing
}

// addDigit extends the number being typed. If there is no such step, the digit starts a new number.
func (c *contents) addDigit(digit int, lab component.Lab) {
	for _, number := range []int{10*c.typed + digit, digit} {
		if number >= 1 && number <= len(c.steps) {
			c.choose(number, lab)
			c.typed = number
			return
		}
	}
}

func (c *contents) Hints(component.Lab) []component.Hint {
	move := component.Hint{
		Keys: []string{"j", "k"}, Separator: "/", Word: "choose",
		Actions: []action.Action{action.Press{Type: tea.KeyDown}, action.Press{Type: tea.KeyUp}},
	}
	return sheet.HintsWith(move, component.HintFor("enter", "go", action.Press{Type: tea.KeyEnter}))
}

func (c *contents) lines(s *screen.Screen, _ int) [][]screen.Span {
	lines := make([][]screen.Span, len(c.steps))
	for i, step := range c.steps {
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
