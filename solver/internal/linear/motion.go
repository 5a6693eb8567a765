package linear

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Steerable is the number of directions in which the inputs move the state.
func (s *System) Steerable() int { return len(s.steered) }

// Growth is the most by which the system, left alone, magnifies a state over the horizon.
func (s *System) Growth() float64 {
	free, _ := s.hold(s.horizon)
	return mat.Norm(free, math.Inf(1))
}

// Unreachable returns a state whose target no control reaches, whatever the bounds.
func (s *System) Unreachable() (state int, found bool) {
	if len(s.steered) == len(s.from) {
		return 0, false
	}
	free, _ := s.hold(s.horizon)
	left, sizes := apply(free, s.from)
	floats.Sub(left, s.to)
	removeSpan(left, s.steered)
	// Removing the span mixes the rounding of all the driven states.
	var mixed float64
	for i := range sizes {
		if sizes[i] += math.Abs(s.to[i]); s.driven[i] {
			mixed += sizes[i]
		}
	}
	for i, size := range sizes {
		if s.driven[i] {
			size = mixed
		}
		if math.Abs(left[i]) > 1e-8*size {
			return i, true
		}
	}
	return 0, false
}

// coasts reports whether the system reaches the target by itself, but for rounding.
func (s *System) coasts() bool {
	free, _ := s.hold(s.horizon)
	end, sizes := apply(free, s.from)
	var miss, size float64
	for i, driven := range s.driven {
		if driven {
			miss, size = max(miss, math.Abs(end[i]-s.to[i])), max(size, min(sizes[i], math.Abs(s.from[i])+math.Abs(s.to[i])))
		}
	}
	return miss <= 1e-14*size
}

// modes returns the eigenvalues of A.
func (s *System) modes() []complex128 {
	var eigen mat.Eigen
	if !eigen.Factorize(s.a, mat.EigenNone) {
		return nil
	}
	return eigen.Values(nil)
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
	return !slices.ContainsFunc(p.system.modes(), func(mode complex128) bool { return cmplx.Abs(mode)*p.Step > 0.1 })
}
