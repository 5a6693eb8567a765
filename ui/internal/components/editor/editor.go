// Package editor edits the lines of a method. The run follows the text as soon as the lines make a method.
package editor

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/field"
	"boxcar/ui/internal/scene"
)

const (
	longestDraft = 2400
	ownTitle     = "Your formula"
)

// Model is the editor, and a [component.Focus] while it is open. It keeps its text after it closes,
// so that nothing typed is lost.
type Model struct {
	text    *field.Model
	title   string
	mistake *scene.DraftError

	original string       // the method's lines when the editor opened
	start    *scene.Study // the study then, which one undo brings back
	applied  string       // the method's lines as of the latest edit without a mistake
}

// Action is an action that the root model hands to the editor.
type Action func(*Model, component.Lab) action.Action

// IsAction implements [action.Action].
func (Action) IsAction() {}

// Key returns the lab's key that opens the editor.
func Key() component.Binding {
	return component.Bind("E", "edit", "edit the method's lines", component.On(Action((*Model).open), "E"))
}

func (m *Model) open(lab component.Lab) action.Action {
	s := &lab.Scene
	lines := s.Draft()
	if lines == "" {
		return action.Complain(s.Method.Title() + " is not made of lines to edit: press m for a method that is")
	}
	if m.applied != lines {
		if m.mistake == nil {
			m.text = field.Lines(lines, longestDraft)
		} else {
			m.text.Replace(lines) // ctrl+z still reaches the unfinished text
		}
		m.mistake = nil
		m.applied = lines
		m.moveToEndOfCode()
	}
	start := s.Study
	m.start = &start
	m.original = lines
	m.title = ownTitle
	if !s.Typed() {
		m.title += ", from " + s.Method.Title()
	}
	return action.Batch{action.Explore, action.Change(showFirstIterate), component.Open{Focus: m}}
}

// moveToEndOfCode puts the cursor on the last line, before any comment.
func (m *Model) moveToEndOfCode() {
	lines := strings.Split(m.text.Value(), "\n")
	last := len(lines) - 1
	m.text.MoveTo(last, len([]rune(strings.TrimRight(withoutComment(lines[last]), " "))))
}

func withoutComment(line string) string {
	if at := strings.IndexAny(line, "#%"); at >= 0 {
		return line[:at]
	}
	return line
}

// showFirstIterate moves a run on from its start, where every method looks the same.
func showFirstIterate(s *scene.Scene) {
	s.Enlarged = 0
	if clock := s.Clock(); clock != nil && !clock.Started() && s.View.Timing.Verb == "" {
		clock.K = 1
	}
}

func (m *Model) close(lab component.Lab) action.Action {
	var news string
	switch {
	case m.mistake != nil:
		news = "Your lines have a mistake, so their last good version runs. E brings back what you typed."
	case lab.Scene.Typed() && !reflect.DeepEqual(lab.Scene.Study, *m.start):
		news = "Your formula is the method now. Compare (3) races it, p pins it, and u undoes the edit."
	}
	return action.Batch{action.Close, action.Say(news)}
}

// Key edits the text. Esc closes the editor, and tab lists the examples.
func (m *Model) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	switch key.Type {
	case tea.KeyEscape:
		return m.close(lab)
	case tea.KeyTab:
		return component.Open{Focus: &menu{Model: m}}
	}
	previous := m.text.Value()
	answer := m.text.Key(key)
	if m.text.Value() == previous {
		return answer
	}
	if m.text.Value() == "" {
		m.title = ownTitle // nothing is left of the method that it came from
	}
	return m.apply(lab.Scene)
}

// apply makes the text the scene's method, unless the text has a mistake.
func (m *Model) apply(s scene.Scene) action.Action {
	s.Study = *m.start
	m.mistake = nil
	if text := m.text.Value(); text != m.original {
		m.mistake, _ = errors.AsType[*scene.DraftError](s.UseDraft(text))
	}
	if m.mistake != nil {
		return action.Nothing
	}
	m.applied = s.Draft()
	return action.Gesture{Start: m.start, Edit: action.Change(func(now *scene.Scene) { now.Study = s.Study })}
}

// Unfinished returns the typed lines that a mistake has kept out of the scene's method.
func (m *Model) Unfinished(s *scene.Scene) []string {
	if m.mistake == nil || m.applied != s.Draft() {
		return nil
	}
	applied := strings.Split(m.applied, "\n")
	return slices.DeleteFunc(strings.Split(m.text.Value(), "\n"), func(line string) bool {
		return strings.TrimSpace(line) == "" || slices.Contains(applied, line)
	})
}

// Mouse places the cursor. A click on a tab closes the editor, and a click on a hint acts as its key.
func (m *Model) Mouse(event tea.MouseMsg, under component.Button, lab component.Lab) action.Action {
	if _, isTab := under.Action.(action.ShowView); isTab && component.Clicked(event) {
		return action.Batch{m.close(lab), under.Action}
	}
	return m.text.Mouse(event, under, lab)
}

// Typing implements [component.Focus].
func (m *Model) Typing() bool { return true }
