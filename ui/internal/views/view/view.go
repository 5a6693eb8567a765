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

	// Keys are its own. They go before the lab's.
	Keys []Key
	// Handles say, by tag, what the mouse does to its charts and curves, besides the usual.
	Handles map[string]Handle
	// Wide means that in a narrow window it needs the panel's room.
	Wide bool
	// Hints names the keys for the bottom line, those that matter most first.
	Hints []string
	// Terms explain its own symbols, in the help.
	Terms []Term
	// OnMethod, if there is one, says what choosing the scene's method means here.
	OnMethod func(s *scene.Scene) string

	// Command, if there is one, prints its tables. Otherwise its numbers are those of solve.
	Command *Command
	// AlsoSaves names the tables that s saves besides the first.
	AlsoSaves []string
}

// Viewer computes pictures, one at a time. It may keep what it can use again.
type Viewer interface {
	// Picture returns the scene's picture. If that takes long, it shows partial ones on the way.
	Picture(ctx context.Context, s scene.Scene, show func(*Picture)) (*Picture, error)
}

// Key is a line of the help, and the presses that it stands for.
type Key struct {
	Label, Help string
	Hint        string // a word for the bottom line
	// Idle, if there is one, says when it has nothing to do, and so gets no hint.
	Idle    func(*scene.Scene) bool
	Presses []Press
}

// Press is a key, by Bubble Tea's name for it, and what it does.
type Press struct {
	Key  string
	Edit Edit
}

// Edit changes a scene, and may say a word on what it did. It can read the picture on show,
// which may be nil. The lab checks the result, and lets it be undone.
type Edit func(s *scene.Scene, shown *Picture) (notice string, err error)

// Term is a key or a symbol, and what it means.
type Term struct{ Name, Meaning string }

// Command describes the command that has a view's name.
type Command struct {
	Short, Example string
	// Also names settings of the lab that it takes, besides a run's and the view's.
	Also []string
	// Check, if there is one, completes or refuses the scene that the given flags have made.
	Check func(s *scene.Scene, given map[string]string) error
	// Freeze, if there is one, turns a scene of the lab into the one that the command should print.
	Freeze func(s *scene.Scene)
}

// Takes is the filter that picks the flags of the view's command.
func (k *Kind) Takes(t scene.Setting) bool {
	return t.Scope == scene.OfRun || k.Command != nil && (k.View.Takes(t) || slices.Contains(k.Command.Also, t.Name))
}

// HintsFor returns the Hints without those of keys that are idle in a scene.
func (k *Kind) HintsFor(s *scene.Scene) []string {
	return slices.DeleteFunc(slices.Clone(k.Hints), func(hint string) bool {
		return slices.ContainsFunc(k.Keys, func(key Key) bool { return key.Hint == hint && key.Idle != nil && key.Idle(s) })
	})
}
