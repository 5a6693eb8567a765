package ui

import (
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

func (m *Model) lesson() *lesson.Lesson {
	if m.config.Lesson != nil {
		return m.config.Lesson
	}
	return lesson.Tour()
}

func (m *Model) nextStep() {
	if m.step < len(m.lesson().Steps) {
		m.visitStep(m.step + 1)
		return
	}
	m.leaveTour()
	m.say("That was the last step. The lab is yours: ? lists the keys, and t starts again.")
}

func (m *Model) previousStep() {
	if m.step > 1 {
		m.visitStep(m.step - 1)
	}
}

func (m *Model) leaveTour() { m.step = 0 }

// visitStep sets up the screen as a step has it, but for what is this person's own.
func (m *Model) visitStep(step int) {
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

// drawCard draws the step's text at the bottom of an area, and returns the rest.
func (m *Model) drawCard(f *frame, area screen.Rect) screen.Rect {
	steps := m.lesson().Steps
	step := steps[m.step-1]
	lines := len(f.Wrap(step.Text, area.W-4))
	card, rest := area.Bottom(min(lines+2, area.H/2))
	title := fmt.Sprintf("%s %d/%d", m.lesson().Title, m.step, len(steps))
	if step.Title != "" {
		title += ": " + step.Title
	}
	f.Paragraph(f.Box(card, title).Inset(1, 0), step.Text, theme.Text)
	hints := []hint{
		hintFor("t", "next", call((*Model).nextStep)), hintFor("pgup", "previous", call((*Model).previousStep)),
		hintFor("esc", "leave", call((*Model).leaveTour)),
	}
	if m.step == len(steps) {
		hints[0].word = "finish"
	}
	if !m.following() {
		border := card.Row(card.H-1).Inset(1, 0)
		_, end := border.Left(border.W - hintsWidth(f.Screen, hints...) - 1)
		f.drawHints(f.Text(end, " ", theme.Text), hints...)
	}
	return rest
}
