package class

import (
	"strings"
	"time"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/components/pointer"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/scene"
)

// ownWork is a student's screen as they left it to follow the teacher.
type ownWork struct {
	scene    scene.Scene
	player   player.Model
	poll     poll
	undoable int // the number of changes that could be undone then
}

// follow returns a student to the teacher's screen, or shows a teacher how to join.
func (m *Model) follow(lab component.Lab) action.Action {
	switch {
	case m.seat == nil:
		return action.Complain(`there is no teacher to follow here: "boxcar serve" starts a class`)
	case m.seat.Teacher:
		return m.showInvitation()
	case m.bulletin.Board == nil:
		return action.Batch{m.comeBack(lab, ""), action.Say("No teacher is here. You will follow as soon as one comes.")}
	case m.Following():
		return nil
	}
	return action.Batch{m.comeBack(lab, ""), Action((*Model).copyBoard)}
}

// comeBack sets the student's own work aside, and follows.
func (m *Model) comeBack(lab component.Lab, why string) action.Action {
	const remembered = 20
	if m.follows {
		return nil
	}
	m.work = m.work[max(0, len(m.work)-remembered):]
	m.work = append(m.work, ownWork{lab.Scene, *m.player, m.poll, lab.Undoable})
	m.follows = true
	m.seat.Follow(true)
	return action.Say(strings.TrimSpace(why + " Your own work is kept: u returns to it."))
}

// Undo returns a student to their own work, if the latest thing to undo is their coming back to the teacher.
// Otherwise it returns nil.
func (m *Model) Undo(lab component.Lab) action.Action {
	last := len(m.work) - 1
	if last < 0 || !m.Following() && lab.Undoable > m.work[last].undoable {
		return nil
	}
	work := m.work[last]
	m.work = m.work[:last]
	m.Explore()
	*m.player = work.player
	m.poll = work.poll
	work.scene.Look = lab.Scene.Look
	return action.Batch{
		action.Restore{Scene: work.scene},
		action.Say("This is your own work again. Press f to follow the teacher."),
	}
}

// Explore stops following the teacher. A student who does so during a vote also leaves the lesson, or
// they could reveal the answer.
func (m *Model) Explore() action.Action {
	if !m.follows {
		return nil
	}
	m.follows = false
	m.seat.Follow(false)
	if m.player.Asking() && m.poll.ballot != nil {
		return player.Leave()
	}
	return nil
}

// Watch is called before this person's input is performed, and returns the action to perform afterwards.
// That action stops a student from following if their input has changed the screen.
func (m *Model) Watch(lab component.Lab) Action {
	if !m.follows {
		return (*Model).updatePoll
	}
	before := m.board(lab)
	return func(m *Model, lab component.Lab) action.Action {
		after := m.board(lab)
		if after.sameScreen(&before) || m.bulletin.Board != nil && after.sameScreen(m.bulletin.Board) {
			return nil
		}
		m.updatePoll(lab)
		return m.Explore()
	}
}

// copyBoard shows the teacher's screen.
func (m *Model) copyBoard(lab component.Lab) action.Action {
	board := m.bulletin.Board
	mirror := board.screen
	mirror.Scene.Look = lab.Scene.Look
	actions := action.Batch{mirror}
	if mirror.Scene.View != lab.Scene.View || board.place.Step != m.player.Step {
		actions = append(actions, pointer.LetGo()) // its chart is gone
	}
	// The selection is copied only when it moves, so that a follower can look through the panel meanwhile.
	if board.selected != m.selected {
		m.selected = board.selected
		actions = append(actions, settings.Select(board.selected))
	}
	voteEnded := m.player.Asking() && board.place.Revealed
	if m.noticeIsOld(lab) || voteEnded {
		actions = append(actions, action.Say(""))
	}
	m.poll = board.poll
	m.player.Place = board.place
	m.player.Choice = 0
	if m.cast.ballot == m.poll.ballot {
		m.player.Choice = m.cast.choice
	}
	return actions
}

// noticeIsOld reports whether a follower's notice has stood long enough. They may press no key to clear it.
func (m *Model) noticeIsOld(lab component.Lab) bool {
	const lifetime = 5 * time.Second
	if lab.Notice != m.notice {
		m.notice = lab.Notice
		m.noticed = time.Now()
	}
	return time.Since(m.noticed) > lifetime
}
