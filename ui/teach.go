package ui

import (
	"errors"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

const endQuestion = "End the class for everyone? Press y to end it, or any other key to go on."

// presenting reports whether this is the server's own terminal, with which the class ends.
func (m *Model) presenting() bool { return m.teaching() && !m.remote() }

// share tells the class of a teacher's screen. A tick's new k waits for its picture.
func (m *Model) share() {
	last := m.class.shared
	if !m.teaching() || m.worker.Busy() && !m.slow && last.result == m.result {
		return
	}
	now := m.shared()
	if now.sameScreen(last) && now.result == last.result && now.slow == last.slow &&
		now.chosen == last.chosen && now.motion == last.motion && now.poll == last.poll {
		return
	}
	m.class.shared = now
	m.class.gallery.show(&now)
	m.config.Seat.Share(&now)
}

// recall brings every student back to the teacher's screen.
func (m *Model) recall() {
	switch {
	case !m.teaching() || m.config.Seat.Recall == nil:
		m.complain(errors.New("only the teacher of a class can call its students back"))
	case !m.class.Leading:
		m.complain(errors.New("another teacher leads: join again to take the lead"))
	default:
		m.config.Seat.Recall()
		m.say("Everyone is back on your screen. Each can have their own work again with u.")
	}
}

// askToQuit quits, but asks first if that would end a class with students in it.
func (m *Model) askToQuit() {
	if !m.presenting() || m.class.Connected == 0 {
		m.quit()
		return
	}
	m.sheet = nil
	m.notice = screen.Span{Text: endQuestion, Role: theme.Bad}
}

// endingClass reports whether the question stands. As a notice, it goes with the next action.
func (m *Model) endingClass() bool { return m.notice.Text == endQuestion }

func (m *Model) showInvitation() {
	m.sheet = &sheet{title: "How to join this class", bare: true, lines: m.invitation}
}

func (m *Model) invitation(s *screen.Screen, width int) [][]screen.Span {
	lines := [][]screen.Span{nil}
	role := theme.Title
	for _, paragraph := range m.config.Seat.Invitation {
		if paragraph == "" {
			role = theme.Text // what is to be typed comes first, and then the remarks
		}
		for _, line := range s.Wrap(paragraph, width) {
			lines = append(lines, []screen.Span{{Text: line, Role: role}})
		}
	}
	return lines
}
