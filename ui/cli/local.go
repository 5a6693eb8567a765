package cli

import (
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"boxcar/ui"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

func (a *app) runLab(ctx context.Context, s scene.Scene, tour *lesson.Lesson) error {
	model := ui.New(ctx, ui.Config{Scene: s, Lesson: tour, Renderer: lipgloss.DefaultRenderer(), Pool: a.pool})
	_, err := tea.NewProgram(model, ui.Options(ctx)...).Run()
	if errors.Is(err, context.Canceled) {
		return nil // a signal is as good a way to leave as q
	}
	return errors.Join(err, model.Err())
}
