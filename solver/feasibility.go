package solver

import "context"

// Feasibility says whether a control within the bounds reaches the target, and
// what bound would do. Levels count as the bounds that their ends make.
type Feasibility struct {
	// Problem and Grid say whether the problem has a solution in continuous time,
	// and on the run's grid.
	Problem, Grid bool
	// LeastBound and GridLeastBound are the least a for which |u| ≤ a is feasible.
	LeastBound, GridLeastBound float64
	// Widening is the least amount by which the widest finite pair of bounds must move
	// outward, and the others in proportion, for the problem and the grid both to be
	// feasible. A bound whose other side is infinite moves by the whole amount.
	// It is negative if there is room to spare.
	Widening float64
}

// Feasibility returns the facts behind the status [Infeasible].
func (r *Run) Feasibility() Feasibility { return r.instance.feasibility.wait() }

// FeasibilityContext is Feasibility, but returns the context's error if that ends first.
func (r *Run) FeasibilityContext(ctx context.Context) (Feasibility, error) {
	return r.instance.feasibility.get(ctx)
}
