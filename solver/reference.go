package solver

import (
	"context"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/model"
)

// Reference is the control that errors are measured against. It is found without
// any of the methods, and never changes.
type Reference struct {
	Iterate

	// Grid is Continuous for the car's exact solution. Other systems are solved by
	// Newton's method on the dual, on this many steps.
	Grid int
	// Rough means that even that grid is too coarse for the system's fastest motion.
	Rough bool
	// Feasible is false if the problem has no solution. The reference is then the
	// control within the bounds that comes closest, at the L² distance Gap from reaching the target.
	Feasible bool
	Gap      float64
	// Junctions are the times at which an input meets or leaves a bound.
	Junctions []float64

	adjoints func(at []float64) [][]float64
}

// Reference returns what the run's errors are measured against, or nil for a
// problem that has no known solution, such as one with levels.
func (r *Run) Reference() *Reference {
	found := r.instance.Reference.Wait()
	if found == nil {
		return nil
	}
	return &Reference{
		Iterate: Iterate{found.Iterate}, Grid: found.Steps(), Rough: found.Rough,
		Feasible: found.Feasible, Gap: found.Gap, Junctions: found.Junctions, adjoints: found.Adjoints,
	}
}

// Analyse finds what [Run.Reference], [Run.Errors], [Run.Prediction] and [Run.Verdict] would otherwise
// wait for, or returns the context's error. Steps and traces need none of it, and may go on meanwhile.
// Runs that share a problem share its analysis.
func (r *Run) Analyse(ctx context.Context) error {
	in := r.instance
	if _, err := in.Reference.Get(ctx); err != nil {
		return err
	}
	if _, err := in.SquaredSines.Get(ctx); err != nil || in.Feasible {
		return err
	}
	_, err := in.Feasibility.Get(ctx)
	return err
}

// Analysed reports whether [Run.Analyse] has nothing left to do.
func (r *Run) Analysed() bool {
	in := r.instance
	_, reference := in.Reference.Known()
	_, angles := in.SquaredSines.Known()
	_, feasibility := in.Feasibility.Known()
	return reference && angles && (feasibility || in.Feasible)
}

// Adjoints returns the costates, state by state at the times of a trace of the same
// count; the control is clip(−Bᵀλ). An infeasible reference has none.
func (r *Reference) Adjoints(count int) [][]float64 {
	if r.adjoints == nil {
		return nil
	}
	return r.adjoints(model.Nodes(r.Grid, count))
}

// Feasibility says whether a control within the bounds reaches the target, and
// what bound would do. Levels count as the bounds that their ends make.
type Feasibility struct {
	// Problem and Grid say whether the problem has a solution in continuous time,
	// and on the run's grid. Each is false only if that has been proved.
	Problem, Grid bool
	// LeastBound and GridLeastBound are the least a for which |u| ≤ a is feasible. They are
	// infinite if it has been proved that no a is enough, and NaN if the search failed.
	LeastBound, GridLeastBound float64
	// Widening is the least amount by which the widest finite pair of bounds must move
	// outward, and the others in proportion, for the problem and the grid both to be
	// feasible. A bound whose other side is infinite moves by the whole amount.
	// It is negative if there is room to spare.
	Widening float64
}

// Feasibility returns the facts behind the status [Infeasible].
func (r *Run) Feasibility() Feasibility { return publicFeasibility(r.instance.Feasibility.Wait()) }

// FeasibilityContext is Feasibility, but returns the context's error if that ends first.
func (r *Run) FeasibilityContext(ctx context.Context) (Feasibility, error) {
	facts, err := r.instance.Feasibility.Get(ctx)
	if err != nil {
		return Feasibility{}, err
	}
	return publicFeasibility(facts), nil
}

func publicFeasibility(f model.Feasibility) Feasibility {
	return Feasibility{
		Problem: f.Problem != farkas.Infeasible, Grid: f.Grid != farkas.Infeasible,
		LeastBound: f.LeastBound, GridLeastBound: f.GridLeastBound, Widening: f.Widening,
	}
}
