package class

import (
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
)

// Quit ends the lab, but asks first if that would end a class with students in it.
func (m *Model) Quit() action.Action {
	if m.presenting() && m.bulletin.Connected > 0 {
		return component.Open{Focus: ending{}}
	}
	return action.QuitNow
}

// ending asks the teacher whether to end the class. It is a [component.Focus].
type ending struct{}

func goOn() action.Action { return action.Batch{action.Close, action.Say("The class goes on.")} }

func (ending) Key(key tea.KeyMsg, _ component.Lab) action.Action {
	if name := key.String(); name == "y" || name == "Y" {
		return action.QuitNow
	}
	return goOn()
}

func (ending) Mouse(event tea.MouseMsg, under component.Button, _ component.Lab) action.Action {
	if !component.Clicked(event) {
		return nil
	}
	return action.Batch{goOn(), under.Action}
}

func (ending) Typing() bool { return false }

func (ending) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("y", "end the class", action.QuitNow),
		component.HintFor("esc", "go on", action.Close),
	}
}

func (ending) Draw(f *component.Frame, body screen.Rect, _ component.Lab) component.Rest {
	const question = "End the class for everyone? Press y to end it, or any other key to go on."
	message, rest := body.Bottom(component.MessageRows)
	f.Paragraph(message.Inset(1, 0), question, theme.Bad)
	return component.Rest{Area: rest}
}
