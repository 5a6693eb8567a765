// Package class is one person's part in a class: a teacher shares their screen, and a student follows it,
// votes and hands in.
package class

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/challenge"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/header"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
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
	// Room holds the class's votes and entries. Without one, the lab keeps its own.
	Room *Room

	// Share is told of each change on a teacher's screen. Follow is told whether a student
	// follows, whenever that or their vote changes. Neither may wait.
	Share  func(*Board)
	Follow func(bool)
	// Recall, if there is one, brings every student back to this teacher's screen.
	Recall func()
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

// Model is what one lab knows of its class.
type Model struct {
	seat      *Seat // nil outside a class
	room      *Room
	player    *player.Model
	challenge *challenge.Model
	bulletin  Bulletin // the latest

	// These are a teacher's.
	shared   Board // the latest that was shared
	gallery  *gallery
	question *lesson.Step // the one that the poll is on
	poll     poll

	// These are a student's.
	follows    bool        // whether they follow whenever a teacher is present
	stepping   bool        // whether they follow from step to step, but move through this step's run by themselves
	behind     bool        // whether a board came while they were typing
	selected   string      // the setting that the teacher had selected on the latest board
	panel      scene.Panel // the teacher's panel on the latest board
	votes      map[*ballot]vote
	recalls    int   // the number of recalls that they have answered
	calledTo   round // the latest round of a vote that has called them
	calledAway bool  // whether they have left their own work to follow
	work       []ownWork
	notice     screen.Span // the notice that was on their screen when the latest board came
	noticed    time.Time   // when a board first found that notice
}

// Action is an action that the root model hands to the class.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// New returns the part of somebody who plays lessons with p. The seat is nil outside a class.
func New(seat *Seat, p *player.Model, pool *solver.Pool) Model {
	m := Model{seat: seat, player: p, gallery: &gallery{}, votes: map[*ballot]vote{}, follows: seat != nil && seat.Follows}
	if seat != nil && seat.Room != nil {
		m.room = seat.Room
	} else {
		m.room = NewRoom(pool, &results.Log{}, func(error) {})
	}
	part := challenge.Alone
	switch {
	case m.teaching():
		part = challenge.Teacher
		m.room.countTeachers(1)
	case seat != nil:
		part = challenge.Student
		p.Withholds = m.room.Withholds
	}
	m.challenge = challenge.New(part, m.room.judge, m.room.log, Action((*Model).callToRace))
	return m
}

// Leave takes this person out of the room when their lab has ended.
func (m *Model) Leave() {
	for b, v := range m.votes {
		m.room.withdraw(b, v)
	}
	if m.teaching() {
		m.room.countTeachers(-1)
	}
	if m.seat == nil || m.seat.Room == nil {
		m.room.judge.Close()
	}
}

// Keys returns the lab's keys for a class.
func Keys() []component.Binding {
	return []component.Binding{
		component.Bind("f", "follow", "follow the teacher; how to join", component.On(Action((*Model).follow), "f")),
		component.Bind("F", "recall", "teacher: call everyone back", component.On(Action((*Model).recall), "F")),
	}
}

// Following reports whether the screen is the teacher's.
func (m *Model) Following() bool { return m.follows && !m.stepping && m.bulletin.Board != nil }

func (m *Model) teaching() bool { return m.seat != nil && m.seat.Teacher }

// Hear takes in a bulletin.
func (m *Model) Hear(b Bulletin, lab component.Lab) action.Action {
	wasFollowing := m.Following()
	m.bulletin = b
	if m.stepping && (b.Board == nil || !m.onStepsScreen(lab)) {
		m.stepping = false
	}
	switch {
	case m.Following() && lab.Typing: // what they type is meant for the screen as it is
		m.behind = true
	case m.Following():
		return Action((*Model).copyBoard)
	case wasFollowing:
		return action.Batch{action.Detach{}, action.Say("The teacher has left. The screen is yours to explore.")}
	}
	return nil
}

