package ui

import (
	"fmt"
	"time"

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

	// Share is told of each change on a teacher's screen. Follow is told whether a student
	// follows, whenever that or their vote changes. Neither may wait.
	Share  func(*Board)
	Follow func(bool)
	// Recall, if there is one, brings every student back to this teacher's screen.
	Recall func()
}

// Board is a teacher's screen. It carries the picture, so a follower computes nothing.
type Board struct {
	scene  scene.Scene
	key    string
	step   int
	poll   poll
	chosen string // the setting that is selected in the panel
	result worker.Report
	slow   bool
	motion int

	gallery *gallery
}

// Bulletin is the message that tells a lab how its class stands.
type Bulletin struct {
	// Board is nil if no teacher is present.
	Board *Board
	// Recalls counts the times that this student has been called back.
	Recalls int
	// These are for teachers: whether this one leads, and the numbers of students.
	Leading              bool
	Connected, Following int
}

type classState struct {
	Bulletin

	// A teacher's.
	shared  Board // the last that was shared
	gallery gallery

	// A student's.
	follows bool   // whether they follow whenever a teacher is there
	chosen  string // the teacher's selection, as they last copied it
	cast    poll   // their latest vote
	work    []ownWork
	// notice is the one that the latest board found on their screen, and noticed when one first did.
	notice  screen.Span
	noticed time.Time
}

func (m *Model) following() bool { return m.class.follows && m.class.Board != nil }

func (m *Model) teaching() bool { return m.config.Seat != nil && m.config.Seat.Teacher }

func (m *Model) shared() Board {
	return Board{
		scene: m.scene, key: m.scene.Key(), step: m.step, poll: m.poll, chosen: m.panel.Selected(&m.scene).Name,
		result: m.result, slow: m.slow, motion: m.motion, gallery: &m.class.gallery,
	}
}

// sameScreen reports whether two boards ask for the same, whatever each has computed.
func (b Board) sameScreen(other Board) bool {
	s, o := b.scene, other.scene
	return b.key == other.key && b.step == other.step && b.poll.revealed == other.poll.revealed &&
		s.Clocks == o.Clocks && s.Speed == o.Speed && s.Enlarged == o.Enlarged
}

func (m *Model) hear(b Bulletin) {
	wasFollowing := m.following()
	recalled := b.Recalls > m.class.Recalls
	m.class.Bulletin = b
	if recalled {
		m.answerRecall()
	}
	switch {
	case m.following():
		m.copyBoard()
	case wasFollowing:
		m.letGo()
		m.scene.Pause()
		m.slow = false
		if p := m.current(); p != nil && p.Progress == 1 {
			m.asked = m.result.Key
		}
		m.say("The teacher has left. The screen is yours to explore.")
	}
}

// classAction returns what a key means in a class or during a question, if that is not what it usually does.
func (m *Model) classAction(key string) (action, bool) {
	switch {
	case m.endingClass() && (key == "y" || key == "Y"):
		return call((*Model).quit), true
	case m.endingClass():
		return tell("The class goes on."), true
	case key == "ctrl+z" && m.presenting():
		return tell("Suspending would stop the whole class. Open another terminal instead."), true
	case m.asking() && m.sheet == nil:
		return m.voteAction(key)
	}
	return nil, false
}

// classStatus returns what the header says of the class, in full and in brief.
func (m *Model) classStatus() (full, brief screen.Span) {
	both := func(role theme.Role, full, brief string) (screen.Span, screen.Span) {
		return screen.Span{Text: full, Role: role}, screen.Span{Text: brief, Role: role}
	}
	switch c := &m.class; {
	case m.teaching() && !c.Leading:
		return both(theme.Warning, "another teacher leads", "not leading")
	case m.teaching():
		return both(theme.Accent, fmt.Sprintf("%d connected, %d following", c.Connected, c.Following),
			fmt.Sprintf("%d/%d following", c.Following, c.Connected))
	case m.following():
		return both(theme.Accent, "following the teacher", "following")
	case c.Board != nil:
		return both(theme.Warning, "exploring: f follows", "exploring")
	}
	return full, brief
}
