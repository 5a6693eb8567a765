package settings

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// prompt is the field in which a setting's value is typed. It is a [component.Focus].
type prompt struct {
	setting scene.Setting
	input   textinput.Model
}

func newPrompt(setting scene.Setting) *prompt {
	input := textinput.New()
	input.CharLimit = 1000
	input.Cursor.SetMode(cursor.CursorStatic)
	// That key runs a program to read the clipboard, which over SSH would be the server's.
	input.KeyMap.Paste.SetEnabled(false)
	input.Focus()
	return &prompt{setting: setting, input: input}
}

func (p *prompt) Key(key tea.KeyMsg, _ component.Lab) action.Action {
	switch key.Type {
	case tea.KeyEscape:
		return action.Close
	case tea.KeyEnter, tea.KeyCtrlJ:
		if strings.TrimSpace(p.input.Value()) == "" {
			return action.Close
		}
		return action.Batch{action.Close, action.Set(p.setting.Name, p.input.Value())}
	}
	p.input, _ = p.input.Update(key)
	return action.Nothing
}

// Mouse lets a click reach a button. A click on a row of the panel closes the prompt, and selects that row.
func (p *prompt) Mouse(event tea.MouseMsg, under component.Button, _ component.Lab) action.Action {
	switch {
	case !component.Clicked(event):
		return nil
	case under.Setting != "":
		return action.Batch{action.Close, Select(under.Setting)}
	}
	return under.Action
}

func (p *prompt) Typing() bool { return true }

func (p *prompt) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("enter", "set", action.Press{Type: tea.KeyEnter}),
		component.HintFor("esc", "cancel", action.Close),
	}
}

// Draw takes the message's rows: one for the value, and one to say what is allowed.
func (p *prompt) Draw(f *component.Frame, body screen.Rect, lab component.Lab) component.Rest {
	area, rest := body.Bottom(component.MessageRows)
	area = area.Inset(1, 0)
	row := f.Text(area.Row(0), p.setting.Label+" = ", theme.Title)
	typed := []rune(p.input.Value() + " ")
	at := p.input.Position()
	first := 0
	for first < at && f.Width(string(typed[first:at+1])) > row.W {
		first++
	}
	row = f.Spans(row, screen.Span{Text: string(typed[first:at])})
	// The cursor is a glyph, so that it shows on a screen without colour or reverse video.
	row = f.Spans(row, screen.Span{Text: "_", Role: theme.Selected}, screen.Span{Text: string(typed[at:])})
	if now := " now " + p.setting.Show(&lab.Scene, 10); f.Width(now) <= row.W {
		f.Text(row, now, theme.Muted)
	}
	f.Text(area.Row(1), "Type "+p.setting.Range+".", theme.Muted)
	return component.Rest{Area: rest}
}
