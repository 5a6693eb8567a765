package ui

import (
	"strconv"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// tick is tagged, so that one from before a pause cannot start a second chain.
type tick struct{ tag int }

// ticker keeps at most one tick on its way that counts.
type ticker struct {
	tag   int
	speed int                                                  // of the tick that is on its way; 0 if none is
	began time.Time                                            // when play began
	after func(time.Duration, func(time.Time) tea.Msg) tea.Cmd // tea.Tick
}

// want starts the next tick, or disowns the one on its way.
func (t *ticker) want(playing bool, speed int) tea.Cmd {
	if !playing {
		speed = 0
	}
	if speed == t.speed {
		return nil
	}
	t.tag, t.speed = t.tag+1, speed
	if speed == 0 {
		t.began = time.Time{}
		return nil
	}
	if t.began.IsZero() {
		t.began = time.Now()
	}
	// Counting from the start keeps the time that a frame takes from slowing the run. The
	// wall clock would too, but then a whole class would draw at the same instant.
	period, tag := time.Second/time.Duration(speed), t.tag
	return t.after(period-time.Since(t.began)%period, func(time.Time) tea.Msg { return tick{tag} })
}

func (m *Model) tick(t tick) {
	if t.tag != m.ticks.tag {
		return
	}
	// A tick that finds the last iteration unfinished is dropped, so that none pile up.
	if m.ticks.speed = 0; !m.worker.Busy() {
		m.forward()
	}
}

func (m *Model) ended() bool {
	p := m.picture()
	return p != nil && p.Ended
}

func (m *Model) playing() bool {
	clock := m.scene.Timer()
	return clock != nil && clock.Playing && !m.ended() && m.result.Err == nil
}

// halves reports whether the clock stops at each projection.
func (m *Model) halves() bool { return m.scene.View == scene.Steps && m.scene.Method != solver.Direct }

func (m *Model) forward() {
	switch clock := m.scene.Timer(); {
	case clock.Midway && m.halves():
		clock.Midway = false
	case clock.K < scene.End:
		clock.K, clock.Midway = clock.K+1, m.halves()
	}
	m.morphing = false
}

// backward may count back from End, which settleClock resolves once the end is known.
func (m *Model) backward() {
	clock := m.scene.Timer()
	if p := m.current(); p != nil {
		clock.K = min(clock.K, p.K)
	}
	if m.halves() && !clock.Midway && clock.K > 0 {
		clock.Midway = true
	} else {
		clock.K, clock.Midway = max(0, clock.K-1), false
	}
	m.morphing = false
}

// settleClock puts a clock that has reached the run's end at End, so that it stays at
// the end when a setting changes. One that a change has overtaken keeps its k.
func (m *Model) settleClock(p *view.Picture) {
	switch clock := m.scene.Timer(); {
	case clock == nil || p.Progress < 1 || clock.K == scene.End:
	case clock.K > scene.End/2:
		clock.K = max(0, p.K-(scene.End-clock.K))
	case p.Ended && (!m.morphing || clock.Playing):
		clock.K = scene.End
	}
}

// stopShort stops the clock where long work has got to, if there is any.
func (m *Model) stopShort() bool {
	p, clock := m.current(), m.scene.Timer()
	if p == nil || p.Progress == 1 || clock == nil || m.scene.View == scene.Compare {
		return false
	}
	*clock = scene.Clock{K: p.K}
	return true
}

func (m *Model) togglePlay(string) {
	switch clock := m.scene.Timer(); {
	case m.stopShort():
	case m.ended():
		*clock = scene.Clock{Playing: true}
	default:
		clock.Playing = !clock.Playing
	}
}

func (m *Model) stepClock(pressed string) {
	if m.scene.Timer().Playing = false; pressed == "n" {
		m.forward()
	} else {
		m.backward()
	}
}

func (m *Model) jump(pressed string) {
	clock := m.scene.Timer()
	if clock.K, clock.Midway, m.morphing = 0, false, false; pressed == "e" {
		clock.K = scene.End
	}
}

func (m *Model) changeSpeed(pressed string) {
	if m.nudge("speed", scene.Nudge{Up: pressed == "+" || pressed == "="}); !m.playing() {
		m.say("Speed: " + strconv.Itoa(m.scene.Speed) + " a second, once it plays.")
	}
}
