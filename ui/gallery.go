package ui

import (
	"sync"

	"github.com/muesli/termenv"

	"boxcar/ui/internal/draw/panel"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// mostExhibits bounds a gallery's memory. Followers who find it full draw for themselves.
const mostExhibits = 64

// gallery holds the frames of a teacher's latest board, so that followers who would draw
// the same frame draw it once.
type gallery struct {
	lock     sync.Mutex
	board    *Board
	exhibits map[viewpoint]*exhibit
}

// viewpoint is all that a follower's frame depends on besides the board.
type viewpoint struct {
	width, height int
	look          scene.Look
	colours       termenv.Profile
	panel         panel.Model
	notice        screen.Span
	choice        int
}

type exhibit struct {
	drawn sync.Once
	frame frame
}

func (g *gallery) show(board *Board) {
	g.lock.Lock()
	defer g.lock.Unlock()
	g.board = board
	g.exhibits = map[viewpoint]*exhibit{}
}

// find returns the place for a board's frame, or nil if there is none.
func (g *gallery) find(board *Board, from viewpoint) *exhibit {
	g.lock.Lock()
	defer g.lock.Unlock()
	if board != g.board {
		return nil
	}
	if g.exhibits[from] == nil && len(g.exhibits) < mostExhibits {
		g.exhibits[from] = &exhibit{}
	}
	return g.exhibits[from]
}

// drawOrBorrow makes the frame fresh: by drawing it, or by taking another follower's.
func (m *Model) drawOrBorrow() {
	if m.frame.lent {
		m.frame = frame{} // others still read that one
	}
	var shared *exhibit
	personal := m.sheet != nil || m.probe != nil || m.panel.Typing()
	if board := m.class.Board; m.following() && board.gallery != nil && !personal {
		shared = board.gallery.find(board, viewpoint{
			width: m.width, height: m.height, look: m.scene.Look, colours: m.config.Renderer.ColorProfile(),
			panel: m.panel, notice: m.notice, choice: m.poll.choice,
		})
	}
	if shared == nil {
		m.redraw()
		return
	}
	shared.drawn.Do(func() {
		m.redraw()
		shared.frame = m.frame
		shared.frame.lent = true
	})
	m.frame = shared.frame
}
