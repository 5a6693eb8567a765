package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/terminal"
)

// Run runs the lab on a terminal until it is quit, which gives nil, or until ctx ends, which
// gives its cause. In a class, news brings each [Bulletin].
func (m *Model) Run(ctx context.Context, on *terminal.Terminal, news <-chan tea.Msg) error {
	err := on.Run(ctx, drawing{m}, news)
	m.withdrawVote()
	if m.Err() != nil {
		return terminal.Crash{Report: m.Err().Error()}
	}
	return err
}

// drawing is the model as a terminal wants it.
type drawing struct{ *Model }

func (d drawing) Frame() *screen.Screen { return d.render() }

func (d drawing) WantsMouse() bool { return d.scene.Mouse }
