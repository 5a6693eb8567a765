package class

import "boxcar/ui/internal/components/component"

// OwnWork returns the lab as a student last left it to follow the teacher. It reports false if they never did.
func (m *Model) OwnWork(lab component.Lab) (component.Lab, bool) {
	if len(m.work) == 0 {
		return lab, false
	}
	work := m.work[len(m.work)-1]
	lab.Scene = work.scene
	lab.Step = work.player.Step
	return lab, true
}
