package settings

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/field"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// prompt is the field in which a setting's value is typed. It is a [component.Focus].
type prompt struct {
	setting scene.Setting
	input   *field.Model
}

func newPrompt(setting scene.Setting) *prompt {
	const longest = 1000
	return &prompt{setting: setting, input: field.OneLine(longest)}
}

func (p *prompt) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	switch key.Type {
	case tea.KeyEscape:
		return action.Close
	case tea.KeyEnter, tea.KeyCtrlJ:
		return p.submit(lab.Scene)
	}
	return p.input.Key(key)
}

// submit sets the value. If the value is refused, the prompt stays open, to correct it or type it again.
func (p *prompt) submit(s scene.Scene) action.Action {
	if p.empty() {
		return action.Close
	}
	if err := s.Apply(map[string]string{p.setting.Name: p.input.Value()}); err != nil {
		p.input.SelectAll()
		return action.Complain(err.Error())
	}
	return action.Batch{action.Close, action.Set(p.setting.Name, p.input.Value())}
}

func (p *prompt) empty() bool { return strings.TrimSpace(p.input.Value()) == "" }

// Mouse places the cursor, or clicks a tab or a hint. Until something is typed, a click on a row of the panel
// closes the prompt and selects that row.
func (p *prompt) Mouse(event tea.MouseMsg, under component.Button, lab component.Lab) action.Action {
	if component.Clicked(event) && under.Setting != "" && p.empty() {
		return action.Batch{action.Close, Select(under.Setting)}
	}
	return p.input.Mouse(event, under, lab)
}

func (p *prompt) Typing() bool { return true }

func (p *prompt) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("enter", "set", action.Press{Type: tea.KeyEnter}),
		component.HintFor("esc", "cancel", action.Close),
	}
}

// Draw takes one row for the value. Below it, it says what is allowed or why the value was refused.
func (p *prompt) Draw(f *component.Frame, body screen.Rect, lab component.Lab) component.Rest {
	const mostAdviceRows = 3
	advice := screen.Span{Text: "Type " + p.setting.Range + ".", Role: theme.Muted}
	if lab.Notice.Text != "" {
		advice = lab.Notice
	}
	area, rest := body.Bottom(1 + min(len(f.Wrap(advice.Text, body.W-2)), mostAdviceRows))
	row, below := area.Inset(1, 0).Top(1)
	row = f.Text(row, p.setting.Label+" = ", theme.Title)
	p.input.Draw(f.Screen, row, nil)
	_, after := row.Left(f.Width(p.input.Value()) + 2)
	if now := "now " + p.setting.Show(&lab.Scene, 10); f.Width(now) <= after.W {
		f.Text(after, now, theme.Muted)
	}
	f.Paragraph(below, advice.Text, advice.Role)
	return component.Rest{Area: rest}
}
