package piecewise

import (
	"math"

	"boxcar/solver/internal/space"
)

// Normals implements dual.Space. The two orthonormal normals of A are 1 and (t − ½)/spread.
func (s *Space) Normals() int { return 2 }

// spread is the norm of t − ½.
func (s *Space) spread() float64 { return math.Sqrt(s.variance(1)) }

// Lift implements dual.Space.
func (s *Space) Lift(dst space.Register, y []float64) {
	slope := y[1] / s.spread()
	for i := range s.pieces {
		s.registers[dst].set(i, line{y[0] - slope/2, slope})
	}
}

// Shortfall implements dual.Space.
func (s *Space) Shortfall(dst []float64, r space.Register) {
	mean, tilt := s.moments(r)
	dst[0], dst[1] = s.mean-mean, (s.tilt-tilt)/s.spread()
}

// FreeGram implements dual.Space. Since P_B has been applied to r, none of its pieces crosses a bound.
func (s *Space) FreeGram(dst []float64, r space.Register) {
	clear(dst)
	for i := range s.pieces {
		p := &s.pieces[i]
		length, middle := p.length(), (p.from+p.to)/2
		if v := s.registers[r].get(i).at(middle); s.set.Clip(v) != v {
			continue
		}
		lever := middle - 0.5
		dst[0] += length
		dst[1] += length * lever / s.spread()
		dst[3] += length * (lever*lever + s.variance(length)) / s.variance(1)
	}
}
