package ui

import (
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// edit changes the study in a way that can be undone, or says why it cannot. The
// clock stays, so the run is replayed to the same k.
func (m *Model) edit(change func(*scene.Scene) error) (changed bool) {
	const remembered = 300
	before := m.scene.Study
	m.complain(m.scene.Change(change))
	if reflect.DeepEqual(before, m.scene.Study) {
		return false
	}
	if before.System != m.scene.System && len(before.Pins) > 0 && len(m.scene.Pins) == 0 {
		m.say("The pins belonged to " + before.System.Name + ", and are gone. Press u to have both back.")
	}
	m.past, m.morphing = append(m.past[max(0, len(m.past)-remembered):], before), true
	return true
}

func (m *Model) nudge(name string, by scene.Nudge) {
	m.edit(func(s *scene.Scene) error { return scene.Find(name).Adjust(s, by) })
}

func (m *Model) undo(string) {
	last := len(m.past) - 1
	if last < 0 {
		m.say("There is nothing to undo.")
		return
	}
	m.scene.Study, m.past, m.morphing = m.past[last], m.past[:last], true
}

func (m *Model) selectSetting(pressed string) {
	if pressed == "up" || pressed == "k" {
		m.panel.Move(&m.scene, -1)
	} else {
		m.panel.Move(&m.scene, 1)
	}
}

func (m *Model) adjust(pressed string) {
	m.nudge(m.panel.Selected(&m.scene).Name, scene.Nudge{
		Up:   strings.HasSuffix(pressed, "right") || strings.EqualFold(pressed, "l"),
		Fine: strings.HasPrefix(pressed, "shift") || pressed == "H" || pressed == "L",
	})
}

func (m *Model) enter(string) {
	switch p := m.current(); {
	case !m.panel.Selected(&m.scene).Cursor:
		m.panel.Open()
	case p == nil:
		m.say("The sweep has not reached the cursor yet. Wait a moment.")
	case m.edit(p.Adopt):
		m.say("Adopted the values under the cursor. Press 1 to watch the run, or u to undo.")
	}
}

func (m *Model) typeValue(pressed tea.KeyMsg) {
	switch pressed.Type {
	case tea.KeyEscape:
		m.panel.Close()
	case tea.KeyEnter, tea.KeyCtrlJ:
		if name, text := m.panel.Selected(&m.scene).Name, m.panel.Close(); strings.TrimSpace(text) != "" {
			m.edit(func(s *scene.Scene) error { return s.Apply(map[string]string{name: text}) })
		}
	default:
		m.panel.Type(pressed)
	}
}

func (m *Model) changeMethod(pressed string) {
	m.nudge("method", scene.Nudge{Up: pressed == "m"})
	if m.scene.View == scene.Compare && m.notice.Text == "" {
		m.sayMembership(" is in the comparison: x drops it.", " is not in the comparison: x adds it.")
	}
}

// sayMembership says of the chosen method whether it is among those compared.
func (m *Model) sayMembership(in, out string) {
	if !slices.Contains(m.scene.Methods, m.scene.Method) {
		in = out
	}
	m.say(scene.Short(m.scene.Method) + in)
}

func (m *Model) takeBest(string) {
	tuned := m.scene.Method.Parameter()
	if tuned == solver.NoParameter {
		m.complain(errors.New(m.scene.Method.Title() + " has no parameter to tune: press m for a method that has"))
		return
	}
	m.edit(func(s *scene.Scene) error { return s.Apply(map[string]string{string(tuned): "auto"}) })
	m.say(scene.Symbol(tuned) + " is now the value that theory predicts is best, and follows the problem.")
}

func (m *Model) pin(pressed string) {
	if pressed == "P" {
		if m.edit((*scene.Scene).Unpin) {
			m.say("Removed the latest pin.")
		}
	} else if m.edit((*scene.Scene).Pin) {
		m.say("Pinned " + scene.Short(m.scene.Method) + " as it is now. Change a setting, and Compare (3) shows both. P removes the pin.")
	}
}

func (m *Model) toggleMethod(string) {
	if m.edit((*scene.Scene).ToggleMethod) {
		m.sayMembership(" is added. Press m to choose another method.", " is dropped. Press x to have it back.")
	}
}

func (m *Model) toggleSpikes(string) {
	m.edit(func(s *scene.Scene) error {
		s.Scan.Spikes, s.Scan.Cursor, s.Scan.Alpha = !s.Scan.Spikes, 0, 0
		return nil
	})
}

func (m *Model) zoom(pressed string) {
	m.edit(func(s *scene.Scene) error { return s.Zoom(pressed == ">") })
}

func (m *Model) changeView(pressed string) {
	before := m.scene.View
	if n, err := strconv.Atoi(pressed); err == nil {
		m.scene.View = scene.Views()[n-1]
	} else {
		m.nudge("view", scene.Nudge{Up: pressed == "tab"})
	}
	if m.scene.View == before {
		return
	}
	m.scene.Enlarged, m.scene.Automatic, m.scene.Clock.Midway = 0, 0, false
	switch m.scene.View {
	case scene.Steps:
		m.scene.Clock.Playing = false // at ten projections a second nothing could be read
	case scene.Sweep:
		m.panel.Reset()
	}
}

func (m *Model) enlarge(string) {
	if p := m.picture(); p != nil {
		m.scene.Enlarged++
		if p.Enlarged(m.scene.Enlarged) == nil {
			m.scene.Enlarged = 0
		}
	}
}

func (m *Model) changeOverlay(string) {
	m.nudge("overlay", scene.Nudge{Up: true})
	m.say(map[scene.Overlay]string{
		scene.NoOverlay: "No overlay.",
		scene.Earlier:   "Overlay: the four iterates before this one, fading.",
		scene.Governing: "Overlay: the governing sequence, which the method carries from one iteration to the next.",
		scene.Adjoints:  "Overlay: the adjoints, if there is a solution. For the car, the best control is −λ2, clipped.",
		scene.Rate:      "Overlay: the slope that theory predicts for the step, marked T, if it has a prediction.",
	}[m.scene.Overlay])
}

func (m *Model) changeLook(pressed string) {
	if pressed == "G" {
		m.scene.ASCII = !m.scene.ASCII
		m.say("Glyphs: " + map[bool]string{true: "ASCII", false: "braille"}[m.scene.ASCII] + ".")
		return
	}
	m.nudge("theme", scene.Nudge{Up: true})
	m.say("Theme: " + string(m.scene.Theme) + ".")
}

// back undoes the innermost of: long work, an enlarged chart, a race, the tour.
func (m *Model) back(string) {
	switch {
	case m.stopShort():
	case m.scene.Enlarged > 0:
		m.scene.Enlarged = 0
	case m.scene.View == scene.Compare && m.scene.Race != scene.Clock{}:
		m.scene.Race = scene.Clock{}
	default:
		m.step = 0
	}
}

func (m *Model) quit(string) { m.leaving = true }
