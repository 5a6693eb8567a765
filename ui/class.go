package ui

import (
	"errors"
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/worker"
)

// Seat ties a lab to a class.
type Seat struct {
	Teacher bool
	// Follows is whether a student follows the teacher from the start.
	Follows bool
	// Login is the ssh command that reaches this lab, and Base the scene that it opens
	// with. The server's own terminal has no Login.
	Login []string
	Base  scene.Scene

	// Invitation tells how to join. A teacher sees it on pressing f.
	Invitation []string

	// Share is told of each change on a teacher's screen, and Follow of each in whether
	// a student follows. Neither may wait.
	Share  func(*Board)
	Follow func(bool)
}

// Board is a teacher's screen. It carries the picture, so a follower computes nothing.
type Board struct {
	scene  scene.Scene
	key    string
	step   int
	chosen string // the setting that is selected in the panel
	result worker.Report
	slow   bool
	motion int
}

// Bulletin is the message that tells a lab how its class stands.
type Bulletin struct {
	// Board is nil if no teacher is present.
	Board *Board
	// These are for teachers: whether this one leads, and the numbers of students.
	Leading              bool
	Connected, Following int
}

type classState struct {
	Bulletin
	follows bool   // whether the student follows whenever a teacher is there
	shared  Board  // the last that a teacher shared
	chosen  string // the teacher's selection, as a follower last copied it
}

func (m *Model) following() bool { return m.class.follows && m.class.Board != nil }

func (m *Model) teaching() bool { return m.config.Seat != nil && m.config.Seat.Teacher }

func (m *Model) shared() Board {
	return Board{
		scene: m.scene, key: m.scene.Key(), step: m.step, chosen: m.panel.Selected(&m.scene).Name,
		result: m.result, slow: m.slow, motion: m.motion,
	}
}

// sameScreen reports whether two boards ask for the same, whatever each has computed.
func (b Board) sameScreen(other Board) bool {
	s, o := b.scene, other.scene
	return b.key == other.key && b.step == other.step &&
		s.Clocks == o.Clocks && s.Speed == o.Speed && s.Enlarged == o.Enlarged
}

// share tells the class of a teacher's screen. A tick's new k waits for its picture.
func (m *Model) share() {
	last := m.class.shared
	if !m.teaching() || m.worker.Busy() && !m.slow && last.result == m.result {
		return
	}
	now := m.shared()
	if now.sameScreen(last) && now.result == last.result && now.slow == last.slow &&
		now.chosen == last.chosen && now.motion == last.motion {
		return
	}
	m.class.shared = now
	m.config.Seat.Share(&now)
}

func (m *Model) hear(b Bulletin) {
	wasFollowing := m.following()
	m.class.Bulletin = b
	switch {
	case m.following():
		m.copyBoard()
	case wasFollowing:
		m.scene.Pause()
		m.slow = false
		if p := m.current(); p != nil && p.Progress == 1 {
			m.asked = m.result.Key
		}
		m.say("The teacher has left. The screen is yours to explore.")
	}
}

func (m *Model) copyBoard() {
	board := m.class.Board
	look := m.scene.Look
	m.scene = board.scene
	m.scene.Look = look
	m.step = board.step
	m.result = board.result
	m.slow = board.slow
	m.motion = board.motion
	m.asked = ""
	// Only a move is copied, so that a follower can look through the panel meanwhile.
	if board.chosen != m.class.chosen && !m.panel.Typing() {
		m.class.chosen = board.chosen
		m.panel.Select(board.chosen)
	}
}

func (m *Model) setFollowing(follows bool) {
	if m.class.follows != follows {
		m.class.follows = follows
		m.config.Seat.Follow(follows)
	}
}

// follow returns to the teacher's screen, or shows a teacher how to join.
type follow struct{}

func (follow) do(m *Model) {
	switch seat := m.config.Seat; {
	case seat == nil:
		m.complain(errors.New(`there is no teacher to follow here: "boxcar serve" starts a class`))
	case seat.Teacher:
		m.showInvitation()
	case m.class.Board == nil:
		m.setFollowing(true)
		m.say("No teacher is here. You will follow as soon as one comes.")
	default:
		m.setFollowing(true)
		m.copyBoard()
	}
}

func (m *Model) showInvitation() {
	m.sheet = &sheet{title: "How to join this class", bare: true, lines: func(s *screen.Screen, width int) (lines [][]screen.Span) {
		lines, role := append(lines, nil), theme.Title
		for _, paragraph := range m.config.Seat.Invitation {
			if paragraph == "" {
				role = theme.Text // what is to be typed comes first, and then the remarks
			}
			for _, line := range s.Wrap(paragraph, width) {
				lines = append(lines, []screen.Span{{Text: line, Role: role}})
			}
		}
		return lines
	}}
}

// classStatus returns what the header says of the class, in full and in brief.
func (m *Model) classStatus() (full, brief screen.Span) {
	both := func(role theme.Role, full, brief string) (screen.Span, screen.Span) {
		return screen.Span{Text: full, Role: role}, screen.Span{Text: brief, Role: role}
	}
	switch c := m.class; {
	case m.teaching() && !c.Leading:
		return both(theme.Warning, "another teacher leads", "not leading")
	case m.teaching():
		return both(theme.Accent, fmt.Sprintf("%d connected, %d following", c.Connected, c.Following), fmt.Sprintf("%d/%d following", c.Following, c.Connected))
	case m.following():
		return both(theme.Accent, "following the teacher", "following")
	case c.Board != nil:
		return both(theme.Warning, "exploring: f follows", "exploring")
	}
	return full, brief
}
