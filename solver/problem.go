package solver

import (
	"math"
	"slices"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/space"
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
func (p Problem) IsCar() bool {
	return p.Horizon == 1 &&
		sameTable(p.A, [][]float64{{0, 1}, {0, 0}}) && sameTable(p.B, [][]float64{{0}, {1}}) &&
		!p.hasFreeEnd() && !p.hasDrift() && !p.onTrajectories()
}

// CostIsEnergy reports whether Q, R and Qf leave the cost at ½∫|u|².
func (p Problem) CostIsEnergy() bool {
	for i, row := range p.R {
		for j, v := range row {
			if i == j && v != 1 || i != j && v != 0 {
				return false
			}
		}
	}
	return isZero(p.Q...) && isZero(p.Qf...)
}

// BoundsStates reports whether any state has a finite bound.
func (p Problem) BoundsStates() bool {
	return slices.ContainsFunc(p.StateLower, isFinite) || slices.ContainsFunc(p.StateUpper, isFinite)
}

// StateBounds returns the bounds of state i, which are infinite where it has none.
func (p Problem) StateBounds(i int) (lower, upper float64) {
	lower, upper = math.Inf(-1), math.Inf(1)
	if i < len(p.StateLower) {
		lower = p.StateLower[i]
	}
	if i < len(p.StateUpper) {
		upper = p.StateUpper[i]
	}
	return lower, upper
}

// IsFree reports whether state i may end anywhere.
func (p Problem) IsFree(i int) bool { return i < len(p.Free) && p.Free[i] }

// onTrajectories reports whether an iterate must carry the states beside the control.
func (p Problem) onTrajectories() bool { return !p.CostIsEnergy() || p.BoundsStates() }

func (p Problem) hasFreeEnd() bool { return slices.Contains(p.Free, true) }

func (p Problem) hasDrift() bool { return !isZero(p.Drift) }

func isFinite(v float64) bool { return math.Abs(v) < math.Inf(1) }

func isZero(rows ...[]float64) bool {
	for _, row := range rows {
		if slices.ContainsFunc(row, func(v float64) bool { return v != 0 }) {
			return false
		}
	}
	return true
}

func sameTable(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }

// sameDynamics reports whether the problems differ in no more than the values of their bounds
// and levels. Which states are bounded counts, as it decides what an iterate carries.
func (p Problem) sameDynamics(q Problem) bool {
	same := p.Horizon == q.Horizon && sameTable(p.A, q.A) && sameTable(p.B, q.B) &&
		slices.Equal(p.From, q.From) && slices.Equal(p.Drift, q.Drift) &&
		sameTable(p.Q, q.Q) && sameTable(p.R, q.R) && sameTable(p.Qf, q.Qf)
	if !same {
		return false
	}
	for i := range p.To {
		sameEnd := p.IsFree(i) == q.IsFree(i) && (p.IsFree(i) || p.To[i] == q.To[i])
		if !sameEnd || p.boundsState(i) != q.boundsState(i) {
			return false
		}
	}
	return true
}

func (p Problem) boundsState(i int) bool {
	lower, upper := p.StateBounds(i)
	return isFinite(lower) || isFinite(upper)
}

func (p Problem) sameSets(q Problem) bool {
	return slices.Equal(p.Lower, q.Lower) && slices.Equal(p.Upper, q.Upper) && slices.Equal(p.Levels, q.Levels) &&
		slices.Equal(p.StateLower, q.StateLower) && slices.Equal(p.StateUpper, q.StateUpper)
}

func (p Problem) convex() bool { return len(p.Levels) == 0 }

func (p Problem) ends() car.Ends {
	return car.Ends{S0: p.From[0], V0: p.From[1], Sf: p.To[0], Vf: p.To[1]}
}

// sets returns the values that each input may take.
func (p Problem) sets() []space.Set {
	sets := make([]space.Set, len(p.Lower))
	for i := range sets {
		if p.convex() {
			sets[i] = space.Box(p.Lower[i], p.Upper[i])
		} else {
			sets[i] = space.Levels(p.Levels)
		}
	}
	return sets
}

// miss turns a final state into its distance from the target, state by state.
func (p Problem) miss(end []float64) []float64 {
	for i := range end {
		end[i] = math.Abs(end[i] - p.To[i])
		if p.IsFree(i) {
			end[i] = 0
		}
	}
	return end
}
