package piecewise

import "boxcar/solver/internal/space"

// Product is ∫u·v for a register's control u, and a control v on the same grid that is given by its segments.
func (s *Space) Product(r space.Register, segments []space.Segment) float64 {
	var sum float64
	for i := range s.pieces {
		p, l := &s.pieces[i], s.registers[r].get(i)
		for _, v := range segments {
			from, to := max(p.from, v.From), min(p.to, v.To)
			if length := to - from; length > 0 {
				middle := (from + to) / 2
				sum += length * (l.at(middle)*v.At(middle) + l.slope*v.Slope*s.variance(length))
			}
		}
	}
	return sum
}
