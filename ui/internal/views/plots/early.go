package plots

import (
	"cmp"
	"context"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// Early serves a picture that does not wait for the reference solution. It returns a preview, and a run that has
// made a short way towards the scene's clock. It returns no run if the reference is already known.
func (p *Player) Early(ctx context.Context, s scene.Scene) (*solver.Run, *Preview, error) {
	if s.Piecewise() {
		return nil, nil, nil
	}
	run, err := p.cache.Start(ctx, s.Settings)
	if err != nil {
		return nil, nil, err
	}
	// If a picture is on show, wait a moment for the reference. Otherwise its curve would blink at every change.
	if p.Run() != nil {
		moment, stop := context.WithTimeout(ctx, 200*time.Millisecond)
		defer stop()
		_ = p.cache.Analyse(moment, run)
	}
	if run.Analysed() {
		return nil, nil, nil
	}
	var preview *Preview
	cancelled := p.cache.SetUp(ctx, s.Settings, func() {
		preview, err = lookAhead(run)
		run.Stride(s.Clock().Furthest())
	})
	if cancelled != nil || err != nil {
		return nil, nil, cmp.Or(cancelled, err)
	}
	return run, preview, nil
}
