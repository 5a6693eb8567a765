package player

import (
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// Question returns the present step if it has choices, and otherwise nil.
func (m *Model) Question() *lesson.Step {
	if step := m.Current(); step != nil && len(step.Choices) > 0 {
		return step
	}
	return nil
}

// Asking reports whether a question is open.
func (m *Model) Asking() bool { return m.Question() != nil && !m.Revealed }

// ChoiceOf returns the choice that a key stands for while a question is open. It returns 0 for any other key.
func (m *Model) ChoiceOf(key tea.KeyMsg) int {
	choice, _ := strconv.Atoi(key.String())
	if !m.Asking() || choice < 1 || choice > len(m.Question().Choices) {
		return 0
	}
	return choice
}

// Key takes the digits while a question is open, and checks the answer at once. It returns nil for other keys.
func (m *Model) Key(key tea.KeyMsg) action.Action {
	if _, err := strconv.Atoi(key.String()); err != nil || !m.Asking() {
		return nil
	}
	choice := m.ChoiceOf(key)
	if choice == 0 {
		return action.Say(fmt.Sprintf("Choose with a number from 1 to %d.", len(m.Question().Choices)))
	}
	return Action(func(m *Model, lab component.Lab) action.Action { return m.answer(choice, lab) })
}

func (m *Model) reveal(lab component.Lab) action.Action { return m.answer(m.Choice, lab) }

// answer gives this person's choice, which may be 0, and shows the right one.
func (m *Model) answer(choice int, lab component.Lab) action.Action {
	if l := m.Lesson(); m.Withholds != nil && m.Withholds(l, min(m.Step, len(l.Steps))) {
		return action.Say("The teacher reveals the answer. Press g for another step.")
	}
	m.Choice = choice
	m.Revealed = true
	return m.show(lab)
}

// Hints returns the keys of an open question, which take the place of the view's. Without one it returns nil.
func (m *Model) Hints(lab component.Lab) []component.Hint {
	if !m.Asking() {
		return nil
	}
	word := "answer"
	if lab.Following {
		word = "vote"
	}
	numbers := "1-" + strconv.Itoa(len(m.Question().Choices))
	return []component.Hint{component.HintFor(numbers, word, action.Say("Press the number of your choice, or click it."))}
}

// standing says in a few words how the question stands for this person.
func (m *Model) standing(votes *Votes) screen.Span {
	switch answer := m.Question().Answer; {
	case votes != nil && votes.Standing.Text != "":
		return votes.Standing
	case !m.Revealed:
		return screen.Span{Text: "Answer with a number", Role: theme.Accent}
	case answer == 0:
		return screen.Span{}
	case m.Choice == answer:
		return screen.Span{Text: "You were right", Role: theme.Good}
	case m.Choice > 0:
		return screen.Span{Text: fmt.Sprintf("Not this time: the answer is %d", answer), Role: theme.Warning}
	default:
		return screen.Span{Text: fmt.Sprintf("The answer is %d", answer), Role: theme.Good}
	}
}
