package component

import (
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
)

// MessageRows is the height of the message below the charts. A prompt takes the same rows.
const MessageRows = 2

// Focus is a component that takes all input, from the keyboard and the mouse, until it answers
// with [action.Close]. Only ctrl+c goes past it.
type Focus interface {
	Key(key tea.KeyMsg, lab Lab) action.Action
	// Mouse is told of the button under the pointer, which is empty if there is none.
	Mouse(event tea.MouseMsg, under Button, lab Lab) action.Action
	// Typing reports whether the component is a text field, from which nobody should be taken away.
	Typing() bool
	// Hints returns the keys for the bottom row.
	Hints(lab Lab) []Hint
	// Draw takes a part of the window's body, and leaves the rest to the lab.
	Draw(f *Frame, body screen.Rect, lab Lab) Rest
}

// Rest is the part of the body that a focused component leaves to the lab.
type Rest struct {
	Area screen.Rect
	// ChartsOnly keeps the panel and a lesson's text out of it.
	ChartsOnly bool
}

// Open gives a component the focus.
type Open struct{ Focus Focus }

// IsAction implements [action.Action].
func (Open) IsAction() {}

// Clicked reports whether the event is a press of the left button.
func Clicked(event tea.MouseMsg) bool {
	return event.Action == tea.MouseActionPress && event.Button == tea.MouseButtonLeft
}

// OnTabOrHint reports whether the event is a click in the top or the bottom row. Only such a click may leave a field.
func OnTabOrHint(event tea.MouseMsg, lab Lab) bool {
	header, _, hints := lab.Rows()
	at := Cell{Column: event.X, Row: event.Y}
	return Clicked(event) && (at.In(header) || at.In(hints))
}

// Wheel returns 1 for a notch of the wheel upwards, −1 for one downwards, and 0 for any other event.
func Wheel(event tea.MouseMsg) int {
	switch {
	case event.Action != tea.MouseActionPress:
		return 0
	case event.Button == tea.MouseButtonWheelUp:
		return 1
	case event.Button == tea.MouseButtonWheelDown:
		return -1
	}
	return 0
}
