package class

import (
	"reflect"
	"time"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/pointer"
	"boxcar/ui/internal/components/settings"
)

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

// Explore stops following the teacher.
func (m *Model) Explore() {
	if m.follows {
		m.follows, m.stepping, m.calledAway = false, false, false
		m.seat.Follow(false)
	}
}

// Watch is called before this person's input is performed, and returns the action to perform afterwards.
// That action stops a student from following if their input has changed the screen.
func (m *Model) Watch(lab component.Lab) action.Action {
	if !m.follows {
		return Settle()
	}
	before := m.board(lab)
	compare := func(m *Model, lab component.Lab) action.Action {
		after, teachers := m.board(lab), m.bulletin.Board
		switch {
		case !m.follows, after.sameScreen(&before), teachers != nil && after.sameScreen(teachers):
		case teachers != nil && m.onStepsScreen(lab):
			m.stepping = true
		default:
			m.Explore()
		}
		return nil
	}
	return action.Batch{Action(compare), Settle()}
}

// onStepsScreen reports whether a student is at the teacher's step of a lesson, with the teacher's view and settings.
func (m *Model) onStepsScreen(lab component.Lab) bool {
	board := m.bulletin.Board
	teachers := &board.screen.Scene
	return m.player.Step > 0 && m.player.Place == board.place &&
		lab.Scene.View == teachers.View && reflect.DeepEqual(lab.Scene.Study, teachers.Study)
}

// copyBoard shows the teacher's screen.
func (m *Model) copyBoard(lab component.Lab) action.Action {
	m.behind = false
	board := m.bulletin.Board
	mirror := board.screen
	mirror.Scene.Look = lab.Scene.Look
	// The panel and its selection are copied only when the teacher changes them, so that a follower can look through it.
	if mirror.Scene.Panel == m.panel && board.place == m.player.Place {
		mirror.Scene.Panel = lab.Scene.Panel
	}
	m.panel = board.screen.Scene.Panel
	actions := action.Batch{mirror}
	if mirror.Scene.View != lab.Scene.View || board.place.Step != m.player.Step {
		actions = append(actions, pointer.LetGo()) // its chart is gone
	}
	if board.selected != m.selected {
		m.selected = board.selected
		actions = append(actions, settings.Select(board.selected))
	}
	voteEnded := m.player.Asking() && board.place.Revealed
	raceEnded := board.raced != nil && !lab.Ended() && mirror.Result.Picture != nil && mirror.Result.Picture.Ended
	if m.noticeIsOld(lab) || voteEnded || raceEnded {
		actions = append(actions, action.Say(""))
	}
	m.player.Place = board.place
	m.player.Choice = m.choiceIn(board.poll)
	m.challenge.Raced = board.raced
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
