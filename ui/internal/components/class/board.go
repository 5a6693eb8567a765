package class

import (
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
)

// Board is a teacher's screen. It carries the picture, so a follower computes nothing.
type Board struct {
	screen   action.Mirror
	key      string // the scene's
	place    player.Place
	poll     poll
	selected string // the setting that is selected in the panel

	gallery *gallery
}

// board returns this person's screen as a board.
func (m *Model) board(lab component.Lab) Board {
	return Board{
		screen: action.Mirror{Scene: lab.Scene, Result: lab.Result, Slow: lab.Slow, Motion: lab.Motion},
		key:    lab.Scene.Key(), place: m.player.Place, poll: m.poll, gallery: m.gallery,
	}
}

// sameScreen reports whether two boards ask for the same screen, whatever each has computed so far.
func (b *Board) sameScreen(other *Board) bool {
	s, o := &b.screen.Scene, &other.screen.Scene
	return b.key == other.key && b.place == other.place &&
		s.Clocks == o.Clocks && s.Speed == o.Speed && s.Enlarged == o.Enlarged
}

// same reports whether a follower would see no difference between two boards.
func (b *Board) same(other *Board) bool {
	s, o := &b.screen, &other.screen
	return b.sameScreen(other) && b.selected == other.selected && b.poll == other.poll &&
		s.Result == o.Result && s.Slow == o.Slow && s.Motion == o.Motion
}
