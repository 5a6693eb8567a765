package ui

import (
	"strconv"

	"boxcar/ui/internal/scene"
)

func (m *Model) ended() bool {
	p := m.picture()
	return p != nil && p.Ended
}

func (m *Model) playing() bool {
	clock := m.scene.Clock()
	return clock != nil && clock.Playing && !m.ended() && m.result.Err == nil
}

// place returns the view's clock, counting from the start if the picture shows where it is.
func (m *Model) place() scene.Clock {
	clock := *m.scene.Clock()
	if p := m.current(); p != nil {
		clock.K = p.K
		clock.FromEnd = false
	}
	return clock
}

// anchored returns the clocks as they should stay through a change of settings or view. One
// that was taken to the run's end stays at the end, and one that a change has overtaken keeps its k.
func (m *Model) anchored() scene.Scene {
	s := m.scene
	switch clock, p := s.Clock(), m.current(); {
	case clock == nil || p == nil || p.Progress < 1:
	case p.Ended && (clock.Playing || !m.replaying):
		clock.K = 0
		clock.FromEnd = true
	case clock.FromEnd && clock.K > 0:
		*clock = m.place()
	}
	return s
}

func (m *Model) forward() {
	m.scene.Clock().Forward(m.scene.Halves())
	m.replaying = false
}

// stopShort stops the clock where long work has got to, if there is any.
func (m *Model) stopShort() bool {
	p, clock := m.current(), m.scene.Clock()
	if p == nil || p.Progress == 1 || clock == nil || m.scene.View.Timing.Verb != "" {
		return false
	}
	*clock = scene.Clock{K: p.K}
	return true
}

func (m *Model) togglePlay() {
	switch clock := m.scene.Clock(); {
	case m.stopShort():
	case m.ended():
		*clock = scene.Clock{Playing: true}
	default:
		clock.Playing = !clock.Playing
	}
}

// stepClock pauses, and moves by one iteration or projection.
type stepClock struct{ back bool }

func (a stepClock) do(m *Model) {
	clock := m.scene.Clock()
	clock.Playing = false
	if !a.back {
		m.forward()
		return
	}
	*clock = m.place()
	clock.Backward(m.scene.Halves())
	m.replaying = false
}

// jump goes to the start or to the end, and plays on if it was playing.
type jump struct{ toEnd bool }

func (a jump) do(m *Model) {
	clock := m.scene.Clock()
	*clock = scene.Clock{FromEnd: a.toEnd, Playing: clock.Playing}
	m.replaying = false
}

type changeSpeed struct{ up bool }

func (a changeSpeed) do(m *Model) {
	m.nudge("speed", scene.Nudge{Up: a.up})
	if !m.playing() {
		m.say("Speed: " + strconv.Itoa(m.scene.Speed) + " a second, once it plays.")
	}
}
