package solver

import (
	"context"

	"boxcar/solver/internal/space"
)

// model is a system on a grid: how its iterates are held, and what can be known of it without
// running a method. Problems that differ only in their bounds share one.
//
// Any analysis may be nil. One that is given a context may return early once that has ended, and
// its result is then thrown away.
type model struct {
	representation representation
	feasibility    feasibilityAnalysis
	reference      referenceAnalysis
	angles         angleAnalysis
}

// newModel is the one place that chooses the representation and the analyses for a problem.
func newModel(ctx context.Context, s Settings) (*model, error) {
	switch {
	case s.IsCar():
		return newCarModel(s), nil
	case s.onTrajectories():
		return newTrajectoryModel(ctx, s)
	default:
		return newLinearModel(ctx, s)
	}
}

// representation holds iterates, and projects them onto A and B.
type representation interface {
	// typicalSize is about the greatest value of the solution. Tolerances scale with it.
	typicalSize(p Problem) float64
	// newSpace returns the registers of a run, at the settings' start.
	newSpace(s Settings, size float64) (space.Space, error)
	// newInteriorPoint returns the direct method at work in a space that newSpace gave for it.
	newInteriorPoint(p Problem, size float64, in space.Space) interiorPoint
}

// interiorPoint is the direct method at work in a space.
type interiorPoint interface {
	// Step makes one iteration, and leaves the result in the register next.
	Step()
	// Residual is how far the iterate is from optimal, in the units of the control.
	Residual() float64
	// Adjoints returns the multipliers of the dynamics at ascending fractions of the horizon.
	Adjoints(at []float64) [][]float64
}

// feasibilityAnalysis tells whether a control within the bounds reaches the target.
type feasibilityAnalysis interface {
	// feasible reports whether both the problem and its grid have a solution. Every run waits for it.
	feasible(ctx context.Context, p Problem) bool
	feasibility(ctx context.Context, p Problem) Feasibility
}

// referenceAnalysis solves a convex problem without any of the methods.
type referenceAnalysis interface {
	reference(ctx context.Context, p Problem) *Reference
}

// angleAnalysis finds the angles at which the sets of a feasible, convex problem meet.
type angleAnalysis interface {
	// squaredSines returns sin²θ of the principal angles at the solution, ascending.
	squaredSines(ctx context.Context, p Problem) []float64
}
