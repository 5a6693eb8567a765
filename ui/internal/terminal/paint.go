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
	// answerTime is how long after a key frames skip the queue. It covers the frame with the new picture.
	answerTime = 3 * frameTime / 2

	mouseOn  = ansi.SetModeMouseButtonEvent + ansi.SetModeMouseExtSgr
	mouseOff = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr
	enter    = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.SetModeBracketedPaste
	// lastLine moves to the bottom row, so that the shell's prompt appears there if there is no alternate screen.
	lastLine = "\x1b[999;1H" + ansi.EraseLineRight
	leave    = ansi.ResetStyle + lastLine + mouseOff + ansi.ResetModeBracketedPaste +
		ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor
)

// paint is the only writer to the terminal. It waits for the link before it draws, so it always
// sends the newest state, and never draws a frame that is then dropped.
func (s *session) paint(ctx context.Context) {
	s.write(enter)
	entered := true
	defer func() {
		if entered {
			s.write(leave)
		}
	}()
	link := newPacer(s.Ping)
	rest := time.NewTimer(0)
	reporting := false // whether the terminal reports the mouse
	for {
		stops, continued := false, false
		select {
		case <-ctx.Done():
			return
		case <-s.suspending:
			stops = true
		case <-s.job.stops:
			stops = true
		case <-s.job.continues: // after SIGSTOP, which no process can catch
			continued = true
		case <-s.stale:
		}
		if stops || continued {
			s.write(leave)
			if stops {
				s.job.stop()
			}
			entered = s.resume(ctx)
			reporting = false
		}
		link.wait(ctx)
		if ctx.Err() != nil {
			return
		}
		release := s.awaitSlot(ctx)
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

// awaitSlot waits for a turn to draw, unless a key is to be answered.
func (s *session) awaitSlot(ctx context.Context) (release func()) {
	if s.DrawSlots == nil || time.Now().Before(s.answerUntil) {
		return func() {}
	}
	select {
	case s.DrawSlots <- struct{}{}:
		return func() { <-s.DrawSlots }
	case <-s.pressed:
	case <-ctx.Done():
	}
	s.answerUntil = time.Now().Add(answerTime)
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

// resume takes the terminal back after a stop, and reports false if the session ended first.
func (s *session) resume(ctx context.Context) bool {
	if !s.job.resume(ctx) {
		return false
	}
	s.write(enter)
	s.lock.Lock()
	defer s.lock.Unlock()
	s.display = screen.Display{}
	return true
}

func (s *session) write(text string) {
	if _, err := io.WriteString(s.Screen, text); err != nil {
		s.end(fmt.Errorf("%w: %w", ErrGone, err))
	}
}
