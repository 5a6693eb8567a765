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
// It drops the directions of an invariant basis as it goes, before their growth can drown the rest.
func (s *System) coast(dropped [][]float64) (end, sizes []float64) {
	laps := 1 + int(math.Log(min(s.Instability(), 1e100))/4)
	lap := s.horizon / float64(laps)
	// The legs are uneven, as the terms of a whole number of swings can vanish.
	legs := []affine{s.hold((math.Phi - 1) * lap), s.hold((2 - math.Phi) * lap)}
	end, sizes = s.from, make([]float64, len(s.from))
	for _, leg := range slices.Repeat(legs, laps) {
		var terms []float64
		end, terms = multiply(leg.a, end)
		for i, v := range leg.drift {
			end[i] += v
			sizes[i] = max(sizes[i], terms[i]+math.Abs(v))
		}
		removeSpan(end, dropped)
	}
	return end, sizes
}

// Unreachable returns a state whose target no control reaches, whatever the bounds.
func (s *System) Unreachable() (state int, found bool) {
	steered := s.steered()
	if len(steered) == len(s.fixed) {
		return 0, false
	}
	left, sizes := s.coast(s.controllable())
	floats.Sub(left, s.to)
	removeSpan(left, steered)
	var driven float64
	for _, i := range s.fixed {
		sizes[i] += math.Abs(s.from[i]) + math.Abs(s.to[i])
		if s.driven[i] {
			driven += sizes[i]
		}
	}
	for _, i := range s.fixed {
		// What is left of a state is a sum over those that are tied to it, and the rounding of all the driven ones.
		ties := scaledIdentity(len(left), 1).RawRowView(i)
		removeSpan(ties, steered)
		var allowed float64
		for j, tie := range ties {
			allowed += 1e-8 * math.Abs(tie) * sizes[j]
		}
		if s.driven[i] {
			allowed += 1e-12 * driven
		}
		if math.Abs(left[i]) > allowed {
			return i, true
		}
	}
	return 0, false
}

// coasts reports whether the system reaches the target by itself, but for rounding.
func (s *System) coasts() bool {
	end, sizes := s.coast(nil)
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
