// Package class is one person's part in a class: a teacher shares their screen, and a student follows it and votes.
package class

import (
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/header"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/draw/screen"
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
	seat     *Seat // nil outside a class
	player   *player.Model
	bulletin Bulletin // the latest
	poll     poll

	// These are a teacher's.
	shared  Board // the latest that was shared
	gallery *gallery

	// These are a student's.
	follows  bool   // whether they follow whenever a teacher is present
	selected string // the setting that the teacher had selected on the latest board
	cast     vote   // their latest vote
	work     []ownWork
	notice   screen.Span // the notice that was on their screen when the latest board came
	noticed  time.Time   // when a board first found that notice
}

// Action is an action that the root model hands to the class.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// New returns the part of somebody who plays lessons with p. The seat is nil outside a class.
func New(seat *Seat, p *player.Model) Model {
	return Model{seat: seat, player: p, gallery: &gallery{}, follows: seat != nil && seat.Follows}
}

// Keys returns the lab's keys for a class.
func Keys() []component.Binding {
	return []component.Binding{
		component.Bind("f", "follow", "follow the teacher; how to join", component.On(Action((*Model).follow), "f")),
		component.Bind("F", "recall", "teacher: call everyone back", component.On(Action((*Model).recall), "F")),
	}
}

// Following reports whether the screen is the teacher's.
func (m *Model) Following() bool { return m.follows && m.bulletin.Board != nil }

func (m *Model) teaching() bool { return m.seat != nil && m.seat.Teacher }

// Hear takes in a bulletin.
func (m *Model) Hear(b Bulletin, lab component.Lab) action.Action {
	wasFollowing := m.Following()
	recalled := b.Recalls > m.bulletin.Recalls
	m.bulletin = b
	var actions action.Batch
	if recalled {
		actions = append(actions, action.Close, m.comeBack(lab, "The teacher has called everyone back."))
	}
	switch {
	case m.Following():
		actions = append(actions, Action((*Model).copyBoard))
	case wasFollowing:
		actions = append(actions, action.Detach{}, action.Say("The teacher has left. The screen is yours to explore."))
	}
	return actions
}

// Key returns what a key means in a class. It returns nil if the key has its usual meaning.
func (m *Model) Key(key tea.KeyMsg) action.Action {
	if key.Type == tea.KeyCtrlZ && m.presenting() {
		return action.Say("Suspending would stop the whole class. Open another terminal instead.")
	}
	return m.voteKey(key)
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
