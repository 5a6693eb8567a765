package playback

import (
	"context"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// Remedy returns a tried remedy, within the scene's limits, for a verdict on its run. It is nil if there is none.
func (c *Cache) Remedy(ctx context.Context, s *scene.Scene, v solver.Verdict) *solver.Remedy {
	if !v.NeedsRemedy() {
		return nil
	}
	run, err := c.Start(ctx, s.Settings)
	// Where several runs are shown, it may be another that is infeasible.
	if err != nil || (run.Status() == solver.Infeasible) != (v.Status == solver.Infeasible) {
		return nil
	}
	return c.Pool.Remedy(ctx, run, v, func(candidate solver.Settings) bool { return s.Allows(candidate) == nil })
}
