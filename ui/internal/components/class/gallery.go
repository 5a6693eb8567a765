package class

import (
	"sync"

	"github.com/muesli/termenv"

	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// mostFrames bounds a gallery's memory. Followers who find it full draw for themselves.
const mostFrames = 64

// gallery holds the frames of a teacher's latest board. Followers who would all draw the same frame
// take it from here, so that it is drawn once.
type gallery struct {
	lock   sync.Mutex
	board  *Board
	frames map[viewpoint]*sharedFrame
}

// viewpoint is all that a follower's frame depends on, besides the board.
type viewpoint struct {
	width, height int
	look          scene.Look
	colours       termenv.Profile
	panel         scene.Panel
	selection     settings.Model
	notice        screen.Span
	choice        int
	challenge     string
	calledAway    bool
	lesson        *lesson.Lesson
}

type sharedFrame struct {
	drawn sync.Once
	frame component.Frame
}

func (g *gallery) show(board *Board) {
	g.lock.Lock()
	defer g.lock.Unlock()
	g.board = board
	g.frames = map[viewpoint]*sharedFrame{}
}

// find returns the place for a board's frame, or nil if there is none.
func (g *gallery) find(board *Board, from viewpoint) *sharedFrame {
	g.lock.Lock()
	defer g.lock.Unlock()
	if board != g.board {
		return nil
	}
	if g.frames[from] == nil && len(g.frames) < mostFrames {
		g.frames[from] = &sharedFrame{}
	}
	return g.frames[from]
}

// SharedFrame returns the frame that this follower has in common with others, and calls draw if they are the
// first to ask for it. Nobody may draw on that frame again. It returns nil if there is no frame to share.
func (m *Model) SharedFrame(lab component.Lab, panel settings.Model, draw func() component.Frame) *component.Frame {
	board := m.bulletin.Board
	if !m.Following() || board.gallery == nil {
		return nil
	}
	shared := board.gallery.find(board, viewpoint{
		width: lab.Width, height: lab.Height, look: lab.Scene.Look, colours: lab.Renderer.ColorProfile(),
		panel: lab.Scene.Panel, selection: panel, notice: lab.Notice, choice: m.player.Choice, lesson: lab.Lesson,
		challenge: m.challenge.Status(), calledAway: m.calledAway,
	})
	if shared == nil {
		return nil
	}
	shared.drawn.Do(func() { shared.frame = draw() })
	return &shared.frame
}
