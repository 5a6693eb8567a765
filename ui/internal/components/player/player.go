// Package player plays a lesson: it moves between the steps, and draws a step's text or question.
package player

import (
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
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
	// Author is whether this person may be the one who edits the lesson's file. A student is not.
	Author bool
	// Withholds, unless it is nil, reports whether this person must wait for the teacher to reveal a step's answer.
	Withholds func(l *lesson.Lesson, step int) bool

	// version has no lesson for the tour. Copies of the model share it, so that none is out of date after a save.
	version *lesson.Version
	leftAt  int // the step at which the lesson was left
}

// Action is an action that the root model hands to the player.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// New returns a player that stands outside a lesson. If the lesson is nil, it plays the tour.
func New(l *lesson.Lesson) *Model { return &Model{version: new(*l.Latest())} }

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
	if m.Given() != nil {
		return m.Given()
	}
	return lesson.Tour()
}

// Given returns the lesson that the lab was opened with, or nil. Unlike Lesson, it never has to read the tour.
func (m *Model) Given() *lesson.Lesson { return m.version.Lesson }

// Current returns the present step, or nil outside the lesson.
func (m *Model) Current() *lesson.Step {
	if m.Step == 0 {
		return nil
	}
	// After a save, a student may have the teacher's step a moment before they have the teacher's lesson.
	steps := m.Lesson().Steps
	return &steps[min(m.Step, len(steps))-1]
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
	return m.leave(0, "That was the last step. The lab is yours: ? lists the keys, and t starts again.")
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
		return m.leave(m.Step, "Press t to come back to this step, or g to choose another.")
	}
}

// leave brings back the panel and the side charts, which a slide keeps away.
func (m *Model) leave(comeBackTo int, notice string) action.Action {
	panel := m.Current().Scene.Panel
	m.Step = 0
	m.leftAt = comeBackTo
	unfold := action.Change(func(s *scene.Scene) {
		s.Enlarged = 0
		if s.Panel == scene.HiddenPanel {
			s.Panel = panel
		}
	})
	return action.Batch{unfold, action.Say(notice)}
}

// GoTo returns the action that opens a step, counting from 1.
func GoTo(step int) Action {
	return func(m *Model, lab component.Lab) action.Action {
		follows := m.Step == step-1 && !m.Asking()
		m.Place = Place{Step: min(step, len(m.Lesson().Steps))} // a save may have removed steps
		m.Choice = 0
		if follows && m.Current().Screen == lesson.ScreenBefore {
			return action.Change((*scene.Scene).Pause) // the screen keeps whatever has been done to it
		}
		return m.show(lab)
	}
}

// Begin returns the action with which a lab opens on the lesson.
func Begin(start lesson.Start) Action {
	if start.Step == 0 {
		return GoTo(1)
	}
	return func(m *Model, lab component.Lab) action.Action {
		m.Step = start.Step
		start.Scene.Look = lab.Scene.Look
		return action.Restore{Scene: start.Scene}
	}
}

// show sets up the slide's screen.
func (m *Model) show(lab component.Lab) action.Action {
	return action.ShowScene{Scene: m.slide().InPlaceOf(lab.Scene)}
}
