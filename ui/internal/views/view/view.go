// Package view says what the lab's views have in common. Each describes itself with a
// [Kind], and turns scenes into pictures in the background.
package view

import (
	"context"
	"slices"

	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// Kind is all that the lab and the command line know of a view. It never changes.
type Kind struct {
	scene.View
	// New returns a viewer for one person.
	New func(*playback.Cache) Viewer

	// Keys are the keys that only this view has. They take precedence over the keys of the lab.
	Keys []Key
	// Handles holds, by tag, what the mouse does to the charts and curves of this view alone.
	Handles map[string]Handle
	// Wide means that a narrow window hides the panel, to leave the view enough room.
	Wide bool
	// Hints names the keys for the bottom line, those that matter most first.
	Hints []string
	// Terms explain the view's own symbols in the help.
	Terms []Term
	// OnMethod returns the notice to show when the user chooses a method in this view. It may be nil.
	OnMethod func(s *scene.Scene) string

	// Command describes the command that prints the view's tables. If it is nil, boxcar solve gives the numbers.
	Command *Command
	// AlsoSaves names the tables that s saves besides the first.
	AlsoSaves []string
}

// Viewer computes pictures, one at a time. It may keep results to use again.
type Viewer interface {
	// Picture returns the scene's picture. If that takes long, it shows partial ones on the way.
	Picture(ctx context.Context, s scene.Scene, show func(*Picture)) (*Picture, error)
}

// Key is a line of the help, and the presses that it stands for.
type Key struct {
	Label, Help string
	Hint        string // a word for the bottom line
	// Idle reports whether the key has nothing to do in a scene, and so gets no hint. It may be nil.
	Idle    func(*scene.Scene) bool
	Presses []Press
}

// ZoomKey returns the keys > and <, which zoom in and out. idle may be nil.
func ZoomKey(zoom func(*scene.Scene, scene.Nudge) error, idle func(*scene.Scene) bool) Key {
	press := func(key string, in bool) Press {
		return Press{Key: key, Edit: func(s *scene.Scene, shown *Picture) (string, error) {
			return "", zoom(s, scene.Nudge{Up: in, Found: shown.Found()})
		}}
	}
	presses := []Press{press(">", true), press("<", false)}
	return Key{Label: "> <", Hint: "zoom", Help: "zoom in, out", Idle: idle, Presses: presses}
}

// Press is a key, by Bubble Tea's name for it, and what it does.
type Press struct {
	Key  string
	Edit Edit
}

// Edit changes a scene, and may return a notice of what it did. It can read the picture on show, which may be nil.
// The lab validates the changed scene, and the user can undo the change.
type Edit func(s *scene.Scene, shown *Picture) (notice string, err error)

// Term is a key or a symbol, and what it means.
type Term struct{ Name, Meaning string }

// Command describes the command that has a view's name.
type Command struct {
	Short, Example string
	// Also names the settings of the lab that the command takes, besides those of a run and of the view.
	Also []string
	// Check completes the scene that the given flags have made, or refuses it. It may be nil.
	Check func(s *scene.Scene, given map[string]string) error
	// Freeze turns a scene of the lab into the one whose tables the command should print. It may be nil.
	Freeze func(s *scene.Scene)
}

// Takes is the filter that picks the flags of the view's command.
func (k *Kind) Takes(t scene.Setting) bool {
	return t.Scope == scene.OfRun || k.Command != nil && (k.View.Takes(t) || slices.Contains(k.Command.Also, t.Name))
}

// HintsFor returns the Hints without those of keys that are idle in a scene.
func (k *Kind) HintsFor(s *scene.Scene) []string {
	return slices.DeleteFunc(slices.Clone(k.Hints), func(hint string) bool {
		if hint == "play" || hint == "step" {
			return !s.Plays()
		}
		return slices.ContainsFunc(k.Keys, func(key Key) bool { return key.Hint == hint && key.Idle != nil && key.Idle(s) })
	})
}
