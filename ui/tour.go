package ui

import (
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

func (m *Model) lesson() *lesson.Lesson {
	if m.config.Lesson != nil {
		return m.config.Lesson
	}
	return lesson.Tour()
}

// nextStep goes on, or from outside the tour back to where it was left.
func (m *Model) nextStep() {
	switch {
	case m.step == 0:
		m.visitStep(max(m.leftAt, 1))
	case m.asking():
		m.reveal()
	case m.step < len(m.lesson().Steps):
		m.visitStep(m.step + 1)
	default:
		m.step = 0
		m.leftAt = 0
		m.say("That was the last step. The lab is yours: ? lists the keys, and t starts again.")
	}
}

func (m *Model) previousStep() {
	if m.step > 1 {
		m.visitStep(m.step - 1)
	}
}

func (m *Model) leaveTour() {
	if m.step > 0 {
		m.say("Press t to come back to this step, or g to choose another.")
		m.leftAt = m.step
		m.step = 0
	}
}

// goToStep jumps to a step, counting from 1.
type goToStep int

func (a goToStep) do(m *Model) { m.visitStep(int(a)) }

func (m *Model) visitStep(step int) {
	m.poll = poll{}
	if len(m.lesson().Steps[step-1].Choices) > 0 {
		m.ask(step)
	} else {
		m.showStep(step)
	}
}

// showStep sets up the screen as a step has it, but for what is this person's own.
func (m *Model) showStep(step int) {
	next := m.lesson().Steps[step-1].Scene
	next.Look = m.scene.Look
	next.Own = m.scene.Own
	next.Limits = m.scene.Limits
	m.edit(func(s *scene.Scene) error {
		*s = next
		return nil
	})
	m.scene.Clocks = next.Clocks
	m.step = step
	m.replaying = false
	m.notice.Text = ""
	clear(m.viewers) // so that none shows a trace of another step's run
	m.panel.Reset()
}
