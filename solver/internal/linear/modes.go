package linear

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Growth is the most by which the system, left alone, magnifies a state over the horizon.
func (s *System) Growth() float64 { return mat.Norm(s.hold(s.horizon).a, math.Inf(1)) }

// modes returns the eigenvalues of A.
func (s *System) modes() []complex128 {
	var eigen mat.Eigen
	if !eigen.Factorize(s.a, mat.EigenNone) {
		return nil
	}
	return eigen.Values(nil)
}

// Instability is the factor by which the most unstable mode grows over the horizon, and at least 1.
func (s *System) Instability() float64 {
	var rate float64
	for _, mode := range s.modes() {
		rate = max(rate, real(mode))
	}
	return math.Exp(rate * s.horizon)
}

// aliased reports whether steps of length h cannot tell two modes apart, as when
// a step is half a swing. What tells them apart in the result is only rounding.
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

// Resolves reports whether a step is short beside the system's fastest motion.
func (p *Plant) Resolves() bool {
	tooQuick := func(mode complex128) bool { return cmplx.Abs(mode)*p.Step > 0.1 }
	return !slices.ContainsFunc(p.system.modes(), tooQuick)
}
