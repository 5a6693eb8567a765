package ui

import (
	"testing"

	"github.com/muesli/termenv"

	"boxcar/ui/internal/components/keymap"
)

// The reference for each follower is the frame that it draws by itself.
func TestFollowersShareAFrameOnlyIfTheyWouldDrawTheSame(t *testing.T) {
	var board *Board
	teacher := openWith(t, Config{
		Scene: sceneOf(t, "paused"), Seat: &Seat{Teacher: true, Share: func(b *Board) { board = b }},
	})
	follower := func(profile termenv.Profile) *lab {
		seat := &Seat{Follows: true, Follow: func(bool) {}}
		l := openWith(t, Config{Scene: sceneOf(t, "paused"), Seat: seat, Renderer: rendererFor(profile)})
		return l.send(Bulletin{Board: board})
	}
	first, twin := follower(termenv.ANSI256), follower(termenv.ANSI256)
	followers := []*lab{first, twin, follower(termenv.ANSI), follower(termenv.ANSI256).resize(80, 24)}
	for _, keys := range []string{"T x", "G x", "enter 5", "t f"} {
		followers = append(followers, follower(termenv.ANSI256).keys(keys))
	}
	// Whatever key is added to the lab, what it opens for one follower must not show to another.
	for _, group := range keymap.GroupsOf(teacher.lab().Kind()) {
		for _, b := range group.Bindings {
			if b.Hint != "save" {
				followers = append(followers, follower(termenv.ANSI256).keys(b.Strokes[0].Keys[0]))
			}
		}
	}
	teacher.keys("n")
	for i, l := range followers {
		shared := l.send(Bulletin{Board: board}).View()
		kept := l.frame
		l.frame = frame{}
		l.redraw()
		if l.View() != shared {
			t.Errorf("follower %d was given\n%s\nand draws\n%s", i, shared, l.View())
		}
		l.frame = kept
	}
	if first.render() != twin.render() {
		t.Error("two followers who are alike each drew a frame")
	}
	before := twin.render().String()
	first.keys("3").View()
	if twin.render().String() != before {
		t.Error("a student who left to explore drew on the shared frame")
	}
}
