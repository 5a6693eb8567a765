// Package settings is the panel beside the charts: it selects a setting, adjusts it, and takes a typed value.
package settings

import (
	"cmp"
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/panel"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The panel needs a window of so many columns. Beside a wide view it needs more.
const (
	panelFrom           = 72
	panelBesideWideFrom = 110
)

// Model is the selection. The values of the settings are in the scene.
type Model struct {
	panel.Model
	inUse bool // whether the latest input selected or adjusted a setting
}

// Rest is called before each input. The panel is then out of use, unless that input is for it.
func (m *Model) Rest() { m.inUse = false }

// Explain fills a row with what the selected setting means, but only while the panel is in use.
func (m *Model) Explain(f *component.Frame, row screen.Rect, lab component.Lab) {
	if m.inUse {
		m.DrawHint(f.Screen, row, &lab.Scene, lab.Picture().Found())
	}
}

// Action is an action that the root model hands to the panel.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// Keys returns the lab's keys that select and change a setting.
func Keys() []component.Binding {
	return []component.Binding{
		component.Bind("↑ ↓", "select", "select a setting (or k j)",
			component.On(moveSelection(-1), "up", "k"),
			component.On(moveSelection(1), "down", "j")),
		component.Bind("← →", "adjust", "adjust it (h l; shift: finely)",
			component.On(adjust(scene.Nudge{}), "left", "h"),
			component.On(adjust(scene.Nudge{Up: true}), "right", "l"),
			component.On(adjust(scene.Nudge{Fine: true}), "shift+left", "H"),
			component.On(adjust(scene.Nudge{Up: true, Fine: true}), "shift+right", "L")),
		component.Bind("enter", "type", "type a value; adopt the cursor",
			component.On(Action((*Model).enter), "enter", "ctrl+j")),
	}
}

// PanelKey returns the lab's keys that hide and unfold the panel.
func PanelKey() component.Binding {
	return component.Bind("i I", "panel", "hide the panel; show all of it",
		component.On(component.Decide(toggle), "i"),
		component.On(Action((*Model).toggleUnfolded), "I"))
}

func shown(lab component.Lab) bool {
	if lab.Scene.Panel == scene.AutoPanel && lab.Kind().Wide {
		return lab.Width >= panelBesideWideFrom
	}
	return lab.Scene.Panel != scene.HiddenPanel && lab.Width >= panelFrom
}

func setPanel(to scene.Panel) action.Action {
	return action.Change(func(s *scene.Scene) { s.Panel = to })
}

func toggle(lab component.Lab) action.Action {
	switch {
	case lab.Width < panelFrom:
		return action.Say("The panel needs a window of 72 columns. The arrows still select and adjust its settings.")
	case shown(lab):
		return setPanel(scene.HiddenPanel)
	}
	return reveal(lab)
}

// reveal shows the panel. It prefers the automatic setting, under which a wide view still hides the panel.
func reveal(lab component.Lab) action.Action {
	if lab.Scene.Panel == scene.HiddenPanel {
		lab.Scene.Panel = scene.AutoPanel
	}
	if !shown(lab) && lab.Width >= panelFrom {
		return setPanel(scene.BriefPanel)
	}
	return setPanel(lab.Scene.Panel)
}

func (m *Model) toggleUnfolded(lab component.Lab) action.Action {
	if lab.Scene.Panel != scene.FullPanel {
		lab.Scene.Panel = scene.FullPanel
		m.SelectSeldom(&lab.Scene, true) // a short panel then scrolls to the new rows
		return setPanel(scene.FullPanel)
	}
	m.SelectSeldom(&lab.Scene, false)
	lab.Scene.Panel = scene.AutoPanel
	return reveal(lab)
}

// moveSelection moves by some rows. If the panel is hidden, the first press only brings it back.
func moveSelection(by int) Action {
	return func(m *Model, lab component.Lab) action.Action {
		m.inUse = true
		if shown(lab) || lab.Width < panelFrom {
			m.Move(&lab.Scene, by)
		}
		return reveal(lab)
	}
}

func adjust(by scene.Nudge) Action {
	return func(m *Model, lab component.Lab) action.Action {
		m.inUse = true
		return action.Nudge(m.Selected(&lab.Scene).Name, by)
	}
}

// enter opens the prompt for the selected setting. If that setting is a cursor, it adopts the values there.
func (m *Model) enter(lab component.Lab) action.Action {
	selected := m.Selected(&lab.Scene)
	switch {
	case !selected.Cursor:
		return component.Open{Focus: newPrompt(selected)}
	case lab.Current() == nil:
		return action.Say("The sweep has not reached the cursor yet. Wait a moment.")
	}
	return action.Edit(func(s *scene.Scene, shown *view.Picture) (string, error) {
		return "Adopted the values under the cursor. Press 1 to watch the run, or u to undo.", shown.Adopt(s)
	})
}

// Select returns the action that selects a setting.
func Select(setting string) Action {
	return func(m *Model, _ component.Lab) action.Action {
		m.Select(setting)
		return nil
	}
}

// Turn returns the action of the wheel on a setting's row: it selects the setting and adjusts it.
func Turn(setting string, by scene.Nudge) action.Action {
	return action.Batch{Select(setting), adjust(by)}
}

// clickRow selects a setting. A click on the selected setting acts as enter.
func clickRow(setting string) Action {
	return func(m *Model, lab component.Lab) action.Action {
		if m.Selected(&lab.Scene).Name == setting {
			return m.enter(lab)
		}
		m.inUse = true
		return Select(setting)
	}
}

// Draw draws the panel, or a line that stands in for it, and returns the rest of the area.
func (m *Model) Draw(f *component.Frame, area screen.Rect, lab component.Lab) screen.Rect {
	switch {
	case !shown(lab) && lab.Step > 0: // a slide's text says what the problem is
		return area
	case !shown(lab):
		return drawConditions(f, area, lab.Scene)
	}
	side, rest := area.Left(min(22+(area.W-panelFrom)/12, 32))
	for _, row := range m.Model.Draw(f.Screen, side, &lab.Scene, cmp.Or(lab.Picture(), &view.Picture{})) {
		b := component.Button{Area: row.Area, Action: clickRow(row.Setting), Setting: row.Setting}
		if row.Setting == "" {
			b.Action = Action((*Model).toggleUnfolded)
		}
		f.Buttons = append(f.Buttons, b)
	}
	return rest
}

// drawConditions names the method and the main settings in one row.
func drawConditions(f *component.Frame, area screen.Rect, s scene.Scene) screen.Rect {
	const leastRows = 17 // in a lower area the charts need every row
	if area.H < leastRows {
		return area
	}
	row, rest := area.Top(1)
	row = row.Inset(1, 0)
	parts := view.Conditions(s)
	if s.View.Methods == nil {
		parts = slices.Insert(parts, 0, s.Short())
	}
	for len(parts) > 1 && f.Width(strings.Join(parts, "  ")) > row.W {
		parts = parts[:len(parts)-1]
	}
	row = f.Text(row, strings.Join(parts, "  "), theme.Muted)
	hint := component.HintFor("i", "panel", component.Decide(toggle))
	if f.HintsWidth(hint)+1 <= row.W && area.W >= panelFrom {
		_, end := row.Left(row.W - f.HintsWidth(hint) + 1)
		end.W++ // for the space that ends the hint
		f.DrawHints(end, hint)
	}
	return rest
}
