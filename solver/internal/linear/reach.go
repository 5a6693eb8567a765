package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Driven reports whether the inputs move any state.
func (s *System) Driven() bool { return slices.Contains(s.driven, true) }

// controllable returns an orthonormal basis of the span of B, AB, A²B and so on.
func (s *System) controllable() [][]float64 {
	n, m := s.b.Dims()
	var basis [][]float64
	for j := range m {
		basis = extend(basis, mat.Col(nil, j, s.b), make([]float64, n))
	}
	for k := range n {
		if k == len(basis) {
			break
		}
		moved, sizes := multiply(s.a, basis[k])
		basis = extend(basis, moved, sizes)
	}
	return basis
}

// steered returns an orthonormal basis of the directions in which the inputs move the fixed ends.
func (s *System) steered() [][]float64 {
	n := len(s.from)
	var basis, axes [][]float64
	controllable := s.controllable()
	for _, direction := range controllable {
		seen, sizes := make([]float64, n), make([]float64, n)
		for _, i := range s.fixed {
			seen[i] = direction[i]
			for _, other := range controllable {
				sizes[i] = max(sizes[i], math.Abs(other[i]))
			}
		}
		basis = extend(basis, seen, sizes)
	}
	for _, i := range s.fixed {
		if s.driven[i] {
			axes = append(axes, scaledIdentity(n, 1).RawRowView(i))
		}
	}
	// The axes span the same if they can, and never mix a small state with a large one.
	if len(axes) == len(basis) {
		return axes
	}
	return basis
}

// coast returns where the system ends with no control, and the sizes of the terms summed on the way.
// It goes in two uneven legs, as the terms of a whole number of swings can vanish.
func (s *System) coast() (end, sizes []float64) {
	end, sizes = s.from, make([]float64, len(s.from))
	for i, v := range s.from {
		sizes[i] = math.Abs(v)
	}
	for _, share := range []float64{math.Phi - 1, 2 - math.Phi} {
		leg := s.hold(share * s.horizon)
		end, _ = multiply(leg.a, end)
		_, sizes = multiply(leg.a, sizes)
		for i, v := range leg.drift {
			end[i] += v
			sizes[i] += math.Abs(v)
		}
	}
	return end, sizes
}

// Unreachable returns a state whose target no control reaches, whatever the bounds.
func (s *System) Unreachable() (state int, found bool) {
	steered := s.steered()
	if len(steered) == len(s.fixed) {
		return 0, false
	}
	left, sizes := s.coast()
	floats.Sub(left, s.to)
	removeSpan(left, steered)
	// Removing the span mixes the rounding of all the driven states.
	var mixed float64
	for _, i := range s.fixed {
		sizes[i] += math.Abs(s.from[i]) + math.Abs(s.to[i])
		if s.driven[i] {
			mixed += sizes[i]
		}
	}
	for _, i := range s.fixed {
		size := sizes[i]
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
	end, sizes := s.coast()
	var miss, size float64
	for _, i := range s.fixed {
		if s.driven[i] {
			data := math.Abs(s.from[i]) + math.Abs(s.to[i]) + math.Abs(s.drift[i])*s.horizon
			miss = max(miss, math.Abs(end[i]-s.to[i]))
			size = max(size, min(sizes[i], data))
		}
	}
	return miss <= 1e-14*size
}
