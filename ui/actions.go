package ui

import (
	"errors"
	"reflect"
	"strings"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// action is something that a key or the mouse asks of the lab.
type action interface{ do(m *Model) }

// call is an action that needs no more than its name.
type call func(m *Model)

func (a call) do(m *Model) { a(m) }

// perform is the one way in for actions. A student who changes the screen stops following.
func (m *Model) perform(a action) {
	if _, goesOn := a.(dragTo); !goesOn {
		m.letGo()
	}
	m.notice.Text = ""
	m.probe = nil
	before := m.shared()
	a.do(m)
	after := m.shared()
	if m.class.Board != nil && after.sameScreen(*m.class.Board) {
		return
	}
	if !before.sameScreen(after) {
		m.setFollowing(false)
	}
}

// edit changes the scene, or says why it cannot. A change of the study can be undone, and
// replays the run to the same k.
func (m *Model) edit(change func(*scene.Scene) error) (accepted bool) {
	const remembered = 300
	before, anchored := m.scene, m.anchored()
	if err := m.scene.Change(change); err != nil {
		m.complain(err)
		return false
	}
	restudied := !reflect.DeepEqual(before.Study, m.scene.Study)
	if restudied && before.Clocks == m.scene.Clocks {
		m.scene.Clocks = anchored.Clocks
	}
	if !restudied {
		return true
	}
	if before.System != m.scene.System && len(before.Pins) > 0 && len(m.scene.Pins) == 0 {
		m.say("The pins belonged to " + before.System.Name + ", and are gone. Press u to have both back.")
	}
	if m.drag == nil || !m.drag.recorded {
		m.past = append(m.past[max(0, len(m.past)-remembered):], before.Study)
	}
	if m.drag != nil {
		m.drag.recorded = true
	}
	m.replaying = true
	return true
}

func (m *Model) nudge(setting string, by scene.Nudge) {
	by.Found = m.picture().Found()
	m.edit(func(s *scene.Scene) error { return s.Find(setting).Adjust(s, by) })
}

func (m *Model) set(setting, text string) bool {
	return m.edit(func(s *scene.Scene) error { return s.Apply(map[string]string{setting: text}) })
}

// editScene is the action of a view's own key.
type editScene view.Edit

func (a editScene) do(m *Model) {
	var notice string
	accepted := m.edit(func(s *scene.Scene) (err error) {
		notice, err = a(s, m.picture())
		return err
	})
	if accepted && notice != "" {
		m.say(notice)
	}
}

func (m *Model) undo() {
	if m.resumeOwnWork() {
		return
	}
	last := len(m.past) - 1
	if last < 0 || m.following() {
		m.say("There is nothing to undo.")
		return
	}
	m.scene = m.anchored()
	m.scene.Study = m.past[last]
	m.past = m.past[:last]
	m.replaying = true
}

// adjust nudges the selected setting.
type adjust struct{ up, fine bool }

func (a adjust) do(m *Model) {
	m.nudge(m.panel.Selected(&m.scene).Name, scene.Nudge{Up: a.up, Fine: a.fine})
}

func (m *Model) enter() {
	switch p := m.current(); {
	case !m.panel.Selected(&m.scene).Cursor:
		m.panel.Open()
	case p == nil:
		m.say("The sweep has not reached the cursor yet. Wait a moment.")
	case m.edit(p.Adopt):
		m.say("Adopted the values under the cursor. Press 1 to watch the run, or u to undo.")
	}
}

func (m *Model) cancelTyping() { m.panel.Close() }

func (m *Model) finishTyping() {
	setting := m.panel.Selected(&m.scene).Name
	text := m.panel.Typed()
	m.panel.Close()
	if strings.TrimSpace(text) != "" {
		m.set(setting, text)
	}
}

type changeMethod struct{ next bool }

func (a changeMethod) do(m *Model) {
	m.nudge("method", scene.Nudge{Up: a.next})
	if remark := m.kind().OnMethod; remark != nil && m.notice.Text == "" {
		m.say(remark(&m.scene))
	}
}

func (m *Model) takeBest() {
	tunables := m.scene.Tunables()
	if len(tunables) == 0 || !tunables[0].Automatic {
		m.complain(errors.New(m.scene.Method.Title() + " has no parameter to tune: press m for a method that has"))
		return
	}
	if m.set(string(tunables[0].Name), scene.Auto) {
		m.say(tunables[0].Symbol + " is now the value that theory predicts is best, and follows the problem.")
	}
}

func (m *Model) pin() {
	if m.edit((*scene.Scene).Pin) {
		m.say("Pinned " + m.scene.Short() +
			" as it is now. Change a setting, and Compare (3) shows both. P removes the pin.")
	}
}

func (m *Model) unpin() {
	if m.edit((*scene.Scene).Unpin) {
		m.say("Removed the latest pin.")
	}
}

type showView struct{ view *scene.View }

func (a showView) do(m *Model) {
	m.sheet = nil
	m.panel.Close()
	if a.view == m.scene.View {
		return
	}
	m.scene = m.anchored()
	m.scene.Enter(a.view)
	m.panel.SelectCursor(&m.scene)
}

type changeView struct{ next bool }

func (a changeView) do(m *Model) {
	showView{scene.After(m.scene.Views(), m.scene.View, scene.Nudge{Up: a.next})}.do(m)
}

func (m *Model) enlarge() {
	if p := m.picture(); p != nil {
		m.scene.Enlarged++
		if p.Enlarged(m.scene.Enlarged) == nil {
			m.scene.Enlarged = 0
		}
	}
}

func (m *Model) changeTheme() {
	m.nudge("theme", scene.Nudge{Up: true})
	m.say("Theme: " + string(m.scene.Theme) + ".")
}

func (m *Model) changeGlyphs() {
	m.scene.ASCII = !m.scene.ASCII
	if m.scene.ASCII {
		m.say("Glyphs: ASCII.")
	} else {
		m.say("Glyphs: braille.")
	}
}

// back undoes the innermost of: long work, an enlarged chart, a race, the tour.
func (m *Model) back() {
	switch clock := m.scene.Clock(); {
	case m.stopShort():
	case m.scene.Enlarged > 0:
		m.scene.Enlarged = 0
	case clock != nil && m.scene.View.Timing.Verb != "" && *clock != scene.Clock{}:
		*clock = scene.Clock{}
	default:
		m.leaveTour()
	}
}

func (m *Model) quit() { m.leaving = true }

// tell is the action of input that does nothing but has an answer.
type tell string

func (a tell) do(m *Model) { m.say(string(a)) }
