package piecewise

import (
	"math"

	"boxcar/solver/internal/space"
)

// Energy implements space.Space.
func (s *Space) Energy(r space.Register) float64 { return s.Dot(r, r) / 2 }

// Dot implements space.Space.
func (s *Space) Dot(x, y space.Register) float64 {
	var sum float64
	for i := range s.pieces {
		p := &s.pieces[i]
		length, middle := p.length(), (p.from+p.to)/2
		a, b := s.registers[x].get(i), s.registers[y].get(i)
		sum += length * (a.at(middle)*b.at(middle) + a.slope*b.slope*s.variance(length))
	}
	return sum
}

// Overshoot implements space.Space.
func (s *Space) Overshoot(r space.Register) float64 {
	var worst float64
	for i := range s.pieces {
		p, l := &s.pieces[i], s.registers[r].get(i)
		worst = max(worst, s.set.Excess(l.at(p.first)), s.set.Excess(l.at(p.last)))
	}
	return worst
}

// End implements space.Space.
func (s *Space) End(dst []float64, r space.Register) {
	mean, tilt := s.moments(r)
	dst[0] = s.ends.S0 + s.ends.V0 + (0.5-s.grid.Lag())*mean - tilt
	dst[1] = s.ends.V0 + mean
}

// Switches implements space.Space.
func (s *Space) Switches(r space.Register) []float64 {
	var times []float64
	segments := s.segments(r)
	for i := 1; i < len(segments); i++ {
		if segments[i].Offset != segments[i-1].Offset {
			times = append(times, segments[i].From)
		}
	}
	return times
}

// Control implements space.Space.
func (s *Space) Control(r space.Register, at []float64) [][]float64 {
	values := space.Table(1, len(at))
	segments := s.segments(r)
	for j, t := range at {
		t = min(s.nearestNode(t)+s.half, 1-s.half)
		for len(segments) > 1 && t >= segments[0].To {
			segments = segments[1:]
		}
		values[0][j] = segments[0].At(t)
	}
	return values
}

// States implements space.Space.
func (s *Space) States(r space.Register, at []float64) [][]float64 {
	values := space.Table(2, len(at))
	d := s.drive(r)
	for j, t := range at {
		t = s.nearestNode(t)
		for t > d.segment().To {
			d.next()
		}
		values[0][j], values[1][j] = d.position.at(t-d.segment().From), d.velocity.at(t-d.segment().From)
	}
	return values
}

func (s *Space) nearestNode(t float64) float64 {
	if s.grid.N == 0 {
		return t
	}
	return math.Round(t*s.grid.N) / s.grid.N
}
