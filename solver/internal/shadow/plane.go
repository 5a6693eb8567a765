package shadow

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Rank is the number of A's normals. If it is zero, every control is in A.
func (s *Sets) Rank() int { return len(s.normals) }

// Wedge returns the plane of the smallest principal angle θ between the sets, and θ. Up is the unit normal e of
// A that belongs to θ. With e = sin θ·f + cos θ·g, where f is on the free times and g on the rest, across is
// cos θ·f − sin θ·g. At θ = 0 or π/2 one of the two is missing, and there is no such plane.
func (s *Sets) Wedge() (plane *Shadow, angle float64) {
	squaredSine, weights := s.smallestAngle()
	switch {
	case squaredSine < 1e-13:
		return nil, 0
	case squaredSine > 1-1e-12:
		return nil, math.Pi / 2
	}
	if floats.Dot(weights, s.target) < 0 {
		floats.Scale(-1, weights)
	}
	angle = math.Asin(math.Sqrt(squaredSine))
	tangent := math.Tan(angle)
	up := s.lift(weights)
	across := slices.Clone(up)
	for i, free := range s.free {
		if free {
			across[i] /= tangent
		} else {
			across[i] *= -tangent
		}
	}
	return s.cast(across, up, Point{}), angle
}

// smallestAngle returns the least eigenvalue of the normals' Gram matrix over the free times, and its vector.
// It skips an eigenvector that is orthogonal to the multiplier, as happens in a symmetric problem: in that plane
// every iterate would fall on one point.
func (s *Sets) smallestAngle() (squaredSine float64, weights []float64) {
	gram := mat.NewSymDense(s.Rank(), nil)
	onFree := make([]float64, len(s.free))
	for r, normal := range s.normals {
		for i, free := range s.free {
			if free {
				onFree[i] = normal[i]
			}
		}
		for c, other := range s.normals[:r+1] {
			gram.SetSym(r, c, floats.Dot(onFree, other))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(gram, true) {
		return 0, nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	for k, value := range values {
		vector := mat.Col(nil, k, &vectors)
		if math.Abs(floats.Dot(vector, s.multiplier)) > 1e-6*floats.Norm(s.multiplier, 2) {
			return value, vector
		}
	}
	return values[0], mat.Col(nil, 0, &vectors)
}

// Side returns a plane for sets that make no wedge. Up is the normal of A along which the bounds bind most,
// which points across the gap if there is one, and across is the way along A from zero to the solution.
func (s *Sets) Side() *Shadow {
	up := s.bindingNormal()
	if s.Rank() == 0 {
		up = unit(slices.Clone(s.solution))
	}
	across := make([]float64, len(up))
	for _, candidate := range [][]float64{s.solution, s.pulse} {
		rest := s.lift(s.moments(candidate))
		floats.SubTo(rest, candidate, rest)
		floats.AddScaled(rest, -floats.Dot(rest, up), up)
		if floats.Norm(rest, 2) > 1e-6*floats.Norm(candidate, 2) {
			across = unit(rest)
			break
		}
	}
	return s.cast(across, up, Point{})
}

// bindingNormal returns the unit normal in the multiplier's direction, along which the bounds bind most.
func (s *Sets) bindingNormal() []float64 {
	if s.Rank() > 0 && floats.Norm(s.multiplier, 2) == 0 {
		return slices.Clone(s.normals[0])
	}
	return unit(s.lift(s.multiplier))
}

// What the second axis of the end states shows, if not a state.
const (
	Nothing = -1
	Mixture = -2
)

// Ends returns the shadow in which a control falls on its end state, and which of the fixed states are on its axes.
// If two states would hide too much, the second axis is a mixture of states. The plane then holds the direction that
// is hardest to reach, so the target is outside B's shadow whenever the sets do not meet.
func (s *Sets) Ends(fixed []int, to []float64) (ends *Shadow, states [2]int) {
	fixed = slices.DeleteFunc(slices.Clone(fixed), func(i int) bool { return floats.Norm(s.response[i], 2) == 0 })
	if len(fixed) == 0 {
		return nil, [2]int{Nothing, Nothing}
	}
	first := fixed[0]
	if s.Rank() == 1 {
		nothing := make([]float64, len(s.solution))
		return s.cast(s.lift(s.response[first]), nothing, Point{X: to[first]}), [2]int{first, Nothing}
	}
	if len(fixed) == 2 && absCosine(s.response[first], s.response[fixed[1]]) < 0.99 {
		second := fixed[1]
		target := Point{to[first], to[second]}
		return s.cast(s.lift(s.response[first]), s.lift(s.response[second]), target), [2]int{first, second}
	}
	mixture := s.bindingNormal()
	weights := s.moments(mixture)
	for _, state := range fixed {
		if absCosine(s.response[state], weights) < absCosine(s.response[first], weights)-1e-6 {
			first = state
		}
	}
	// The second axis is made orthogonal to the first. The plane stays the same, and the shadow is not a thin sliver.
	state := s.lift(s.response[first])
	floats.AddScaled(mixture, -floats.Dot(mixture, state)/floats.Dot(state, state), state)
	return s.cast(state, unit(mixture), Point{X: to[first]}), [2]int{first, Mixture}
}

// absCosine returns |cos| of the angle between two vectors.
func absCosine(a, b []float64) float64 {
	return math.Abs(floats.Dot(unit(slices.Clone(a)), unit(slices.Clone(b))))
}
