// Package sampled represents a control by its value on every step of the grid.
// It serves any linear system, at a cost that is linear in the grid.
package sampled

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// Projection is P_A(u) = u + Σ (Target[r] − Rows[r]·u)·Lifts[r].
type Projection struct {
	Rows, Lifts [][]float64
	Target      []float64
}

// Orthogonal returns the true projection onto the plant's constraint.
func Orthogonal(p *linear.Plant) Projection {
	return Projection{Rows: p.Rows, Lifts: p.Rows, Target: p.Target}
}

// Paper returns the paper's P_A for the car: Euler's end states, corrected with
// the Jacobian of continuous time.
func Paper(ends car.Ends, steps int) Projection {
	rows, lifts := space.Table(2, steps), space.Table(2, steps)
	h := 1 / float64(steps)
	for i := range steps {
		t := float64(i) * h
		rows[0][i], rows[1][i] = h*(1-t-h), h
		lifts[0][i], lifts[1][i] = 6-12*t, 6*t-2
	}
	return Projection{Rows: rows, Lifts: lifts, Target: []float64{ends.Sf - ends.S0 - ends.V0, ends.Vf - ends.V0}}
}

// Space is a space.Space for any plant.
type Space struct {
	plant      *linear.Plant
	projection Projection
	sets       []space.Set
	registers  [][]float64
}

// New returns a space with a set for each input, whose Next holds start.
func New(plant *linear.Plant, projection Projection, sets []space.Set, start []float64) *Space {
	s := &Space{plant: plant, projection: projection, sets: sets, registers: make([][]float64, space.Own)}
	s.registers[space.Next] = start
	return s
}

// Sample returns the control that has each input's segments, at the steps' middles.
func Sample(steps int, inputs [][]space.Segment) []float64 {
	u := make([]float64, steps*len(inputs))
	for input, segments := range inputs {
		for i := range steps {
			t := (float64(i) + 0.5) / float64(steps)
			for t >= segments[0].To {
				segments = segments[1:]
			}
			u[i*len(inputs)+input] = segments[0].At(t)
		}
	}
	return u
}

// Values returns a register itself. A method pays only for those that it uses.
func (s *Space) Values(r space.Register) []float64 {
	if s.registers[r] == nil {
		s.registers[r] = make([]float64, s.Size())
	}
	return s.registers[r]
}

// Plant returns the system that the controls drive.
func (s *Space) Plant() *linear.Plant { return s.plant }

// Size is the number of samples.
func (s *Space) Size() int { return s.plant.Steps * s.plant.Inputs }

// Reserve implements space.Space.
func (s *Space) Reserve(lasting, working int) {
	s.registers = append(s.registers, make([][]float64, lasting+working)...)
}

// Advance implements space.Space.
func (s *Space) Advance() { s.Swap(space.U, space.Next) }

// Swap implements space.Space.
func (s *Space) Swap(a, b space.Register) { s.registers[a], s.registers[b] = s.Values(b), s.Values(a) }

// Run implements space.Space.
func (s *Space) Run(steps []space.Step) { space.Run(s, steps) }

// Combine implements space.Operations.
func (s *Space) Combine(dst space.Register, terms []space.Term) {
	space.Sum(s.Values(dst), terms, s.Values)
}

// ProjectA implements space.Operations.
func (s *Space) ProjectA(dst, src space.Register) {
	u := s.Values(src)
	if len(s.projection.Rows) == 0 {
		copy(s.Values(dst), u)
	}
	sum := u
	for r, row := range s.projection.Rows {
		sum = floats.AddScaledTo(s.Values(dst), sum, s.projection.Target[r]-floats.Dot(row, u), s.projection.Lifts[r])
	}
}

// ProjectB implements space.Operations.
func (s *Space) ProjectB(dst, src space.Register) {
	in := s.Values(src)
	out := s.Values(dst)[:len(in)]
	stride := len(s.sets)
	for input, set := range s.sets {
		if set.Free < 0 {
			for at := input; at < len(in); at += stride {
				out[at] = set.Values[set.Region(in[at])]
			}
			continue
		}
		for at := input; at < len(in); at += stride {
			out[at] = set.Clip(in[at])
		}
	}
}

// Distance implements space.Space.
func (s *Space) Distance(x, y space.Register) float64 {
	return distance(s.Values(x), s.Values(y))
}

func distance(x, y []float64) float64 {
	var worst space.Largest
	y = y[:len(x)]
	for at, v := range x {
		worst = worst.Or(v - y[at])
	}
	return worst.Value()
}
