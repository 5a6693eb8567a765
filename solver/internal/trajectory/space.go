// Package trajectory represents the iterates of a problem whose cost or bounds involve the states.
//
// The cost ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T) is half a squared norm of the trajectory (u, x). So the solution is
// the point of A ∩ B that is nearest to zero, where A holds the trajectories that obey the dynamics and the fixed
// ends, and B holds those within the bounds. P_A is a tracking problem, which the package riccati solves, and P_B
// clips. O'Donoghue, Stathopoulos and Boyd split the problem in this way, in "A Splitting Method for Optimal Control".
package trajectory

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// Space is a space.Space for a linear-quadratic problem.
type Space struct {
	norm      *Norm
	plant     *riccati.Plant
	box       riccati.Box
	registers [][]float64

	path    riccati.Path
	scratch []float64
}

// New returns a space whose Next holds a control, given step by step. The states that have a cost start at zero.
// The states that only have a bound start from the solution without bounds, clipped. Their weight is large, so a
// start at zero would pull the first controls far off.
func New(norm *Norm, box riccati.Box, control []float64) *Space {
	p := norm.plant
	s := &Space{
		norm: norm, plant: p, box: box, registers: make([][]float64, space.Own),
		path: p.NewPath(), scratch: norm.factor.NewScratch(),
	}
	for at, v := range control {
		p.InputsAt(s.path, at/p.Inputs)[at%p.Inputs] = v
	}
	start, unbounded := s.values(space.Next), make([]float64, norm.size)
	norm.read(start, s.path)
	norm.read(unbounded, p.Least())
	s.clip(unbounded)
	copy(start[norm.costly:], unbounded[norm.costly:])
	return s
}

// Plant returns the plant whose paths the space holds.
func (s *Space) Plant() (*riccati.Plant, error) { return s.plant, nil }

// Store sets a register to a path.
func (s *Space) Store(r space.Register, z riccati.Path) { s.norm.read(s.values(r), z) }

// SetNext sets Next to the nearest iterate to a path that is within the bounds.
func (s *Space) SetNext(z riccati.Path) {
	s.norm.read(s.values(space.Next), z)
	s.clip(s.values(space.Next))
}

// values returns a register's memory, which is allocated when it is first used.
func (s *Space) values(r space.Register) []float64 {
	if s.registers[r] == nil {
		s.registers[r] = make([]float64, s.norm.size)
	}
	return s.registers[r]
}

// Size is the number of values in a path, to which the cost of a pass is proportional.
func (s *Space) Size() int { return s.plant.Steps * s.plant.Width }

// Reserve implements space.Space.
func (s *Space) Reserve(lasting, working int) {
	s.registers = append(s.registers, space.Table(lasting+working, s.norm.size)...)
}

// Advance implements space.Space.
func (s *Space) Advance() { s.Swap(space.U, space.Next) }

// Swap implements space.Space.
func (s *Space) Swap(a, b space.Register) { s.registers[a], s.registers[b] = s.values(b), s.values(a) }

// Run implements space.Space.
func (s *Space) Run(steps []space.Step) { space.Run(s, steps) }

// Combine implements space.Operations.
func (s *Space) Combine(dst space.Register, terms []space.Term) {
	sum, split := s.values(dst), s.norm.costly
	for i, term := range terms {
		of := s.values(term.Of)
		if i == 0 {
			floats.ScaleTo(sum[:split], term.Weight, of[:split])
			floats.ScaleTo(sum[split:], term.Costless, of[split:])
		} else {
			floats.AddScaled(sum[:split], term.Weight, of[:split])
			floats.AddScaled(sum[split:], term.Costless, of[split:])
		}
	}
}

// ProjectA implements space.Operations.
func (s *Space) ProjectA(dst, src space.Register) {
	s.norm.nearest(s.path, s.values(src), s.scratch)
	s.norm.read(s.values(dst), s.path)
}

// ProjectB implements space.Operations.
func (s *Space) ProjectB(dst, src space.Register) {
	copy(s.values(dst), s.values(src))
	s.clip(s.values(dst))
}

func (s *Space) clip(register []float64) {
	for i := range s.norm.channels {
		c := &s.norm.channels[i]
		if c.entry < 0 || !s.box.Bounds(c.entry) {
			continue
		}
		set := space.Set{Lower: s.box.Lower[c.entry], Upper: s.box.Upper[c.entry]}
		values := c.of(register)
		for k, v := range values {
			values[k] = set.Clip(v)
		}
	}
}

// Dot implements space.Space.
func (s *Space) Dot(x, y space.Register) float64 {
	var sum float64
	for i := range s.norm.channels {
		c := &s.norm.channels[i]
		sum += c.weight * floats.Dot(c.of(s.values(x)), c.of(s.values(y)))
	}
	return sum * s.plant.Step
}

// Distance implements space.Space. A state counts as the control that would move it as far.
func (s *Space) Distance(x, y space.Register) float64 {
	var worst space.Largest
	for i := range s.norm.channels {
		c := &s.norm.channels[i]
		var within space.Largest
		ys := c.of(s.values(y))
		for k, v := range c.of(s.values(x)) {
			within = within.Or(v - ys[k])
		}
		worst = worst.Or(within.Value() / c.unit)
	}
	return worst.Value()
}
