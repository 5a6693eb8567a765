package sampled

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/space"
)

// Energy implements space.Space.
func (s *Space) Energy(r space.Register) float64 { return s.Dot(r, r) / 2 }

// Dot implements space.Space.
func (s *Space) Dot(x, y space.Register) float64 {
	return s.plant.Step * floats.Dot(s.Values(x), s.Values(y))
}

// Overshoot implements space.Space.
func (s *Space) Overshoot(r space.Register) float64 {
	var worst float64
	u := s.Values(r)
	for input := range s.sets {
		for at := input; at < len(u); at += len(s.sets) {
			if set := &s.sets[input]; set.Clip(u[at]) != u[at] {
				worst = max(worst, set.Excess(u[at]))
			}
		}
	}
	return worst
}

// End implements space.Space.
func (s *Space) End(dst []float64, r space.Register) {
	end := s.plant.End(s.Values(r))
	copy(dst, end[:])
}

// Switches implements space.Space.
func (s *Space) Switches(r space.Register) []float64 {
	var times []float64
	u, m := s.Values(r), s.plant.Inputs
	for i := 1; i < s.plant.Steps; i++ {
		if !slices.Equal(u[i*m:][:m], u[(i-1)*m:][:m]) {
			times = append(times, float64(i)/float64(s.plant.Steps))
		}
	}
	return times
}

// Control implements space.Space.
func (s *Space) Control(r space.Register, at []float64) [][]float64 {
	u, m := s.Values(r), s.plant.Inputs
	values := space.Table(m, len(at))
	for j, t := range at {
		step := min(s.plant.Node(t), s.plant.Steps-1)
		for input := range m {
			values[input][j] = u[step*m+input]
		}
	}
	return values
}

// States implements space.Space.
func (s *Space) States(r space.Register, at []float64) [][]float64 {
	values := space.Table(s.plant.States(), len(at))
	j := 0
	s.plant.Drive(s.Values(r), func(node int, x discrete.State) {
		for ; j < len(at) && s.plant.Node(at[j]) == node; j++ {
			for i := range values {
				values[i][j] = x[i]
			}
		}
	})
	return values
}

// Errors returns the L∞ errors σ_u and σ_x against a reference, which is given as its control on the same steps and
// its states at the nodes.
func (s *Space) Errors(r space.Register, control []float64, states [][]float64) (ofControl, ofStates float64) {
	s.plant.Drive(s.Values(r), func(node int, x discrete.State) {
		for i, exact := range states {
			ofStates = max(ofStates, math.Abs(x[i]-exact[node]))
		}
	})
	return distance(s.Values(r), control), ofStates
}
