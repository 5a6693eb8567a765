package discrete

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Growth is ‖exp(A·T)‖∞: the most by which the system magnifies a state over the horizon T, with no control.
func (s *System) Growth() float64 { return mat.Norm(s.Hold(s.Horizon).A, math.Inf(1)) }

// modes returns the eigenvalues of A.
func (s *System) modes() []complex128 {
	var eigen mat.Eigen
	if !eigen.Factorize(s.A, mat.EigenNone) {
		return nil
	}
	return eigen.Values(nil)
}

// Instability is max(1, exp(Re λ·T)) over the eigenvalues λ: how much the most unstable mode grows.
func (s *System) Instability() float64 {
	var rate float64
	for _, mode := range s.modes() {
		rate = max(rate, real(mode))
	}
	return math.Exp(rate * s.Horizon)
}

// HiddenInstability is the Instability of the part of the system that the given states do not show. That part is
// the other states that have no effect on them, directly or through a chain of states.
func (s *System) HiddenInstability(states []int) float64 {
	hidden := System{Affine: Affine{A: mat.DenseCopyOf(s.A)}, Horizon: s.Horizon}
	for ; len(states) > 0; states = states[1:] {
		row := hidden.A.RawRowView(states[0])
		for j, entry := range row {
			if entry != 0 {
				states = append(states, j)
			}
		}
		clear(row)
	}
	return hidden.Instability()
}

// aliased reports whether two eigenvalues differ by a multiple of 2πi/h, as when a step is half a period. Sampling
// then loses controllability. See Kalman, Ho and Narendra, "Controllability of Linear Dynamical Systems".
func (s *System) aliased(h float64) bool {
	modes := s.modes()
	for i, a := range modes {
		for _, b := range modes[:i] {
			turns := imag(a-b) * h / (2 * math.Pi)
			if math.Round(turns) != 0 && math.Hypot(real(a-b)*h, turns-math.Round(turns)) < 1e-9 {
				return true
			}
		}
	}
	return false
}
