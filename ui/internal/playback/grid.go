package playback

import (
	"context"

	"boxcar/solver"
)

// SolveGrid returns a finished run whose control is the solution on the grid of the run like. It uses
// Newton's method on the dual or else the direct method, as both stop on a test of optimality. The
// tolerance is as in [solver.Settings]. It returns nil if neither method converges, or the context ends.
func SolveGrid(ctx context.Context, like *solver.Run, tolerance float64) *solver.Run {
	const mostIterations = 200
	s := like.Settings()
	s.Start = solver.Zero
	s.Tol = tolerance
	s.MaxIter = mostIterations
	for _, s.Method = range []solver.Method{solver.Newton, solver.Direct} {
		run, err := solver.NewRunContext(ctx, s, like)
		if err != nil {
			continue // the method does not take this problem
		}
		for ctx.Err() == nil && run.Status() == solver.Running {
			run.Step()
		}
		if run.Status() == solver.Converged {
			return run
		}
	}
	return nil
}
