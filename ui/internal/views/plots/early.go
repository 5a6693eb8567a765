package plots

import (
	"cmp"
	"context"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// Early returns a run that has set out towards the scene's clock, and a preview, for a picture that
// does not wait for the reference. It returns no run if the reference is at hand.
func (p *Player) Early(ctx context.Context, s scene.Scene) (*solver.Run, *Preview, error) {
	if s.Piecewise() {
		return nil, nil, nil
	}
	run, err := p.cache.Start(ctx, s.Settings)
	if err != nil {
		return nil, nil, err
	}
	// A picture that is on show can stay for a moment. Otherwise the reference would blink at every change.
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
