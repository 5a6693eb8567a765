package solver

import (
	"cmp"
	"fmt"
	"slices"

	"boxcar/solver/internal/trajectory"
)

// validateTrajectories refuses what theory rules out when the cost or the bounds speak of the states.
func (s Settings) validateTrajectories() error {
	if !s.onTrajectories() {
		return nil
	}
	return cmp.Or(
		require(s.convex(), "levels", "cannot go with Q, R, Qf or state bounds: give lower and upper instead"),
		s.validateCostlessStates(),
	)
}

// validateCostlessStates refuses a method that finds the point of least norm, when a state must
// have a weight in the norm that it has not in the cost.
func (s Settings) validateCostlessStates() error {
	fromZero := s
	fromZero.Start = Zero
	if !s.Projects() || s.shrinks() || fromZero.Caveat() != "" || s.boundedStatesCost() {
		return nil
	}
	if s.Method == Formula {
		return require(false, "formula", "must shrink by lambda, as dr does, unless every bounded state has a cost "+
			"of its own in Q: only lambda spares what has no cost")
	}
	return require(false, "method", fmt.Sprintf(
		"%s needs every bounded state to have a cost of its own in Q: use dr or direct", s.Method))
}

// shrinks reports whether the method lowers the cost by a λ, which spares what has no cost.
func (s Settings) shrinks() bool {
	return slices.ContainsFunc(s.Tunables(), func(t Tunable) bool { return t.Name == Lambda })
}

// boundedStatesCost reports whether the cost alone is a norm in which the bounds can be clipped.
func (p Problem) boundedStatesCost() bool { return trajectory.OwnShare(p.Q, p.boundedStates()) > 1e-9 }
