package ui

import "boxcar/ui/internal/scene"

// anchored returns the scene with its clock made ready for a change of the settings or the view.
// A clock at the end of a run moves to the end of the new run. But if an earlier change made the run
// end before the clock's k, the clock keeps its k.
func (m *Model) anchored() scene.Scene {
	s := m.scene
	switch clock, p := s.Clock(), m.current(); {
	case clock == nil || p == nil || p.Progress < 1:
	case p.Ended && (clock.Playing || !m.replaying):
		clock.K = 0
		clock.FromEnd = true
	case clock.FromEnd && clock.K > 0:
		*clock = m.lab().Place()
	}
	return s
}

func (m *Model) forward() {
	m.scene.Clock().Forward(m.scene.Halves())
	m.replaying = false
}

// stopShort stops the clock at the iteration that long work has reached. It reports whether there was such work.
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
	case m.lab().Ended():
		*clock = scene.Clock{Playing: true}
	default:
		clock.Playing = !clock.Playing
	}
}

// step pauses, and moves by one iteration or projection.
func (m *Model) step(forward bool) {
	clock := m.scene.Clock()
	clock.Playing = false
	if forward {
		m.forward()
		return
	}
	*clock = m.lab().Place()
	clock.Backward(m.scene.Halves())
	m.replaying = false
}

// jump goes to the start or to the end. A run that was playing goes on playing.
func (m *Model) jump(toEnd bool) {
	clock := m.scene.Clock()
	*clock = scene.Clock{FromEnd: toEnd, Playing: clock.Playing}
	m.replaying = false
}
