package cli

import (
	"context"
	"errors"

	"boxcar/ui"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/terminal"
)

// runLab runs the lab on the process's own terminal.
func (a *app) runLab(ctx context.Context, s scene.Scene, tour *lesson.Lesson) error {
	own, release, err := terminal.Local()
	if err != nil {
		return err
	}
	defer release()
	model := ui.New(ctx, ui.Config{Scene: s, Lesson: tour, Renderer: own.Renderer(), Pool: a.pool})
	err = model.Run(ctx, own, nil)
	if errors.Is(err, context.Canceled) || errors.Is(err, terminal.ErrGone) {
		return nil // a signal, or closing the window, is as good a way to leave as q
	}
	return err
}
