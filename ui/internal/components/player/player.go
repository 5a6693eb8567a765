// Package player plays a lesson: it moves between the steps, and draws a step's text or question.
package player

import (
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// Place is where somebody is in a lesson.
type Place struct {
	// Step counts from 1. It is 0 outside the lesson.
	Step int
	// Revealed is whether the answer to the step's question is on show.
	Revealed bool
}

// Model is one person's way through a lesson.
type Model struct {
	Place
	// Choice is this person's answer to the step's question, from 1. It is 0 if they have given none.
	Choice int

	given  *lesson.Lesson // nil for the tour
	leftAt int            // the step at which the lesson was left
}

// Action is an action that the root model hands to the player.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// New returns a player that stands outside a lesson. If the lesson is nil, it plays the tour.
func New(l *lesson.Lesson) *Model { return &Model{given: l} }

// Keys returns the lab's keys that move through a lesson.
func Keys() []component.Binding {
	return []component.Binding{
		component.Bind("t", "tour", "tour, next step (or pgdn)", component.On(Next(), "t", "pgdown")),
		component.Bind("pgup", "previous", "previous step (or backspace)",
			component.On(Action((*Model).previous), "pgup", "backspace")),
		component.Bind("g", "steps", "go to any step", component.On(Action((*Model).showContents), "g")),
	}
}

// Lesson returns the lesson that is played.
func (m *Model) Lesson() *lesson.Lesson {
	if m.given != nil {
		return m.given
	}
	return lesson.Tour()
}

// Next returns the action that reveals an answer or goes on a step. From outside the lesson it goes back in.
func Next() Action { return (*Model).next }

func (m *Model) next(lab component.Lab) action.Action {
	switch {
	case m.Step == 0:
		return GoTo(max(m.leftAt, 1))
	case m.Asking():
		return m.reveal(lab)
	case m.Step < len(m.Lesson().Steps):
		return GoTo(m.Step + 1)
	}
	m.Step = 0
	m.leftAt = 0
	return action.Say("That was the last step. The lab is yours: ? lists the keys, and t starts again.")
}

func (m *Model) previous(component.Lab) action.Action {
	if m.Step <= 1 {
		return nil
	}
	return GoTo(m.Step - 1)
}

// Leave returns the action that leaves the lesson and remembers the step.
func Leave() Action {
	return func(m *Model, _ component.Lab) action.Action {
		if m.Step == 0 {
			return nil
		}
		m.leftAt = m.Step
		m.Step = 0
		return action.Say("Press t to come back to this step, or g to choose another.")
	}
}

// GoTo returns the action that opens a step, counting from 1. A question's own screen would give its
// answer away, so the question is asked over the screen of the step before.
func GoTo(step int) Action {
	return func(m *Model, lab component.Lab) action.Action {
		from := m.Step
		m.Place = Place{Step: step}
		m.Choice = 0
		pause := action.Change((*scene.Scene).Pause)
		switch {
		case m.Question() == nil:
			return m.show(step, lab)
		case step > 1 && from != step-1:
			return action.Batch{m.show(step-1, lab), pause}
		}
		return pause
	}
}

// show sets up a step's screen. This person keeps their look, their problem file and their limits.
func (m *Model) show(step int, lab component.Lab) action.Action {
	next := m.Lesson().Steps[step-1].Scene
	next.Look = lab.Scene.Look
	next.Own = lab.Scene.Own
	next.Limits = lab.Scene.Limits
	return action.ShowScene{Scene: next}
}

// Draw draws the step at the bottom of an area, and returns the rest. In a class, votes is not nil.
func (m *Model) Draw(f *component.Frame, area screen.Rect, lab component.Lab, votes *Votes) screen.Rect {
	switch {
	case m.Question() != nil:
		return m.drawQuestion(f, area, lab, votes)
	case m.Step > 0:
		return m.drawCard(f, area, lab)
	}
	return area
}
