package model

import (
	"math"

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
	w := &Workspace{Space: in, problem: p, steps: steps}
	return w.At(space.Next)
}

// refinement returns the number of the reference's steps in one step of the run, given how many the
// reference can afford in all. The number is odd, so that the middle of a step is the middle of a fine one too.
func refinement(steps, affordable int) int {
	const wanted = 50_000
	return max(3, min(max(9, wanted/steps), affordable/steps)) | 1
}

// rough reports whether the system has a motion that is too quick even for the fine grid, and that matters.
// It compares the least costs without bounds on the two grids. A motion that merely settles within a
// step, like a motor's current, leaves them in agreement.
func rough(fineResolves, refined bool, coarseCost, fineCost float64) bool {
	return !fineResolves && (!refined || math.Abs(coarseCost-fineCost) > fineCost/100)
}

// junctions lists the times at which an input meets or leaves a bound. Input i counts as on a bound when it
// is within near[i] of it. A switch from one bound to the other may spend a step between them, and counts once.
func junctions(p problem.Problem, steps int, near []float64, inputsAt func(step int) []float64) []float64 {
	side := func(step, input int) int {
		switch v := inputsAt(step)[input]; {
		case v <= p.Lower[input]+near[input]:
			return -1
		case v >= p.Upper[input]-near[input]:
			return 1
		}
		return 0
	}
	var times []float64
	length, latest := p.Horizon/float64(steps), math.MinInt
	for step := 1; step < steps; step++ {
		for input := range p.Lower {
			if side(step-1, input) == side(step, input) {
				continue
			}
			if step > latest+1 {
				times = append(times, float64(step)*length)
			}
			latest = step
		}
	}
	return times
}
