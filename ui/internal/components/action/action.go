// Package action holds the actions that the root model performs itself.
//
// A component answers a key or a click with an action. An action never points at one person's lab,
// because students who follow the teacher share one frame, with its buttons.
package action

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/worker"
)

// Action is a request to the lab. A nil Action asks for nothing. A component that has state declares
// an action type of its own, which the root model hands back to that component.
type Action interface{ IsAction() }

// Batch performs several actions in order.
type Batch []Action

// Command is an action that needs no more than its name.
type Command int

// The commands.
const (
	// Nothing only does what all input does: it clears the notice, and ends a drag.
	Nothing Command = iota
	Play
	StepForward
	StepBack
	Restart
	RunToEnd
	Undo
	// Back leaves the innermost of: long work, a lesson, an enlarged chart, a race.
	Back
	// Close gives the focus back to the lab.
	Close
	// Explore stops following the teacher.
	Explore
	// Quit ends the lab, but asks first if that would end a class.
	Quit
	// QuitNow ends the lab without asking.
	QuitNow
)

// Notice shows a message below the charts, until the next input.
type Notice screen.Span

// Say returns a notice of ordinary news.
func Say(text string) Notice { return Notice{Text: text, Role: theme.Accent} }

// Complain returns a notice that says why something cannot be done.
func Complain(text string) Notice { return Notice{Text: text, Role: theme.Bad} }

// Edit changes the scene. If the result is not valid, the scene stays as it was and a notice says why.
type Edit view.Edit

// Change returns an edit that cannot fail and has nothing to say.
func Change(change func(*scene.Scene)) Edit {
	return func(s *scene.Scene, _ *view.Picture) (string, error) {
		change(s)
		return "", nil
	}
}

// Set returns an edit that gives a setting a value, as its flag would. Its notice says how the text was read,
// if that may surprise.
func Set(setting, text string) Edit {
	return func(s *scene.Scene, _ *view.Picture) (string, error) {
		err := s.Apply(map[string]string{setting: text})
		return strings.Join(s.TypedNotes, " "), err
	}
}

// Nudge returns an edit that moves a setting by one step.
func Nudge(setting string, by scene.Nudge) Edit {
	return func(s *scene.Scene, shown *view.Picture) (string, error) {
		step := by
		step.Found = shown.Found()
		return "", s.Find(setting).Adjust(s, step)
	}
}

// Gesture is one of a series of edits, such as those of a drag, that a single undo takes back.
type Gesture struct {
	Edit Edit
	// Start is the study before the series. Every edit of the series gives the same pointer.
	Start *scene.Study
}

// ShowView turns to a view.
type ShowView struct{ View *scene.View }

// ShowScene sets up a whole screen, such as a lesson's step. It can be undone.
type ShowScene struct{ Scene scene.Scene }

// Restore brings back a screen that was set aside. It leaves nothing to undo.
type Restore struct{ Scene scene.Scene }

// Mirror shows the teacher's screen with the teacher's picture, so that the student's lab computes nothing.
type Mirror struct {
	Scene  scene.Scene
	Result worker.Report
	Slow   bool
	Motion int
}

// Detach hands a mirrored screen over to the student, paused.
type Detach struct{}

// Press gives a key to whatever has the focus, as if it had been typed.
type Press tea.KeyMsg

// Forward gives a key to the lab itself, whatever has the focus.
type Forward tea.KeyMsg

// Background does slow work, such as saving a file, and then performs the action that the work returns.
// The lab does not quit before the work is done.
type Background func() Action

// Await waits for work that goes on elsewhere, and then performs the action that it returns.
// Unlike [Background], it does not keep the lab from quitting.
type Await func() Action

// IsAction implements [Action].
func (Batch) IsAction() {}

// IsAction implements [Action].
func (Command) IsAction() {}

// IsAction implements [Action].
func (Notice) IsAction() {}

// IsAction implements [Action].
func (Edit) IsAction() {}

// IsAction implements [Action].
func (Gesture) IsAction() {}

// IsAction implements [Action].
func (ShowView) IsAction() {}

// IsAction implements [Action].
func (ShowScene) IsAction() {}

// IsAction implements [Action].
func (Restore) IsAction() {}

// IsAction implements [Action].
func (Mirror) IsAction() {}

// IsAction implements [Action].
func (Detach) IsAction() {}

// IsAction implements [Action].
func (Press) IsAction() {}

// IsAction implements [Action].
func (Forward) IsAction() {}

// IsAction implements [Action].
func (Background) IsAction() {}

// IsAction implements [Action].
func (Await) IsAction() {}
