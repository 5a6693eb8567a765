package ui

import (
	"reflect"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/pointer"
	"boxcar/ui/internal/scene"
)

// edit changes the scene, or says why it cannot. After a change of the study, the run is replayed to the same k.
// Edits that give the same start are undone together. If start is nil, the edit is undone by itself.
func (m *Model) edit(edit action.Edit, start *scene.Study) {
	before := m.scene
	after := m.scene
	var notice string
	err := after.Change(func(s *scene.Scene) (err error) {
		notice, err = edit(s, m.picture())
		return err
	})
	if err != nil {
		m.perform(action.Complain(err.Error()))
		return
	}
	switch restudied := !reflect.DeepEqual(before.Study, after.Study); {
	case restudied:
		if before.Clocks == after.Clocks {
			after.Clocks = m.anchored().Clocks
		}
		m.remember(start)
		m.replaying = true
	case before.Clocks != after.Clocks:
		m.replaying = false
	}
	m.scene = after
	if notice == "" && before.System != after.System && len(before.Pins) > 0 && len(after.Pins) == 0 {
		notice = "The pins belonged to " + before.System.Name + ", and are gone. Press u to have both back."
	}
	if notice != "" {
		m.perform(action.Say(notice))
	}
}

// remember puts a study on the undo stack, unless it is on top already. nil stands for the present study.
func (m *Model) remember(study *scene.Study) {
	const remembered = 300
	if study == nil {
		study = new(m.scene.Study)
	}
	if len(m.past) == 0 || m.past[len(m.past)-1] != study {
		m.past = append(m.past[max(0, len(m.past)-remembered):], study)
	}
}

func (m *Model) undo() {
	if ownWork := m.class.Undo(m.lab()); ownWork != nil {
		m.perform(ownWork)
		return
	}
	last := len(m.past) - 1
	if last < 0 || m.class.Following() {
		m.perform(action.Say("There is nothing to undo."))
		return
	}
	m.scene = m.anchored()
	m.scene.Study = *m.past[last]
	m.past = m.past[:last]
	m.replaying = true
}

func (m *Model) showView(v *scene.View) {
	m.focus = nil
	if v == m.scene.View {
		return
	}
	m.scene = m.anchored()
	m.scene.Enter(v)
	m.panel.SelectCursor(&m.scene)
}

// showScene replaces the whole screen, and leaves no trace of the last one but for undo.
func (m *Model) showScene(next scene.Scene) {
	m.edit(action.Change(func(s *scene.Scene) { *s = next }), nil)
	m.scene.Clocks = next.Clocks
	m.replaying = false
	m.notice.Text = ""
	clear(m.viewers)
	m.panel.Reset()
}

// mirror shows the teacher's screen.
func (m *Model) mirror(teachers action.Mirror) {
	m.scene = teachers.Scene
	m.result = teachers.Result
	m.slow = teachers.Slow
	m.motion = teachers.Motion
	m.asked = ""
}

// detach makes a mirrored screen this person's own. If its picture is complete, it is not computed again.
func (m *Model) detach() {
	m.perform(pointer.LetGo())
	m.scene.Pause()
	m.slow = false
	if p := m.current(); p != nil && p.Progress == 1 {
		m.asked = m.result.Key
	}
}
