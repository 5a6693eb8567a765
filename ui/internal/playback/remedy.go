package playback

import (
	"context"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// Remedy looks for a change of settings that mends a verdict on the scene's run, and that the scene's limits
// allow. It returns nil if it finds none.
func (c *Cache) Remedy(ctx context.Context, s *scene.Scene, v solver.Verdict) *solver.Remedy {
	if !v.NeedsRemedy() {
		return nil
	}
	run, err := c.Start(ctx, s.Settings)
	// If several runs are shown, the infeasible one may be a pin, and then these settings need no remedy.
	if err != nil || (run.Status() == solver.Infeasible) != (v.Status == solver.Infeasible) {
		return nil
	}
	return c.Pool.Remedy(ctx, run, v, func(candidate solver.Settings) bool { return s.Allows(candidate) == nil })
}
