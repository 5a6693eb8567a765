package model

import (
	"boxcar/solver/internal/piecewise"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// Reference is the control that errors are measured against. solver.Reference explains its fields.
type Reference struct {
	Iterate

	Rough     bool
	Feasible  bool
	Gap       float64
	Junctions []float64
	// Adjoints returns the costates at ascending fractions of the horizon. It is nil if there are none.
	Adjoints func(at []float64) [][]float64

	// The solution on the run's grid, in each form that the model's workspaces compare with.
	lines   *piecewise.Space
	samples func() (control []float64, states [][]float64)
	path    riccati.Path
}

// referenceIterate returns the control that a space holds in Next.
func referenceIterate(in space.Space, p problem.Problem, steps int) Iterate {
	w := &Workspace{Space: in, problem: p, steps: steps, states: energyOnly{in, len(p.A)}}
	return w.At(space.Next)
}
