package solver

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

	squaredSines []float64 // of the principal angles between the sets, ascending
	adjoints     func(at []float64) [][]float64
	errors       func(of Iterate) (control, state float64)
}

// Reference returns what the run's errors are measured against, or nil for a
// problem that has no known solution, such as one with levels.
func (r *Run) Reference() *Reference { return r.instance.reference.wait() }

// Adjoints returns the costates, state by state at the times of a trace of the same
// count; the control is clip(−Bᵀλ). An infeasible reference has none.
func (r *Reference) Adjoints(count int) [][]float64 {
	if r.adjoints == nil {
		return nil
	}
	return r.adjoints(nodes(r.Grid, count))
}
