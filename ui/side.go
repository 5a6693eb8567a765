package ui

import (
	"cmp"
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The widths of window from which the panel fits, and from which it fits beside a wide view.
const panelFrom, panelBesideWideFrom = 72, 110

func (m *Model) showsPanel() bool {
	if m.scene.Panel == scene.AutoPanel && m.kind().Wide {
		return m.width >= panelBesideWideFrom
	}
	return m.scene.Panel != scene.HiddenPanel && m.width >= panelFrom
}

func (m *Model) togglePanel() {
	switch {
	case m.width < panelFrom:
		m.say("The panel needs a window of 72 columns. The arrows still select and adjust its settings.")
	case m.showsPanel():
		m.scene.Panel = scene.HiddenPanel
	default:
		m.revealPanel()
	}
}

// revealPanel asks for no more than it takes, so that a wide view can still do without.
func (m *Model) revealPanel() {
	if m.scene.Panel == scene.HiddenPanel {
		m.scene.Panel = scene.AutoPanel
	}
	if !m.showsPanel() && m.width >= panelFrom {
		m.scene.Panel = scene.BriefPanel
	}
}

func (m *Model) toggleUnfolded() {
	if m.scene.Panel != scene.FullPanel {
		m.scene.Panel = scene.FullPanel
		m.panel.SelectSeldom(&m.scene, true) // which scrolls a short panel to what is new
		return
	}
	m.panel.SelectSeldom(&m.scene, false)
	m.scene.Panel = scene.AutoPanel
	m.revealPanel()
}

// moveSelection first brings a hidden panel back, as nobody can choose among rows unseen.
type moveSelection struct{ by int }

func (a moveSelection) do(m *Model) {
	if m.showsPanel() || m.width < panelFrom {
		m.panel.Move(&m.scene, a.by)
	}
	m.revealPanel()
}

// selectRow selects a setting or, if it is selected already, opens it.
type selectRow struct{ setting string }

func (a selectRow) do(m *Model) {
	again := m.panel.Selected(&m.scene).Name == a.setting && !m.panel.Typing()
	m.panel.Close()
	m.panel.Select(a.setting)
	if again {
		m.enter()
	}
}

// turnRow selects a setting and adjusts it.
type turnRow struct {
	setting string
	adjust
}

func (a turnRow) do(m *Model) {
	m.panel.Close()
	m.panel.Select(a.setting)
	a.adjust.do(m)
}

// drawSide draws the panel, or a line that stands in for it, and returns the rest of the area.
func (m *Model) drawSide(f *frame, area screen.Rect) screen.Rect {
	if !m.showsPanel() {
		return m.drawConditions(f, area)
	}
	side, rest := area.Left(min(22+(area.W-panelFrom)/12, 32))
	for _, row := range m.panel.Draw(f.Screen, side, &m.scene, cmp.Or(m.picture(), &view.Picture{})) {
		b := button{area: row.Area, action: selectRow{row.Setting}, setting: row.Setting}
		if row.Setting == "" {
			b.action = call((*Model).toggleUnfolded)
		}
		f.buttons = append(f.buttons, b)
	}
	return rest
}

func (m *Model) drawConditions(f *frame, area screen.Rect) screen.Rect {
	const from = 17 // rows; under that the charts need them all
	if area.H < from {
		return area
	}
	row, rest := area.Top(1)
	row = row.Inset(1, 0)
	parts := append([]string{m.scene.System.Name}, view.Conditions(m.scene)...)
	if m.scene.View.Methods == nil {
		parts = slices.Insert(parts, 1, m.scene.Short())
	}
	for len(parts) > 1 && f.Width(strings.Join(parts, "  ")) > row.W {
		parts = parts[:len(parts)-1]
	}
	row = f.Text(row, strings.Join(parts, "  "), theme.Muted)
	if h := hintFor("i", "panel", call((*Model).togglePanel)); hintsWidth(f.Screen, h)+1 <= row.W && area.W >= panelFrom {
		_, end := row.Left(row.W - hintsWidth(f.Screen, h) + 1)
		end.W++ // the hint's trailing space
		f.drawHints(end, h)
	}
	return rest
}
