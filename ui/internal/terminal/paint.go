package terminal

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/charmbracelet/x/ansi"

	"boxcar/ui/internal/draw/screen"
)

const (
	frameTime = time.Second / 30 // as fast as a key repeats
	// answerTime allows a key a second frame, for the picture that it asked for.
	answerTime = 3 * frameTime / 2

	mouseOn  = ansi.SetModeMouseButtonEvent + ansi.SetModeMouseExtSgr
	mouseOff = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr
	enter    = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.SetModeBracketedPaste
	// lastLine is where a terminal without an alternate screen needs the shell's prompt.
	lastLine = "\x1b[999;1H" + ansi.EraseLineRight
	leave    = ansi.ResetStyle + lastLine + mouseOff + ansi.ResetModeBracketedPaste +
		ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor
)

// paint is the only writer to the terminal. It waits for the link first and draws after,
// so that what it sends is the newest state, and no frame is drawn to be dropped.
func (s *session) paint(ctx context.Context) {
	s.write(enter)
	defer s.write(leave)
	link := newPacer(s.Ping)
	rest := time.NewTimer(0)
	reporting := false // whether the terminal reports the mouse
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.suspending:
			s.suspend()
			reporting = false
		case <-s.stale:
		}
		link.wait(ctx)
		if ctx.Err() != nil {
			return
		}
		release := s.awaitEasel(ctx)
		changes, wantsMouse := s.draw()
		release()
		if wantsMouse != reporting {
			s.reportMouse(wantsMouse)
			reporting = wantsMouse
		}
		if len(changes) == 0 {
			continue
		}
		rest.Reset(frameTime)
		s.write(changes)
		link.sent(len(changes))
		<-rest.C
	}
}

// awaitEasel waits for a turn to draw, unless a key is to be answered.
func (s *session) awaitEasel(ctx context.Context) (release func()) {
	if s.Easels == nil || time.Now().Before(s.answering) {
		return func() {}
	}
	select {
	case s.Easels <- struct{}{}:
		return func() { <-s.Easels }
	case <-s.pressed:
	case <-ctx.Done():
	}
	s.answering = time.Now().Add(answerTime)
	return func() {}
}

func (s *session) draw() (changes string, wantsMouse bool) {
	s.lock.Lock()
	defer s.lock.Unlock()
	defer s.catch()
	return string(s.display.Changes(s.model.Frame())), s.model.WantsMouse()
}

func (s *session) reportMouse(on bool) {
	if on {
		s.write(mouseOn)
	} else {
		s.write(mouseOff)
	}
}

func (s *session) suspend() {
	s.write(leave)
	s.Suspend()
	s.write(enter)
	s.lock.Lock()
	defer s.lock.Unlock()
	s.display = screen.Display{}
}

func (s *session) write(text string) {
	if _, err := io.WriteString(s.Screen, text); err != nil {
		s.end(fmt.Errorf("%w: %w", ErrGone, err))
	}
}
