// Package component says what the parts of the lab's screen have in common: what they may read of the
// lab, how one of them takes the focus, the frame that they draw on, and how they describe their keys.
package component

import (
	"github.com/charmbracelet/lipgloss"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/worker"
)

// Lab is a copy of what the root model knows. A component reads it, and asks for changes with actions.
type Lab struct {
	Scene scene.Scene
	// Result is the latest report that had a picture, or failed.
	Result worker.Report
	// Slow is whether the present job has taken long enough to say so.
	Slow bool
	// Motion is the number of frames that the picture's motion still has to go.
	Motion int
	Notice screen.Span
	// Undoable is the number of changes that can be undone.
	Undoable int

	Width, Height int
	Renderer      *lipgloss.Renderer

	// Lesson is the lab's lesson, or nil for the tour. Step is the step on show, from 1, or 0 outside the lesson.
	Lesson *lesson.Lesson
	Step   int

	// Typing is whether a text field has the focus.
	Typing bool
	// Following is whether the screen is the teacher's.
	Following bool
	// Login is the ssh command that reaches this lab, or nil if the lab is local.
	// Base is the scene that the command opens.
	Login []string
	Base  *scene.Scene
}

// Decide is an action that reads the lab in order to choose what to do.
type Decide func(Lab) action.Action

// IsAction implements [action.Action].
func (Decide) IsAction() {}

// Kind returns the view on show.
func (l Lab) Kind() *view.Kind { return views.Of(&l.Scene) }

// Picture returns the latest picture of the view on show, or nil. It may be of earlier settings.
func (l Lab) Picture() *view.Picture {
	if l.Result.View != l.Scene.View {
		return nil
	}
	return l.Result.Picture
}

// Current returns the picture only if it is of the scene as it is now.
func (l Lab) Current() *view.Picture {
	if l.Result.Key != l.Scene.Key() {
		return nil
	}
	return l.Picture()
}

// Ended reports whether the view's clock can go no further.
func (l Lab) Ended() bool {
	p := l.Picture()
	return p != nil && p.Ended
}

// Playing reports whether the view's clock moves on by itself.
func (l Lab) Playing() bool {
	clock := l.Scene.Clock()
	return clock != nil && clock.Playing && !l.Ended() && l.Result.Err == nil
}

// Place returns the view's clock. It counts from the start of the run if the picture shows where that is.
func (l Lab) Place() scene.Clock {
	clock := *l.Scene.Clock()
	if p := l.Current(); p != nil {
		clock.K = p.K
		clock.FromEnd = false
	}
	return clock
}

// Still returns the scene, stopped at the iteration on show.
func (l Lab) Still() scene.Scene {
	s := l.Scene
	if clock := s.Clock(); clock != nil {
		*clock = l.Place()
		clock.Playing = false
	}
	return s
}

// Rows splits the window into its top row, its body and its bottom row.
func (l Lab) Rows() (header, body, hints screen.Rect) {
	header, body = screen.Rect{W: l.Width, H: l.Height}.Top(1)
	hints, body = body.Bottom(1)
	return header, body, hints
}
