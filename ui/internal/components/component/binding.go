package component

import (
	"slices"

	"boxcar/ui/internal/components/action"
)

// Binding is a line of the help, and the keys that it stands for. The help, the hints and the manual's
// table are all made from bindings.
type Binding struct {
	Label, Help string
	Hint        string // a word for the bottom row
	Strokes     []Stroke
}

// Stroke is an action, and the keys that ask for it, by Bubble Tea's names.
type Stroke struct {
	Action action.Action
	Keys   []string
}

// On returns the stroke of an action.
func On(a action.Action, keys ...string) Stroke { return Stroke{a, keys} }

// Bind returns a binding.
func Bind(label, hint, help string, strokes ...Stroke) Binding {
	return Binding{Label: label, Hint: hint, Help: help, Strokes: strokes}
}

// Find returns the action of a key, or nil if the binding does not have that key.
func (b Binding) Find(key string) action.Action {
	for _, s := range b.Strokes {
		if slices.Contains(s.Keys, key) {
			return s.Action
		}
	}
	return nil
}
