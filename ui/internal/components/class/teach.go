package class

import (
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/components/sheet"
	"boxcar/ui/internal/draw/screen"
)

// presenting reports whether this is the server's own terminal. The class ends when that lab does.
func (m *Model) presenting() bool { return m.teaching() && m.seat.Login == nil }

// Start returns the action with which a teacher's lab opens, or nil for anybody else.
func (m *Model) Start() action.Action {
	if !m.teaching() {
		return nil
	}
	const welcome = "You are teaching: students who follow see this screen. Press f to show how to join."
	return action.Say(welcome)
}

// Share tells the class of a teacher's screen, if it has changed. While the worker is busy, a new k
// waits for its picture.
func (m *Model) Share(lab component.Lab, panel *settings.Model, busy bool) {
	if !m.teaching() || busy && !lab.Slow && m.shared.screen.Result == lab.Result {
		return
	}
	now := m.board(lab)
	now.selected = panel.Selected(&lab.Scene).Name
	if now.same(&m.shared) {
		return
	}
	m.shared = now
	m.gallery.show(&now)
	m.seat.Share(&now)
}

// recall brings every student back to the teacher's screen.
func (m *Model) recall(component.Lab) action.Action {
	switch {
	case !m.teaching() || m.seat.Recall == nil:
		return action.Complain("only the teacher of a class can call its students back")
	case !m.bulletin.Leading:
		return notLeading()
	}
	m.seat.Recall()
	return action.Say("Everyone is back on your screen. Each can have their own work again with u.")
}

// callToRace brings every student to the entry that the teacher has chosen.
func (m *Model) callToRace(component.Lab) action.Action {
	if m.bulletin.Leading && m.seat.Recall != nil {
		m.seat.Recall()
	}
	return nil
}

func notLeading() action.Action {
	return action.Complain("another teacher leads: join again to take the lead")
}

func (m *Model) showInvitation() action.Action {
	return component.Open{Focus: &sheet.Model{Title: "How to join this class", Bare: true, Lines: m.invitation}}
}

func (m *Model) invitation(s *screen.Screen, width int) [][]screen.Span {
	lines := [][]screen.Span{nil}
	role := theme.Title
	for _, paragraph := range m.seat.Invitation {
		if paragraph == "" {
			role = theme.Text // the commands to type come first, and then the remarks
		}
		for _, line := range s.Wrap(paragraph, width) {
			lines = append(lines, []screen.Span{{Text: line, Role: role}})
		}
	}
	return lines
}
