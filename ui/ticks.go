package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// A picture that moves does so for a second and a half.
const motionFrames, motionSpeed = 22, 15

// tick is tagged, so that one from before a pause cannot start a second chain.
type tick struct {
	of  *ticker
	tag int
}

// tickers pace the view's clock, and the motion within a picture.
type tickers struct {
	clock, motion *ticker
	after         func(time.Duration, func(time.Time) tea.Msg) tea.Cmd // tea.Tick
}

func newTickers() tickers { return tickers{clock: &ticker{}, motion: &ticker{}, after: tea.Tick} }

// want keeps the clock ticking at a speed, which may be 0, and the motion if there is any.
func (t tickers) want(speed int, moving bool) tea.Cmd {
	frames := 0
	if moving {
		frames = motionSpeed
	}
	return tea.Batch(t.keep(t.clock, speed), t.keep(t.motion, frames))
}

// ticker keeps at most one tick on its way that counts.
type ticker struct {
	tag   int
	speed int       // of the tick that is on its way; 0 if none is
	began time.Time // when play began
}

// keep starts a ticker's next tick. If the speed has changed, the tick that is on its way no longer counts.
func (t tickers) keep(of *ticker, speed int) tea.Cmd {
	if speed == 0 {
		of.began = time.Time{}
	}
	if speed == of.speed {
		return nil
	}
	of.tag++
	of.speed = speed
	if speed == 0 {
		return nil
	}
	if of.began.IsZero() {
		of.began = time.Now()
	}
	// Ticks are timed from the start of play, so that slow frames do not slow the run. They are not
	// timed by the wall clock, because a whole class would then draw at the same instant.
	period := time.Second / time.Duration(speed)
	next := tick{of, of.tag}
	return t.after(period-time.Since(of.began)%period, func(time.Time) tea.Msg { return next })
}

// tick takes a tick in, and reports whether the screen changes at once.
// A new iteration shows only when its picture comes.
func (m *Model) tick(t tick) (shows bool) {
	if t.tag != t.of.tag {
		return false
	}
	t.of.speed = 0
	if t.of == m.ticks.motion {
		m.motion--
		return true
	}
	// A tick that finds the last iteration unfinished is dropped, so that none pile up.
	if !m.worker.Busy() {
		for range m.scene.Stride() {
			m.forward()
		}
	}
	return false
}

// startMotion sets a new picture moving. While pictures stream by, one motion runs through them.
func (m *Model) startMotion() {
	switch p := m.picture(); {
	case p == nil || !p.Moves:
		m.motion = 0
	case m.motion == 0 || !m.lab().Playing() && !m.replaying:
		m.motion = motionFrames
	}
}
