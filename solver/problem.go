package solver

import (
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/problem"
)

// Problem is to minimise ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T) while x' = Ax + Bu + Drift goes
// from one state to another. With the optional fields nil, that is the energy ½∫|u|².
// The solver never changes its slices; nor may a caller while a run uses them.
type Problem struct {
	A, B     [][]float64 // by rows: n×n and n×m, for n states and m inputs
	Horizon  float64     // the time allowed
	From, To []float64   // the states at the start and at the horizon

	// Lower and Upper bound each input. An infinite bound is none.
	Lower, Upper []float64
	// Levels, if there are any, are the only values that an input may take, in
	// ascending order. They replace the bounds, and make the problem nonconvex.
	Levels []float64

	// Q and Qf are n×n, symmetric and positive semidefinite; nil is zero.
	// R is m×m, symmetric and positive definite; nil is the identity.
	Q, R, Qf [][]float64
	// Drift is a constant added to x'; nil is zero.
	Drift []float64
	// Free marks the states that may end anywhere. Their entries of To are ignored.
	Free []bool
	// StateLower and StateUpper bound each state at every node of the grid. An
	// infinite bound is none, and so is nil.
	StateLower, StateUpper []float64
}

// IsCar reports whether the problem is the paper's: a double integrator over one unit
// of time, with fixed ends, no drift, no state bounds and the energy as its cost.
// Only the car has closed forms, [Euler] and [Continuous].
func (p Problem) IsCar() bool { return p.inner().IsCar() }

// Supports reports whether the problem can be discretised by a scheme.
func (p Problem) Supports(scheme Scheme) bool {
	return scheme == Hold || scheme == Euler && p.traits().ClosedForm
}

// CostIsEnergy reports whether Q, R and Qf leave the cost at ½∫|u|².
func (p Problem) CostIsEnergy() bool { return p.inner().CostIsEnergy() }

// BoundsStates reports whether any state has a finite bound.
func (p Problem) BoundsStates() bool { return p.inner().BoundsStates() }

// StateBounds returns the bounds of state i, which are infinite where it has none.
func (p Problem) StateBounds(i int) (lower, upper float64) { return p.inner().StateBounds(i) }

// IsFree reports whether state i may end anywhere.
func (p Problem) IsFree(i int) bool { return p.inner().IsFree(i) }

// inner returns the problem as the internal packages take it.
func (p Problem) inner() problem.Problem { return problem.Problem(p) }

func (p Problem) convex() bool { return p.inner().Convex() }

// traits says what the problem's representation can do.
func (p Problem) traits() model.Traits { return model.TraitsOf(p.inner()) }
