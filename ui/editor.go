package ui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/editor"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

const (
	longestDraft = 2400
	notation     = " Write sums of u, P_A( ) and P_B( ). A line like m = 0.7 is a parameter. "
)

// draft is a method's lines while they are edited. It outlives the editor if it has a mistake,
// so that nothing typed is lost.
type draft struct {
	*editor.Model
	open    bool
	title   string
	mistake *scene.DraftError

	original string      // the text when the editor opened
	before   scene.Study // and the study, which one undo brings back
	applied  string      // the scene's draft after the last change that was taken
	changed  bool
}

func (m *Model) editing() bool { return m.draft != nil && m.draft.open }

func (m *Model) openEditor() {
	text := m.scene.Draft()
	if text == "" {
		m.complain(errors.New(m.scene.Method.Title() + " is not made of lines to edit: press m for a method that is"))
		return
	}
	m.setFollowing(false)
	if m.draft == nil || m.draft.applied != text {
		m.draft = &draft{Model: editor.New(text, longestDraft), applied: text}
	}
	d := m.draft
	d.Colourless = m.config.Renderer.ColorProfile() == termenv.Ascii
	d.open, d.changed = true, false
	d.original, d.before = text, m.scene.Study
	d.title = "Your formula"
	if m.scene.Method != solver.Formula {
		d.title += ", from " + m.scene.Method.Title()
	}
	m.scene.Enlarged = 0
	if clock := m.scene.Clock(); clock != nil && !clock.Started() && m.scene.View.Timing.Verb == "" {
		clock.K = 1 // at the start every method looks the same
	}
}

func (m *Model) closeEditor() {
	m.draft.open = false
	switch {
	case m.draft.mistake != nil:
		m.say("The run is that of the last lines without a mistake. E brings back what you typed.")
		return
	case m.scene.Method == solver.Formula && m.draft.changed:
		m.say("Your formula is the method now. Compare (3) races it, p pins it, and u undoes the edit.")
	}
	m.draft = nil
}

func (m *Model) editorHints() []hint {
	enter := editKey{Type: tea.KeyEnter}
	return []hint{hintFor("esc", "done", call((*Model).closeEditor)), hintFor("enter", "new line", enter)}
}

func editorAction(msg tea.KeyMsg) action {
	if msg.Type == tea.KeyEscape {
		return call((*Model).closeEditor)
	}
	return editKey(msg)
}

// editKey passes a key to the editor. The run follows as soon as the lines make a method.
type editKey tea.KeyMsg

func (a editKey) do(m *Model) {
	d := m.draft
	previous := d.Text()
	d.Type(tea.KeyMsg(a))
	if d.Text() == previous {
		return
	}
	changed := m.scene
	changed.Study = d.before
	if d.Text() != d.original {
		d.mistake, _ = errors.AsType[*scene.DraftError](changed.UseDraft(d.Text()))
	} else {
		d.mistake = nil
	}
	if d.mistake != nil {
		return
	}
	past := slices.Clip(m.past)
	m.edit(func(s *scene.Scene) error {
		s.Study = changed.Study
		return nil
	})
	if d.changed {
		m.past = past
	}
	d.changed = d.changed || m.replaying
	d.applied = m.scene.Draft()
}

// drawEditor takes the bottom of the body, and gives the view the rest.
func (m *Model) drawEditor(f *frame, body screen.Rect) {
	d := m.draft
	message, body := body.Bottom(2)
	lines, body := body.Bottom(min(max(d.Height(), 5), max(4, body.H/2)))
	// In a small window one chart says more than all of the view's parts, squeezed.
	if p := m.picture(); p != nil && body.H < 18 && p.Enlarged(1) != nil && !p.Joined {
		chart.DrawRow(f.Screen, body, p.Enlarged(1), p.Focus)
	} else {
		m.drawView(f, body)
	}
	var place editor.Place
	news := screen.Span{Text: "Running…", Role: theme.Muted}
	switch p := m.picture(); {
	case d.mistake != nil && d.mistake.Line > 0:
		place = editor.Place{Line: d.mistake.Line, Column: d.mistake.Column}
		news = screen.Span{Text: fmt.Sprintf("Line %d, column %d: %v.", place.Line, place.Column, d.mistake), Role: theme.Bad}
	case d.mistake != nil:
		news = screen.Span{Text: d.mistake.Error(), Role: theme.Bad}
	case p != nil:
		news = cmp.Or(p.Ending, screen.Span{Text: p.Sentence, Role: p.Tone})
	}
	d.Draw(f.Screen, lines, d.title, place)
	f.Text(lines.Row(lines.H-1).Inset(2, 0), notation, theme.Muted)
	f.Paragraph(message.Inset(1, 0), news.Text, news.Role)
}

func (m *Model) toggleAcceleration() {
	if m.scene.Source() == "" && m.scene.View.Methods == nil {
		m.complain(errors.New(m.scene.Method.Title() + " cannot be accelerated: press m for a projection method"))
		return
	}
	m.nudge("accelerate", scene.Nudge{Up: true})
	switch {
	case m.notice.Text != "":
	case m.scene.Accelerate == solver.Anderson:
		m.say("Anderson acceleration is on: each iteration starts from a mix of the latest few.")
	default:
		m.say("Acceleration is off.")
	}
}
