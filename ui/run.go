package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/class"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/export"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/terminal"
)

// Seat ties a lab to a class.
type Seat = class.Seat

// Board is a teacher's screen. It carries the picture, so a follower computes nothing.
type Board = class.Board

// Bulletin is the message that tells a lab how its class stands.
type Bulletin = class.Bulletin

// Run runs the lab on a terminal until it is quit, which gives nil, or until ctx ends, which
// gives its cause. In a class, news brings each [Bulletin]. At the end it prints the command that
// opens the screen again.
func (m *Model) Run(ctx context.Context, on *terminal.Terminal, news <-chan tea.Msg) error {
	opened := m.lab()
	err := on.Run(ctx, drawing{m}, news)
	m.class.Leave()
	if m.Err() != nil {
		return terminal.Crash{Report: m.Err().Error()}
	}
	on.Print(m.farewell(opened))
	return err
}

// farewell returns the commands that bring back what the user would lose by leaving.
func (m *Model) farewell(opened component.Lab) string {
	lab := m.lab()
	text := export.Reopening("To open this screen again:", opened, lab, m.editor.Unfinished(&lab.Scene))
	for _, own := range m.class.OwnWork(lab) {
		text += export.Reopening("To open your own work again:", opened, own, m.editor.Unfinished(&own.Scene))
	}
	return text
}

// Options returns the options for another program that runs the lab with Bubble Tea's own renderer,
// until ctx ends. boxcar itself uses Run.
func Options(ctx context.Context) []tea.ProgramOption {
	// Bubble Tea wakes for every possible frame, even at rest. This is as fast as a key repeats.
	const framesPerSecond = 30
	return []tea.ProgramOption{
		tea.WithAltScreen(), tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond),
	}
}

// drawing is the model with the methods that a terminal calls.
type drawing struct{ *Model }

func (d drawing) Frame() *screen.Screen { return d.render() }

func (d drawing) WantsMouse() bool { return d.scene.Mouse }

func (d drawing) Typing() bool { return d.lab().Typing }
