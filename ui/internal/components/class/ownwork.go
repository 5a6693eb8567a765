package class

import (
	"slices"
	"strings"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/scene"
)

// ownWork is a student's screen as they left it to follow the teacher.
type ownWork struct {
	scene    scene.Scene
	player   player.Model
	undoable int // the number of changes that could be undone then
}

// comeBack sets the student's own work aside, and follows.
func (m *Model) comeBack(lab component.Lab, why string) action.Action {
	const remembered = 20
	m.stepping = false
	if m.follows {
		return nil
	}
	m.calledAway = true
	m.panel = ""
	m.work = m.work[max(0, len(m.work)-remembered):]
	m.work = append(m.work, ownWork{lab.Scene, *m.player, lab.Undoable})
	m.follows = true
	m.seat.Follow(true)
	return action.Say(strings.TrimSpace(why + " Your own work is kept: u returns to it."))
}

// Undo returns a student to the work that they set aside. It returns nil if there is none,
// or if they have made later changes, which must be undone first.
func (m *Model) Undo(lab component.Lab) action.Action {
	last := len(m.work) - 1
	if last < 0 || !m.Following() && lab.Undoable > m.work[last].undoable {
		return nil
	}
	work := m.work[last]
	m.work = m.work[:last]
	m.Explore()
	*m.player = work.player
	work.scene.Look = lab.Scene.Look
	return action.Batch{
		action.Restore{Scene: work.scene},
		action.Say("This is your own work again. Press f to follow the teacher."),
	}
}

// OwnWork returns a lab for the latest work that a student set aside, and for each earlier one with another formula.
func (m *Model) OwnWork(lab component.Lab) (labs []component.Lab) {
	formulas := []string{""}
	for _, work := range slices.Backward(m.work) {
		if labs == nil || !slices.Contains(formulas, work.scene.Formula) {
			lab.Scene = work.scene
			lab.Step = work.player.Step
			labs = append(labs, lab)
			formulas = append(formulas, work.scene.Formula)
		}
	}
	return labs
}
