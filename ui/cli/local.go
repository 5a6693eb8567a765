package cli

import (
	"context"
	"errors"

	"boxcar/ui"
	"boxcar/ui/internal/terminal"
)

// runLab runs the lab on the process's own terminal.
func (a *app) runLab(ctx context.Context, o opening) error {
	own, release, err := terminal.Local()
	if err != nil {
		return err
	}
	defer release()
	o.lesson.Watch(ctx)
	config := ui.Config{Scene: o.scene, Lesson: o.lesson, Start: o.start, Renderer: own.Renderer(), Pool: a.pool}
	err = ui.New(ctx, config).Run(ctx, own, nil)
	if errors.Is(err, context.Canceled) || errors.Is(err, terminal.ErrGone) {
		return nil // a signal, or closing the window, is as good a way to leave as q
	}
	return err
}
