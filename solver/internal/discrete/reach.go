package discrete

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Driven reports whether the inputs move any state.
func (s *System) Driven() bool { return slices.Contains(s.driven, true) }

// controllable returns an orthonormal basis of the controllable subspace, the span of B, AB, A²B and so on.
func (s *System) controllable() [][]float64 {
	n, m := s.B.Dims()
	var basis [][]float64
	for j := range m {
		basis = extend(basis, mat.Col(nil, j, s.B), make([]float64, n))
	}
	for k := range n {
		if k == len(basis) {
			break
		}
		moved, sizes := multiply(s.A, basis[k])
		basis = extend(basis, moved, sizes)
	}
	return basis
}

// steered returns an orthonormal basis of the controllable subspace, projected onto the fixed final states.
func (s *System) steered() [][]float64 {
	n := len(s.From)
	var basis, axes [][]float64
	controllable := s.controllable()
	for _, direction := range controllable {
		seen, sizes := make([]float64, n), make([]float64, n)
		for _, i := range s.Fixed {
			seen[i] = direction[i]
			for _, other := range controllable {
				sizes[i] = max(sizes[i], math.Abs(other[i]))
			}
		}
		basis = extend(basis, seen, sizes)
	}
	for _, i := range s.Fixed {
		if s.driven[i] {
			axes = append(axes, Identity(n, 1).RawRowView(i))
		}
	}
	// If the axes span the same space they are the better basis, as they never mix a small state with a large one.
	if len(axes) == len(basis) {
		return axes
	}
	return basis
}

// freeResponse returns the final state under u = 0, and the sizes of the terms that were summed into it. dropped is
// a basis of an invariant subspace, which is projected out at every stage before its growth can hide the rest.
func (s *System) freeResponse(dropped [][]float64) (end, sizes []float64) {
	stages := 1 + int(math.Log(min(s.Instability(), 1e100))/4)
	stage := s.Horizon / float64(stages)
	// A stage has two unequal parts, because terms can vanish over a whole number of periods.
	parts := []Affine{s.Hold((math.Phi - 1) * stage), s.Hold((2 - math.Phi) * stage)}
	end, sizes = s.From, make([]float64, len(s.From))
	for _, part := range slices.Repeat(parts, stages) {
		var terms []float64
		end, terms = multiply(part.A, end)
		for i, v := range part.Drift {
			end[i] += v
			sizes[i] = max(sizes[i], terms[i]+math.Abs(v))
		}
		removeSpan(end, dropped)
	}
	return end, sizes
}

// Unreachable returns a state whose target no control reaches, whatever the bounds. The target is reachable if it
// differs from the free response only in the steered directions.
func (s *System) Unreachable() (state int, found bool) {
	steered := s.steered()
	if len(steered) == len(s.Fixed) {
		return 0, false
	}
	miss, sizes := s.freeResponse(s.controllable())
	floats.Sub(miss, s.To)
	removeSpan(miss, steered)
	var driven float64
	for _, i := range s.Fixed {
		sizes[i] += math.Abs(s.From[i]) + math.Abs(s.To[i])
		if s.driven[i] {
			driven += sizes[i]
		}
	}
	for _, i := range s.Fixed {
		// The miss of state i is row i of the projector times the misses before, so their errors add up likewise.
		projector := Identity(len(miss), 1).RawRowView(i)
		removeSpan(projector, steered)
		var allowed float64
		for j, weight := range projector {
			allowed += 1e-8 * math.Abs(weight) * sizes[j]
		}
		if s.driven[i] {
			allowed += 1e-12 * driven
		}
		if math.Abs(miss[i]) > allowed {
			return i, true
		}
	}
	return 0, false
}

// ArrivesUncontrolled reports whether u = 0 reaches the target, apart from rounding error.
func (s *System) ArrivesUncontrolled() bool {
	end, sizes := s.freeResponse(nil)
	var miss, size float64
	for _, i := range s.Fixed {
		if s.driven[i] {
			data := math.Abs(s.From[i]) + math.Abs(s.To[i]) + math.Abs(s.Drift[i])*s.Horizon
			miss = max(miss, math.Abs(end[i]-s.To[i]))
			size = max(size, min(sizes[i], data))
		}
	}
	return miss <= 1e-14*size
}