// Settle returns what is due after a message: a teacher's vote opens or ends, a student answers a call,
// and a challenge begins.
func Settle() action.Action {
	return action.Batch{Action((*Model).settleVote), Action((*Model).answerCall), Action((*Model).enterChallenge)}
}

func (m *Model) settleVote(lab component.Lab) action.Action {
	if m.teaching() {
		return m.updatePoll(lab)
	}
	if here := m.pollHere(); here.ballot != nil {
		m.player.Choice = m.choiceIn(here)
	}
	return nil
}

// enterChallenge gives the challenge this person's step. A student outside the lesson can hand in to the teacher's.
func (m *Model) enterChallenge(component.Lab) action.Action {
	number := m.player.Step
	if board := m.bulletin.Board; number == 0 && board != nil {
		number = board.place.Step
	}
	if number == 0 || number > len(m.player.Lesson().Steps) {
		return m.challenge.Enter(nil, 0)
	}
	return m.challenge.Enter(&m.player.Lesson().Steps[number-1], number)
}

// Key returns what a key means in a class. It returns nil if the key has its usual meaning.
func (m *Model) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	if key.Type == tea.KeyCtrlZ && m.presenting() {
		return action.Say("Suspending would stop the whole class. Open another terminal instead.")
	}
	if a := m.challenge.Key(key, lab); a != nil {
		return a
	}
	return m.voteKey(key)
}

// Draw draws the lesson's step with what the class adds to it, and returns the rest of the area.
func (m *Model) Draw(f *component.Frame, area screen.Rect, lab component.Lab) screen.Rect {
	if m.challenge.Racing(lab) {
		area = m.challenge.DrawRaced(f, area)
	} else {
		area = m.player.Draw(f, area, lab, m.votesHere())
	}
	return m.challenge.DrawStatus(f, area)
}

// Hints returns the keys of an open question or a challenge, which take the place of the view's.
// Without either it returns nil.
func (m *Model) Hints(lab component.Lab) []component.Hint {
	hints := slices.Concat(m.challenge.Hints(), m.voteHints(lab))
	switch {
	case hints == nil || m.bulletin.Board == nil:
		return hints
	case m.calledAway:
		return slices.Insert(hints, 1, component.HintFor("u", "back to your work", action.Undo))
	case !m.Following():
		return slices.Insert(hints, 1, component.HintFor("f", "follow", Action((*Model).follow)))
	}
	return hints
}

// StepHints returns the keys that move through the lesson. A student is offered none while a teacher is present.
func (m *Model) StepHints(lab component.Lab) []component.Hint {
	if m.bulletin.Board != nil {
		return nil
	}
	return m.player.StepHints(lab)
}

// Status returns what the header says of the class.
func (m *Model) Status() header.Class {
	switch b := m.bulletin; {
	case m.teaching() && !b.Leading:
		return header.Class{Full: "another teacher leads", Brief: "not leading", Role: theme.Warning}
	case m.teaching():
		return header.Class{
			Full:  fmt.Sprintf("%d connected, %d following", b.Connected, b.Following),
			Brief: fmt.Sprintf("%d/%d following", b.Following, b.Connected),
			Role:  theme.Accent,
		}
	case m.Following():
		return header.Class{Full: "following the teacher", Brief: "following", Role: theme.Accent}
	case m.stepping:
		return header.Class{Full: "following at your own pace", Brief: "own pace", Role: theme.Accent}
	case m.owesVote():
		return header.Class{Full: "a question is open: f shows it", Brief: "question open", Role: theme.Warning}
	case b.Board != nil:
		return header.Class{Full: "exploring: f follows", Brief: "exploring", Role: theme.Warning}
	}
	return header.Class{}
}

// FirstHints names, by their words, the class's keys that should lead the bottom row.
func (m *Model) FirstHints() []string {
	switch {
	case m.teaching() && m.bulletin.Following < m.bulletin.Connected:
		return []string{"recall"}
	case m.bulletin.Board != nil && !m.Following():
		return []string{"follow"}
	}
	return nil
}
