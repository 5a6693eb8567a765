// Package pointer is the mouse while no other component has the focus. It clicks buttons, turns the panel's
// rows with the wheel, drags the handles of charts, and reads a chart's values.
package pointer

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Model is what the mouse holds or points at. The zero Model holds nothing.
type Model struct {
	drag  *drag
	probe *probe
}

// drag is a handle that the mouse holds.
type drag struct {
	// chart is kept as it was drawn at the press. If its axes followed the value, the value would run away.
	chart  chart.Placement
	handle view.Handle
	at     component.Cell
	start  *scene.Study
	moved  bool
}

// Action is an action that the root model hands to the pointer. Any other action lets go of what it holds.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// LetGo returns the action that ends a drag or a reading.
func LetGo() Action {
	return func(m *Model, _ component.Lab) action.Action {
		*m = Model{}
		return nil
	}
}

// Dragging reports whether a handle is being moved.
func (m *Model) Dragging() bool { return m.drag != nil && m.drag.moved }

// Probing reports whether a chart's values are being read.
func (m *Model) Probing() bool { return m.probe != nil }

// Mouse returns what an event asks for, on the frame that is on show.
func (m *Model) Mouse(event tea.MouseMsg, f *component.Frame, lab component.Lab) action.Action {
	at := component.Cell{Column: event.X, Row: event.Y}
	under := f.ButtonAt(at)
	switch notch := component.Wheel(event); {
	case event.Action == tea.MouseActionRelease && m.drag != nil:
		return action.Nothing
	case event.Action == tea.MouseActionMotion && m.drag != nil && at != m.drag.at:
		return Action(func(m *Model, _ component.Lab) action.Action { return m.dragTo(at) })
	case component.Clicked(event) && under.Action != nil:
		return under.Action
	case component.Clicked(event):
		return clickChart(at, f.Placed, lab)
	case notch != 0 && under.Setting != "" && !lab.Following:
		// A follower's wheel does nothing, or a brush of the touchpad would take them out of the lecture.
		return settings.Turn(under.Setting, scene.Nudge{Up: notch > 0, Fine: event.Shift || event.Ctrl})
	}
	return nil
}

// clickChart takes hold of a handle, or else starts to read the chart. A click on a chart that is itself
// a handle acts at once. A click on a curve acts only when the curve is dragged.
func clickChart(at component.Cell, charts []chart.Placement, lab component.Lab) action.Action {
	i := slices.IndexFunc(charts, func(p chart.Placement) bool { return at.In(p.Area) })
	if i < 0 {
		return nil
	}
	placed := charts[i]
	start := lab.Scene.Study
	curve := lab.Kind().Handle(&lab.Scene, handleNear(placed, at))
	whole := lab.Kind().Handle(&lab.Scene, placed.Chart.Handle)
	return Action(func(m *Model, _ component.Lab) action.Action {
		switch {
		case curve != nil:
			*m = Model{drag: &drag{chart: placed, handle: curve, at: at, start: &start}}
			return action.Say("Drag it up or down. One u undoes the whole drag.")
		case whole != nil && !lab.Following:
			*m = Model{drag: &drag{chart: placed, handle: whole, start: &start}}
			return m.dragTo(at)
		}
		*m = Model{probe: &probe{chart: i, at: at}}
		return nil
	})
}

// handleNear returns the tag of the nearest series that is a handle, if that is within a row or two columns.
func handleNear(p chart.Placement, at component.Cell) (tag string) {
	least := 1.01
	for _, series := range p.Chart.Series {
		for i := 0; series.Handle != "" && i < len(series.X); i++ {
			if math.IsInf(series.Y[i], 0) {
				continue
			}
			column, row := p.Cell(series.X[i], series.Y[i])
			across, up := float64(column-at.Column)/2, float64(row-at.Row)
			if series.Stroke == chart.Guide {
				across = 0.1 // a guide spans the chart, and a mark that lies on it counts as nearer
			}
			if distance := max(math.Abs(across), math.Abs(up)); distance < least {
				tag, least = series.Handle, distance
			}
		}
	}
	return tag
}

func (m *Model) dragTo(at component.Cell) action.Action {
	d := m.drag
	d.at = at
	d.moved = true
	x, y := d.chart.At(at.Column, at.Row)
	nextX, nextY := d.chart.At(at.Column+1, at.Row+1)
	to := view.Pointer{X: x, Y: y, Width: math.Abs(nextX - x), Height: math.Abs(nextY - y)}
	return action.Gesture{Start: d.start, Edit: func(s *scene.Scene, _ *view.Picture) (string, error) {
		return "", d.handle(s, to)
	}}
}
