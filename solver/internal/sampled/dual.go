package sampled

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Normals implements dual.Space. The normals are the plant's rows, divided by the square root of the step.
func (s *Space) Normals() int { return len(s.plant.Rows) }

// Lift implements dual.Space.
func (s *Space) Lift(dst space.Register, y []float64) {
	sum := s.Values(dst)
	clear(sum)
	for i, row := range s.plant.Rows {
		floats.AddScaled(sum, y[i]/math.Sqrt(s.plant.Step), row)
	}
}

// Shortfall implements dual.Space.
func (s *Space) Shortfall(dst []float64, r space.Register) {
	for i, row := range s.plant.Rows {
		dst[i] = (s.plant.Target[i] - floats.Dot(row, s.Values(r))) * math.Sqrt(s.plant.Step)
	}
}

// FreeGram implements dual.Space.
func (s *Space) FreeGram(dst []float64, r space.Register) {
	clear(dst)
	rows := s.plant.Rows
	for at, v := range s.Values(r) {
		if s.sets[at%len(s.sets)].Clip(v) != v {
			continue
		}
		for i, row := range rows {
			for j := i; j < len(rows); j++ {
				dst[i*len(rows)+j] += row[at] * rows[j][at]
			}
		}
	}
}
