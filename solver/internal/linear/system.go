// Package linear discretises x' = Ax + Bu + drift into the constraint Qu = r with
// orthonormal rows, and solves the small dual problems that rest on it.
package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// MostStates is the most states that a system may have.
const MostStates = 12

// State holds the states of a system, and zeros after them.
type State [MostStates]float64

// Steering is a problem without its bounds, in the user's units.
type Steering struct {
	A, B     [][]float64
	Drift    []float64 // nil is zero
	Horizon  float64
	From, To []float64
	Free     []bool // the states that may end anywhere; nil is none
}

// System is a Steering in units of the states in which all respond about equally,
// so that the user's units do not matter.
type System struct {
	affine   // x' = a·x + b·u + drift
	horizon  float64
	from, to []float64 // to is zero where the end is free
	fixed    []int     // the states that are not free to end anywhere
	origin   []float64 // where each state is measured from
	exponent []int     // each state's unit is this power of two
	driven   []bool    // whether any chain of entries leads from an input to the state
}

// NewSystem returns the problem in its own units.
func NewSystem(p Steering) *System {
	n, m := len(p.A), len(p.B[0])
	s := &System{
		affine:  affine{a: mat.NewDense(n, n, nil), b: mat.NewDense(n, m, nil), drift: make([]float64, n)},
		horizon: p.Horizon, from: make([]float64, n), to: make([]float64, n), origin: make([]float64, n),
	}
	copy(s.drift, p.Drift)
	sizes := make([]float64, n)
	for i := range n {
		// Nothing depends on a state such as a position, so a far start need not cost it digits.
		if !slices.ContainsFunc(p.A, func(row []float64) bool { return row[i] != 0 }) {
			s.origin[i] = p.From[i]
		}
		s.from[i] = p.From[i] - s.origin[i]
		if len(p.Free) == 0 || !p.Free[i] {
			s.fixed = append(s.fixed, i)
			s.to[i] = p.To[i] - s.origin[i]
		}
		sizes[i] = max(math.Abs(s.from[i]), math.Abs(s.to[i]), math.Abs(s.drift[i])*p.Horizon)
	}
	s.exponent, s.driven = units(p, sizes)
	s.a.Apply(func(i, j int, _ float64) float64 { return math.Ldexp(p.A[i][j], s.exponent[j]-s.exponent[i]) }, s.a)
	s.b.Apply(func(i, j int, _ float64) float64 { return math.Ldexp(p.B[i][j], -s.exponent[i]) }, s.b)
	for _, vector := range [][]float64{s.from, s.to, s.drift} {
		for i, v := range vector {
			vector[i] = math.Ldexp(v, -s.exponent[i])
		}
	}
	return s
}

// Representable reports whether the system's units, and the control that its ends call
// for, are within the range in which floating point can square them.
func (s *System) Representable() bool {
	const mostExponent, largest = 1000, 1e130
	for i, exponent := range s.exponent {
		size := max(math.Abs(s.from[i]), math.Abs(s.to[i]), math.Abs(s.drift[i])*s.horizon)
		if !(size < largest) || size > 0 && (exponent < -mostExponent || exponent > mostExponent) {
			return false
		}
	}
	return true
}
