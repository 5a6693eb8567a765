package solver

import (
	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/sampled"
)

// direct is the paper's baseline: discretise, then solve the quadratic programme
// by an interior-point method. It projects onto nothing, so it has no pass.
type direct struct {
	*interior.Solver
	space *sampled.Space
}

func (d direct) iterate() { d.Step(d.space.Values(next)) }

func (d direct) disagreement() float64 { return d.Residual() }

func (d direct) steps() pass {
	return pass{combine(next, "u + Δu", "a Newton step inside the bounds", times(1, u))}
}
