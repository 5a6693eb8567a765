// Package editor edits the lines of a method. The run follows the text as soon as the lines make a method.
package editor

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

const (
	longestDraft = 2400
	notation     = " Write sums of u, P_A( ) and P_B( ). A line like m = 0.7 is a parameter. "
)

// Model is the editor, and a [component.Focus] while it is open. A text that has a mistake is kept
// after the editor closes, so that nothing typed is lost.
type Model struct {
	text    *textArea
	title   string
	mistake *scene.DraftError

	original string       // the method's lines when the editor opened
	start    *scene.Study // the study then, which one undo brings back
	applied  string       // the method's lines after the latest text that had no mistake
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
	if m.mistake == nil || m.applied != lines {
		*m = Model{text: newTextArea(lines, longestDraft), applied: lines}
	}
	start := s.Study
	m.start = &start
	m.original = lines
	m.text.colourless = lab.Renderer.ColorProfile() == termenv.Ascii
	m.title = "Your formula"
	if !s.Typed() {
		m.title += ", from " + s.Method.Title()
	}
	return action.Batch{action.Explore, action.Change(showFirstIterate), component.Open{Focus: m}}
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
		news = "The run is that of the last lines without a mistake. E brings back what you typed."
	case lab.Scene.Typed() && !reflect.DeepEqual(lab.Scene.Study, *m.start):
		news = "Your formula is the method now. Compare (3) races it, p pins it, and u undoes the edit."
	}
	return action.Batch{action.Close, action.Say(news)}
}

// Key edits the text, or closes the editor on esc.
func (m *Model) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	if key.Type == tea.KeyEscape {
		return m.close(lab)
	}
	previous := m.text.value()
	m.text.update(key)
	if m.text.value() == previous {
		return action.Nothing
	}
	return m.apply(lab.Scene)
}

// apply makes the text the scene's method, unless the text has a mistake.
func (m *Model) apply(s scene.Scene) action.Action {
	s.Study = *m.start
	m.mistake = nil
	if text := m.text.value(); text != m.original {
		m.mistake, _ = errors.AsType[*scene.DraftError](s.UseDraft(text))
	}
	if m.mistake != nil {
		return action.Nothing
	}
	m.applied = s.Draft()
	return action.Gesture{Start: m.start, Edit: action.Change(func(now *scene.Scene) { now.Study = s.Study })}
}

// Mouse closes the editor on a press of any button.
func (m *Model) Mouse(event tea.MouseMsg, _ component.Button, lab component.Lab) action.Action {
	if event.Action != tea.MouseActionPress {
		return nil
	}
	return m.close(lab)
}

// Typing implements [component.Focus].
func (m *Model) Typing() bool { return true }

// Hints implements [component.Focus].
func (m *Model) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("esc", "done", action.Press{Type: tea.KeyEscape}),
		component.HintFor("enter", "new line", action.Press{Type: tea.KeyEnter}),
	}
}

// Draw takes the bottom of the body, and leaves the rest to the charts.
func (m *Model) Draw(f *component.Frame, body screen.Rect, lab component.Lab) component.Rest {
	message, body := body.Bottom(component.MessageRows)
	lines, body := body.Bottom(min(max(m.text.height(), 5), max(4, body.H/2)))
	var mistake place
	news := screen.Span{Text: "Running…", Role: theme.Muted}
	switch p := lab.Picture(); {
	case m.mistake != nil && m.mistake.Line > 0:
		mistake = place{line: m.mistake.Line, column: m.mistake.Column}
		news.Text = fmt.Sprintf("Line %d, column %d: %v.", mistake.line, mistake.column, m.mistake)
		news.Role = theme.Bad
	case m.mistake != nil:
		news = screen.Span{Text: m.mistake.Error(), Role: theme.Bad}
	case p != nil:
		news = cmp.Or(p.Ending, screen.Span{Text: p.Sentence, Role: p.Tone})
	}
	m.text.draw(f.Screen, lines, m.title, mistake)
	f.Text(lines.Row(lines.H-1).Inset(2, 0), notation, theme.Muted)
	f.Paragraph(message.Inset(1, 0), news.Text, news.Role)
	return component.Rest{Area: body, ChartsOnly: true}
}
