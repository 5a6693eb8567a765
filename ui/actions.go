package ui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/class"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/editor"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/components/pointer"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// finished is the message that background work has ended, with the action that it returned.
type finished struct{ action action.Action }

// perform carries out an action. A component's own action goes back to that component, which may answer
// with another.
func (m *Model) perform(a action.Action) {
	switch a := a.(type) {
	case nil:
	case action.Batch:
		for _, each := range a {
			m.perform(each)
		}
	case action.Command:
		m.command(a)
	case action.Notice:
		m.notice = screen.Span(a)
	case action.Edit:
		m.edit(a, nil)
	case action.Gesture:
		m.edit(a.Edit, a.Start)
	case action.ShowView:
		m.showView(a.View)
	case action.ShowScene:
		m.showScene(a.Scene)
	case action.Restore:
		m.scene = a.Scene
	case action.Mirror:
		m.mirror(a)
	case action.Detach:
		m.detach()
	case action.Press:
		m.perform(m.keyAction(tea.KeyMsg(a)))
	case action.Forward:
		m.perform(m.labAction(tea.KeyMsg(a)))
	case action.Background:
		m.unfinished++
		m.tasks = append(m.tasks, func() tea.Msg { return finished{a()} })
	case action.Await:
		m.tasks = append(m.tasks, func() tea.Msg { return a() })
	case component.Open:
		m.focus = a.Focus
	case component.Decide:
		m.perform(a(m.lab()))
	case editor.Action:
		m.perform(a(&m.editor, m.lab()))
	case player.Action:
		m.perform(a(m.player, m.lab()))
	case class.Action:
		m.perform(a(&m.class, m.lab()))
	case settings.Action:
		m.perform(a(&m.panel, m.lab()))
	case pointer.Action:
		next := a(&m.pointer, m.lab())
		m.scene.Dragging = m.pointer.Dragging()
		m.perform(next)
	default:
		panic(fmt.Sprintf("the lab does not know the action %T", a))
	}
}

func (m *Model) command(c action.Command) {
	switch c {
	case action.Nothing:
	case action.Play:
		m.togglePlay()
	case action.StepForward, action.StepBack:
		m.step(c == action.StepForward)
	case action.Restart, action.RunToEnd:
		m.jump(c == action.RunToEnd)
	case action.Undo:
		m.undo()
	case action.Back:
		m.back()
	case action.Close:
		m.focus = nil
	case action.Explore:
		m.class.Explore()
	case action.Quit:
		m.perform(m.class.Quit())
	case action.QuitNow:
		m.leaving = true
	}
}

// back leaves the innermost of: long work, a lesson, an enlarged chart, a race.
func (m *Model) back() {
	switch clock := m.scene.Clock(); {
	case m.stopShort():
	case m.player.Step > 0:
		m.perform(player.Leave())
	case m.scene.Enlarged > 0:
		m.scene.Enlarged = 0
	case clock != nil && m.scene.View.Timing.Verb != "" && *clock != scene.Clock{}:
		*clock = scene.Clock{}
	}
}
