// Package discrete puts the linear system x' = Ax + Bu + d on a grid. The control is held constant on each
// step of length h, so the dynamics are exactly
//
//	x[k+1] = Φ·x[k] + Γ·u[k] + c,  where  [Φ Γ c; 0 I 0; 0 0 1] = exp(h·[A B d; 0 0 0; 0 0 0]).
//
// See Van Loan, "Computing Integrals Involving the Matrix Exponential".
//
// The packages linear and riccati both take from here the scaling of the states, the step, the eigenvalues
// and the rank test, so a problem is discretised in the same way whatever its cost is.
package discrete

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// MostStates is the most states that a system may have.
const MostStates = 12

// State holds the states of a system, followed by zeros.
type State [MostStates]float64

// Steering is a problem without its bounds and its cost, in the user's units.
type Steering struct {
	A, B     [][]float64
	Drift    []float64 // nil is zero
	Horizon  float64
	From, To []float64
	Free     []bool // the states that may end anywhere; nil is none
}

// System is a Steering in scaled states: the user's state i is Origin[i] + 2^Exponent[i]·x[i]. All scaled
// states respond to the inputs about equally, so no tolerance depends on the user's units.
type System struct {
	Affine   // x' = A·x + B·u + Drift
	Horizon  float64
	From, To []float64 // To is zero where the end is free
	Fixed    []int     // the states that must end at To
	Origin   []float64
	Exponent []int

	driven []bool // whether a chain of nonzero entries leads from an input to the state
}

// NewSystem scales the problem. If no derivative depends on a state, such as a position, that state is measured
// from its start, so that a distant start loses no digits. The states in keepOrigin are measured from zero.
func NewSystem(p Steering, keepOrigin ...int) *System {
	n, m := len(p.A), len(p.B[0])
	s := &System{
		Affine:  Affine{A: mat.NewDense(n, n, nil), B: mat.NewDense(n, m, nil), Drift: make([]float64, n)},
		Horizon: p.Horizon, From: make([]float64, n), To: make([]float64, n), Origin: make([]float64, n),
	}
	copy(s.Drift, p.Drift)
	sizes := make([]float64, n)
	for i := range n {
		drivesOthers := slices.ContainsFunc(p.A, func(row []float64) bool { return row[i] != 0 })
		if !drivesOthers && !slices.Contains(keepOrigin, i) {
			s.Origin[i] = p.From[i]
		}
		s.From[i] = p.From[i] - s.Origin[i]
		if len(p.Free) == 0 || !p.Free[i] {
			s.Fixed = append(s.Fixed, i)
			s.To[i] = p.To[i] - s.Origin[i]
		}
		sizes[i] = s.dataSize(i)
	}
	s.Exponent, s.driven = units(p, sizes)
	s.A.Apply(func(i, j int, _ float64) float64 { return math.Ldexp(p.A[i][j], s.Exponent[j]-s.Exponent[i]) }, s.A)
	s.B.Apply(func(i, j int, _ float64) float64 { return math.Ldexp(p.B[i][j], -s.Exponent[i]) }, s.B)
	for _, vector := range [][]float64{s.From, s.To, s.Drift} {
		for i, v := range vector {
			vector[i] = math.Ldexp(v, -s.Exponent[i])
		}
	}
	return s
}

// dataSize is the greatest of a state's start, its target and its drift over the horizon.
func (s *System) dataSize(state int) float64 {
	return max(math.Abs(s.From[state]), math.Abs(s.To[state]), math.Abs(s.Drift[state])*s.Horizon)
}

// Representable reports whether the scaled data, and so the control, can be squared without overflow.
func (s *System) Representable() bool {
	const mostExponent, largest = 1000, 1e130
	for i, exponent := range s.Exponent {
		size := s.dataSize(i)
		if !(size < largest) || size > 0 && (exponent < -mostExponent || exponent > mostExponent) {
			return false
		}
	}
	return true
}
