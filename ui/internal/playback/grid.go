package playback

import (
	"cmp"
	"context"
	"fmt"

	"boxcar/solver"
)

// GridError is the error that a grid leaves however long a method runs: σ_u and σ_x of the solution on that
// grid. A figure is 0 if there is no such error to speak of, as in continuous time, or if it is not known.
type GridError struct{ Control, State float64 }

// GridError returns that of a run's problem and grid. The run must have been analysed.
func (c *Cache) GridError(ctx context.Context, run *solver.Run) (GridError, error) {
	// Errors within a hundred times the solution's tolerance are not the grid's.
	const tolerance, noise = 1e-10, 100
	s := run.Settings()
	if s.Grid == solver.Continuous || run.Status() == solver.Infeasible || run.Reference() == nil {
		return GridError{}, nil
	}
	key := fmt.Sprint(s.Problem, s.Grid, s.Scheme)
	found, known := c.gridErrors.get(key)
	if known {
		return found, nil
	}
	cancelled := c.SetUp(ctx, s, func() {
		solved := SolveGrid(ctx, run, tolerance)
		if solved == nil {
			return
		}
		if control, state := solved.Errors(); control > noise*solved.Tolerance() {
			found = GridError{control, state}
		}
	})
	if err := cmp.Or(cancelled, ctx.Err()); err != nil {
		return GridError{}, err
	}
	c.gridErrors.put(key, found)
	return found, nil
}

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
