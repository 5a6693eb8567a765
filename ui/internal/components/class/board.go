package class

import (
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/challenge"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
)

// Board is a teacher's screen. It carries the picture, so a follower computes nothing.
type Board struct {
	screen   action.Mirror
	key      string // the scene's
	place    player.Place
	poll     poll
	raced    *challenge.Race
	selected string // the setting that is selected in the panel

	gallery *gallery
}

// board returns this person's screen as a board.
func (m *Model) board(lab component.Lab) Board {
	return Board{
		screen: action.Mirror{Scene: lab.Scene, Result: lab.Result, Slow: lab.Slow, Motion: lab.Motion},
		key:    lab.Scene.Key(), place: m.player.Place, poll: m.poll, raced: m.challenge.Raced, gallery: m.gallery,
	}
}

// sameScreen reports whether two boards ask for the same screen, whatever each has computed so far.
func (b *Board) sameScreen(other *Board) bool {
	s, o := &b.screen.Scene, &other.screen.Scene
	return b.key == other.key && b.place == other.place &&
		s.Clocks == o.Clocks && s.Speed == o.Speed && s.Enlarged == o.Enlarged
}

// Concerns reports whether a board has news for the students who do not follow: a teacher has come,
// has moved in the lesson, or has changed the vote. The board before may be nil.
func (b *Board) Concerns(before *Board) bool {
	return before == nil || b.place != before.place || b.poll != before.poll
}

// same reports whether a follower would see no difference between two boards.
func (b *Board) same(other *Board) bool {
	s, o := &b.screen, &other.screen
	return b.sameScreen(other) && b.selected == other.selected && b.poll == other.poll && b.raced == other.raced &&
		s.Scene.Panel == o.Scene.Panel && s.Result == o.Result && s.Slow == o.Slow && s.Motion == o.Motion
}
