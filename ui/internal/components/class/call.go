package class

import (
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
)

// call says why a student is wanted at the teacher's screen. It is empty if they are not.
// A round of a vote calls each student once.
func (m *Model) call() string {
	switch board := m.bulletin.Board; {
	case board == nil:
	case m.owesVote() && board.poll.round != m.calledTo && board.poll.number > 0:
		return "The second round of the vote is open."
	case m.owesVote() && board.poll.round != m.calledTo:
		return "A question is open."
	case m.bulletin.Recalls > m.recalls:
		return "The teacher has called everyone back."
	}
	return ""
}

// owesVote reports whether the teacher has a question open that this student has not answered.
func (m *Model) owesVote() bool {
	board := m.bulletin.Board
	return board != nil && board.poll.open && m.choiceIn(board.poll) == 0
}

// answerCall brings a student who is wanted to the teacher's screen. While they type, the call waits.
func (m *Model) answerCall(lab component.Lab) action.Action {
	why := m.call()
	switch {
	case lab.Typing:
		return nil
	case why == "" && m.behind && m.Following():
		return Action((*Model).copyBoard)
	case why == "":
		return nil
	}
	m.recalls = m.bulletin.Recalls
	if m.owesVote() {
		m.calledTo = m.bulletin.Board.poll.round
	}
	return action.Batch{action.Close, m.comeBack(lab, why), Action((*Model).copyBoard)}
}

// DrawNotice draws a warning at the top of the body, and returns the rest. It tells a student who is typing that
// the teacher has called, or tells a teacher that the results could not be written.
func (m *Model) DrawNotice(f *component.Frame, body screen.Rect) screen.Rect {
	var text string
	if why := m.call(); why != "" {
		text = why + " You go there when you finish typing."
	} else if err := m.room.log.Failure(); err != nil && m.teaching() {
		text = err.Error()
	}
	if text == "" {
		return body
	}
	notice, rest := body.Top(min(len(f.Wrap(text, body.W-2)), 3))
	f.Paragraph(notice.Inset(1, 0), text, theme.Warning)
	return rest
}
