package component

import (
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

// Frame is all that drawing makes: the cells, and where the charts and buttons are.
type Frame struct {
	view.Canvas
	Buttons []Button
}

// Button is a part of the screen that acts when it is clicked.
type Button struct {
	Area   screen.Rect
	Action action.Action
	// Setting names the setting that the wheel adjusts there, if there is one.
	Setting string
}

// Cell is a place on the screen.
type Cell struct{ Column, Row int }

// In reports whether the cell lies in an area.
func (c Cell) In(r screen.Rect) bool {
	return c.Column >= r.X && c.Column < r.X+r.W && c.Row >= r.Y && c.Row < r.Y+r.H
}

// Button writes spans that can be clicked, and returns the rest of the row.
func (f *Frame) Button(row screen.Rect, a action.Action, spans ...screen.Span) screen.Rect {
	rest := f.Spans(row, spans...)
	row.W -= rest.W
	f.Buttons = append(f.Buttons, Button{Area: row, Action: a})
	return rest
}

// ButtonAt returns the button at a cell, or an empty one.
func (f *Frame) ButtonAt(at Cell) Button {
	for _, b := range f.Buttons {
		if at.In(b.Area) {
			return b
		}
	}
	return Button{}
}
