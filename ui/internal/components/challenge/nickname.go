package challenge

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/field"
	"boxcar/ui/internal/contest"
	"boxcar/ui/internal/draw/screen"
)

// nicknamePrompt asks a student for a nickname. It is a [component.Focus].
type nicknamePrompt struct {
	*field.Model
	judge  *contest.Judge
	chosen func(nickname string) action.Action
	// claimed is the nickname that the student was told is in use. A second enter takes it.
	claimed string
}

func (p *nicknamePrompt) Key(key tea.KeyMsg, _ component.Lab) action.Action {
	switch key.Type {
	case tea.KeyEscape:
		return action.Close
	case tea.KeyEnter, tea.KeyCtrlJ:
		return p.enter()
	}
	return p.Model.Key(key)
}

// enter takes the nickname. Anybody may take one that is in use, because that is how a student who has dropped out
// comes back. Nobody can make a nickname's best score worse.
func (p *nicknamePrompt) enter() action.Action {
	nickname, err := contest.Nickname(p.Value())
	switch {
	case err != nil:
		return action.Complain(err.Error())
	case p.judge.Knows(nickname) && nickname != p.claimed:
		p.claimed = nickname
		return action.Say("That one is in use. If it is yours, press enter again. If not, change it.")
	}
	return action.Batch{action.Close, p.chosen(nickname)}
}

func (p *nicknamePrompt) Typing() bool { return true }

func (p *nicknamePrompt) Hints(component.Lab) []component.Hint {
	return []component.Hint{
		component.HintFor("enter", "go on", action.Press{Type: tea.KeyEnter}),
		component.HintFor("esc", "cancel", action.Close),
	}
}

func (p *nicknamePrompt) Draw(f *component.Frame, body screen.Rect, lab component.Lab) component.Rest {
	advice := lab.Notice
	if advice.Text == "" {
		advice.Text = fmt.Sprintf("Up to %d characters, for the class to see. If you had one, type it again.",
			contest.LongestNickname)
		advice.Role = theme.Muted
	}
	area, rest := body.Bottom(component.MessageRows)
	area = area.Inset(1, 0)
	p.Model.Draw(f.Screen, f.Text(area.Row(0), "Your nickname: ", theme.Title), nil)
	f.Spans(area.Row(1), advice)
	return component.Rest{Area: rest}
}
