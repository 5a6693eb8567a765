package ui

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// cell is a place on the screen.
type cell struct{ column, row int }

func (c cell) in(r screen.Rect) bool {
	return c.column >= r.X && c.column < r.X+r.W && c.row >= r.Y && c.row < r.Y+r.H
}

// drag is a handle that the mouse holds.
type drag struct {
	// chart is as it was drawn at the press, so that values do not run away as its axes follow them.
	chart    chart.Placement
	handle   view.Handle
	at       cell
	recorded bool // whether it is among what can be undone yet
}

// pointerAction returns what the mouse asks for of the frame on show, or nil.
func (m *Model) pointerAction(msg tea.MouseMsg) action {
	at := cell{msg.X, msg.Y}
	switch {
	case !m.scene.Mouse:
		return nil
	case msg.Action == tea.MouseActionRelease && m.drag != nil:
		return tell("") // like any other action, this ends the drag
	case msg.Action == tea.MouseActionMotion && m.drag != nil && at != m.drag.at:
		return dragTo(at)
	case msg.Action != tea.MouseActionPress:
		return nil
	case m.editing():
		return call((*Model).closeEditor)
	case msg.Button == tea.MouseButtonLeft:
		return m.clickAction(at)
	case msg.Button == tea.MouseButtonWheelUp, msg.Button == tea.MouseButtonWheelDown:
		return m.wheelAction(at, adjust{up: msg.Button == tea.MouseButtonWheelUp, fine: msg.Shift || msg.Ctrl})
	}
	return nil
}

func (m *Model) buttonAt(at cell) button {
	m.render()
	for _, b := range m.frame.buttons {
		if at.in(b.area) {
			return b
		}
	}
	return button{}
}

func (m *Model) wheelAction(at cell, by adjust) action {
	const lines = 3
	switch setting := m.buttonAt(at).setting; {
	case m.sheet != nil && by.up:
		return scroll{lines: -lines}
	case m.sheet != nil:
		return scroll{lines: lines}
	case setting != "" && !m.following(): // a brush of the touchpad must not take a student out of the lecture
		return turnRow{setting, by}
	}
	return nil
}

func (m *Model) clickAction(at cell) action {
	if b := m.buttonAt(at); b.action != nil {
		return b.action
	}
	i := slices.IndexFunc(m.frame.Placed, func(p chart.Placement) bool { return at.in(p.Area) })
	if i < 0 || m.panel.Typing() {
		return nil
	}
	placed := m.frame.Placed[i]
	if handle := m.kind().Handle(&m.scene, tagNear(placed, at)); handle != nil {
		return grab{drag{chart: placed, handle: handle, at: at}, false}
	}
	if handle := m.kind().Handle(&m.scene, placed.Chart.Handle); handle != nil && !m.following() {
		return grab{drag{chart: placed, handle: handle, at: at}, true}
	}
	return probe{chart: i, at: at}
}

// tagNear returns the tag of the nearest series that has one, if that is within a row or two columns.
func tagNear(p chart.Placement, at cell) (tag string) {
	least := 1.01
	for _, series := range p.Chart.Series {
		for i := 0; series.Handle != "" && i < len(series.X); i++ {
			if math.IsInf(series.Y[i], 0) {
				continue
			}
			column, row := p.Cell(series.X[i], series.Y[i])
			across, up := float64(column-at.column)/2, float64(row-at.row)
			if series.Stroke == chart.Guide {
				across = 0.1 // a level runs the whole way, and gives way to a mark on it
			}
			if distance := max(math.Abs(across), math.Abs(up)); distance < least {
				tag, least = series.Handle, distance
			}
		}
	}
	return tag
}

// grab takes hold of a handle. A chart's acts at once, and a curve's only when it is moved.
type grab struct {
	drag
	acts bool
}

func (a grab) do(m *Model) {
	m.drag = &a.drag
	if a.acts {
		dragTo(a.at).do(m)
	} else {
		m.say("Drag it up or down. One u undoes the whole drag.")
	}
}

type dragTo cell

func (a dragTo) do(m *Model) {
	d := m.drag
	d.at = cell(a)
	x, y := d.chart.At(a.column, a.row)
	nextX, nextY := d.chart.At(a.column+1, a.row+1)
	clocks := m.scene.Clocks
	m.scene.Dragging = true
	m.edit(func(s *scene.Scene) error {
		return d.handle(s, view.Pointer{X: x, Y: y, Width: math.Abs(nextX - x), Height: math.Abs(nextY - y)})
	})
	if !d.recorded && clocks != m.scene.Clocks {
		m.replaying = false
	}
}

func (m *Model) letGo() {
	m.drag = nil
	m.scene.Dragging = false
}
