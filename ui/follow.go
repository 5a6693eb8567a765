package ui

import (
	"errors"
	"strings"
	"time"

	"boxcar/ui/internal/scene"
)

// ownWork is a student's screen as they left it to follow the teacher.
type ownWork struct {
	scene scene.Scene
	step  int
	poll  poll
	past  int // how many changes could be undone then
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
		m.comeBack("")
		m.say("No teacher is here. You will follow as soon as one comes.")
	case !m.following():
		m.comeBack("")
		m.copyBoard()
	}
}

// answerRecall puts away whatever hides the teacher's screen, and follows.
func (m *Model) answerRecall() {
	if m.editing() {
		m.closeEditor()
	}
	m.sheet = nil
	m.letGo()
	m.comeBack("The teacher has called everyone back.")
}

// comeBack sets the student's own work aside, and follows.
func (m *Model) comeBack(why string) {
	const remembered = 20
	if !m.class.follows {
		m.class.work = m.class.work[max(0, len(m.class.work)-remembered):]
		m.class.work = append(m.class.work, ownWork{m.scene, m.step, m.poll, len(m.past)})
		m.say(strings.TrimSpace(why + " Your own work is kept: u returns to it."))
	}
	m.setFollowing(true)
}

// resumeOwnWork is undo, if the last thing to undo is coming back to the teacher.
func (m *Model) resumeOwnWork() bool {
	last := len(m.class.work) - 1
	if last < 0 || !m.following() && len(m.past) > m.class.work[last].past {
		return false
	}
	work := m.class.work[last]
	m.class.work = m.class.work[:last]
	m.setFollowing(false)
	work.scene.Look = m.scene.Look
	m.scene = work.scene
	m.step = work.step
	m.poll = work.poll
	m.say("This is your own work again. Press f to follow the teacher.")
	return true
}

func (m *Model) setFollowing(follows bool) {
	if m.class.follows == follows {
		return
	}
	m.class.follows = follows
	m.config.Seat.Follow(follows)
	if !follows && m.asking() && m.poll.ballot != nil {
		m.leaveTour() // the class's question is not theirs to reveal
	}
}

func (m *Model) copyBoard() {
	board := m.class.Board
	if board.scene.View != m.scene.View || board.step != m.step {
		m.probe = nil // its chart is gone
		m.drag = nil
	}
	if m.asking() && board.poll.revealed {
		m.notice.Text = "" // it was about voting
	}
	look := m.scene.Look
	m.scene = board.scene
	m.scene.Look = look
	m.step = board.step
	m.poll = board.poll
	if m.class.cast.ballot == m.poll.ballot {
		m.poll.choice = m.class.cast.choice
	}
	m.result = board.result
	m.slow = board.slow
	m.motion = board.motion
	m.asked = ""
	// Only a move is copied, so that a follower can look through the panel meanwhile.
	if board.chosen != m.class.chosen && !m.panel.Typing() {
		m.class.chosen = board.chosen
		m.panel.Select(board.chosen)
	}
	m.ageNotice()
}

// ageNotice lets a follower's notice go after a while, as no key of theirs may come to clear it.
func (m *Model) ageNotice() {
	const lifetime = 5 * time.Second
	if m.notice != m.class.notice {
		m.class.noticed = time.Now()
	} else if time.Since(m.class.noticed) > lifetime {
		m.notice.Text = ""
	}
	m.class.notice = m.notice
}
