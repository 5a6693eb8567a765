package solver

import "context"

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
	errors   func(of Iterate) (control, state float64)
}

// Reference returns what the run's errors are measured against, or nil for a
// problem that has no known solution, such as one with levels.
func (r *Run) Reference() *Reference { return r.instance.reference.wait() }

// Analyse finds what [Run.Reference], [Run.Errors], [Run.Prediction] and [Run.Verdict] would otherwise
// wait for, or returns the context's error. Steps and traces need none of it, and may go on meanwhile.
// Runs that share a problem share its analysis.
func (r *Run) Analyse(ctx context.Context) error {
	in := r.instance
	if _, err := in.reference.get(ctx); err != nil {
		return err
	}
	if _, err := in.squaredSines.get(ctx); err != nil || in.feasible {
		return err
	}
	_, err := in.feasibility.get(ctx)
	return err
}

// Analysed reports whether [Run.Analyse] has nothing left to do.
func (r *Run) Analysed() bool {
	in := r.instance
	_, reference := in.reference.known()
	_, angles := in.squaredSines.known()
	_, feasibility := in.feasibility.known()
	return reference && angles && (feasibility || in.feasible)
}

// Adjoints returns the costates, state by state at the times of a trace of the same
// count; the control is clip(−Bᵀλ). An infeasible reference has none.
func (r *Reference) Adjoints(count int) [][]float64 {
	if r.adjoints == nil {
		return nil
	}
	return r.adjoints(nodes(r.Grid, count))
}
