package ui

import (
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/live"
)

func (m *Model) lesson() *lesson.Lesson {
	if m.config.Lesson != nil {
		return m.config.Lesson
	}
	return lesson.Tour()
}

func (m *Model) tour(pressed string) {
	switch forward := pressed == "t" || pressed == "pgdown"; {
	case forward && m.step == len(m.lesson().Steps):
		m.step = 0
		m.say("That was the last step. The lab is yours: ? lists the keys, and t starts again.")
	case forward:
		m.visitStep(m.step + 1)
	case m.step > 1:
		m.visitStep(m.step - 1)
	}
}

// visitStep sets up the screen as a step has it, but for what is this person's own.
func (m *Model) visitStep(step int) {
	next := m.lesson().Steps[step-1].Scene
	next.Look, next.Own, next.Limits = m.scene.Look, m.scene.Own, m.scene.Limits
	m.edit(func(s *scene.Scene) error {
		*s = next
		return nil
	})
	m.step, m.morphing, m.notice.Text = step, false, ""
	m.views[scene.Live] = live.New(m.config.Pool) // without the ghost of another step's run
	m.panel.Reset()
}

// drawCard draws the step's text at the bottom of an area, and returns the rest.
func (m *Model) drawCard(area screen.Rect) screen.Rect {
	steps := m.lesson().Steps
	step := steps[m.step-1]
	lines := len(m.screen.Wrap(step.Text, area.W-4))
	card, rest := area.Bottom(min(lines+2, area.H/2))
	title := fmt.Sprintf("%s %d/%d", m.lesson().Title, m.step, len(steps))
	if step.Title != "" {
		title += ": " + step.Title
	}
	m.screen.Paragraph(m.screen.Box(card, title).Inset(1, 0), step.Text, theme.Text)
	next := "t next"
	if m.step == len(steps) {
		next = "t finish"
	}
	if !m.following() {
		m.screen.Right(card.Row(card.H-1).Inset(1, 0), append([]screen.Span{{Text: " "}}, m.hintSpans(next, "pgup previous", "esc leave")...)...)
	}
	return rest
}
