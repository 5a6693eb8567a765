package solver

import (
	"math"
	"slices"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/space"
)

// Problem is to minimise ½∫|u|² while x' = Ax + Bu goes from one state to another.
// The solver never changes its slices; nor may a caller while a run uses them.
type Problem struct {
	A, B     [][]float64 // by rows: n×n and n×m, for n states and m inputs
	Horizon  float64     // the time allowed
	From, To []float64   // the states at the start and at the horizon

	// Lower and Upper bound each input.
	Lower, Upper []float64
	// Levels, if there are any, are the only values that an input may take, in
	// ascending order. They replace the bounds, and make the problem nonconvex.
	Levels []float64
}

// IsCar reports whether the system is the paper's: a double integrator over one
// unit of time. Only the car has closed forms, [Euler] and [Continuous].
func (p Problem) IsCar() bool {
	return p.Horizon == 1 &&
		sameTable(p.A, [][]float64{{0, 1}, {0, 0}}) && sameTable(p.B, [][]float64{{0}, {1}})
}

func sameTable(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }

func (p Problem) sameDynamics(q Problem) bool {
	return p.Horizon == q.Horizon && sameTable(p.A, q.A) && sameTable(p.B, q.B) &&
		slices.Equal(p.From, q.From) && slices.Equal(p.To, q.To)
}

func (p Problem) sameSets(q Problem) bool {
	return slices.Equal(p.Lower, q.Lower) && slices.Equal(p.Upper, q.Upper) && slices.Equal(p.Levels, q.Levels)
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
	}
	return end
}
