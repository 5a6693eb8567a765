package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/examples"
)

// menu lists the example methods in the place of the editor's lines. It is a [component.Focus].
type menu struct {
	*Model
	chosen int // from 0
}

// take returns the action that puts an example in the editor, where ctrl+z undoes it.
func take(example examples.Example) Action {
	return func(m *Model, lab component.Lab) action.Action {
		m.title = ownTitle
		m.text.Replace(example.Heading() + example.Text)
		m.moveToEndOfCode()
		return action.Batch{component.Open{Focus: m}, m.apply(lab.Scene)}
	}
}

// Key chooses an example. A key that the menu does not use goes back to the lines, and acts there.
func (m *menu) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	all := examples.All()
	back := component.Open{Focus: m.Model}
	switch key.String() {
	case "up":
		m.chosen = max(m.chosen-1, 0)
	case "down":
		m.chosen = min(m.chosen+1, len(all)-1)
	case "enter", "ctrl+j":
		return take(all[m.chosen])
	case "esc", "tab":
		return back
	default:
		return action.Batch{back, m.Model.Key(key, lab)}
	}
	return action.Nothing
}

func (m *menu) Mouse(event tea.MouseMsg, under component.Button, lab component.Lab) action.Action {
	if component.OnTabOrHint(event, lab) {
		return m.Model.Mouse(event, under, lab)
	}
	if example, isExample := under.Action.(Action); isExample && component.Clicked(event) {
		return example
	}
	return nil
}

func (m *menu) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("esc", "back", action.Press{Type: tea.KeyEscape}),
		component.HintFor("enter", "take it in place of your lines", action.Press{Type: tea.KeyEnter}),
	}
}

func (m *menu) Draw(f *component.Frame, body screen.Rect, _ component.Lab) component.Rest {
	all := examples.All()
	message, body := body.Bottom(component.MessageRows)
	box, body := body.Bottom(len(all) + 2)
	list := f.Box(box, "Examples to start from")
	first := screen.Window(len(all), list.H, m.chosen)
	for i := first; i < len(all); i++ {
		name := screen.Span{Text: "  " + all[i].Title}
		if i == m.chosen {
			name = screen.Span{Text: " ▸" + all[i].Title, Role: theme.Selected}
		}
		f.Button(list.Row(i-first), take(all[i]), name)
	}
	f.Paragraph(message.Inset(1, 0), all[m.chosen].Source, theme.Muted)
	return component.Rest{Area: body, ChartsOnly: true}
}
