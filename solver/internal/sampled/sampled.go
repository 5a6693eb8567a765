// Package sampled represents a control by its value on every step of the grid.
// It serves any linear system, at a cost that is linear in the grid.
//
// The controls that reach the target are A = {u : Rows·u = Target}. The package linear makes the rows orthonormal, so
//
//	P_A(u) = u + Rowsᵀ·(Target − Rows·u),
//
// and P_B takes the nearest allowed value on each step. This is the form for any system of the projections in
// Bauschke, Burachik and Kaya, "Constraint Splitting and Projection Methods for Optimal Control of Double Integrator".
package sampled

import (
	"slices"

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
	plant        *linear.Plant
	projection   Projection
	sets         []space.Set
	lower, upper []float64 // the sets' ends, for each value of a block
	registers    []register

	// The next sweep's work, and what the latest found.
	tasks      []task
	terms      []term
	scratch    []float64 // one block
	measured   []float64 // a control's products with the rows
	moved      float64   // the distance from U to Next
	movedKnown bool
}

// New returns a space with a set for each input, whose Next holds start.
func New(plant *linear.Plant, projection Projection, sets []space.Set, start []float64) *Space {
	s := &Space{plant: plant, projection: projection, sets: sets, registers: make([]register, space.Own)}
	s.registers[space.Next].values = start
	for _, set := range sets {
		s.lower, s.upper = append(s.lower, set.Lower), append(s.upper, set.Upper)
	}
	steps := min(plant.Steps, block/plant.Inputs)
	s.lower, s.upper = slices.Repeat(s.lower, steps), slices.Repeat(s.upper, steps)
	return s
}

// Sample evaluates each input's segments at the middles of the steps, and returns that control.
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

// Values returns a register's values, not a copy of them. Only a method that never calls Run may write to them.
func (s *Space) Values(r space.Register) []float64 {
	s.store(r)
	return s.stored(&s.registers[r])
}

// stored returns a register's memory, which is allocated when it is first used.
func (s *Space) stored(r *register) []float64 {
	if r.values == nil {
		r.values = make([]float64, s.Size())
	}
	return r.values
}

// Plant returns the system that the controls drive.
func (s *Space) Plant() *linear.Plant { return s.plant }

// Size is the number of samples.
func (s *Space) Size() int { return s.plant.Size() }

// Reserve implements space.Space.
func (s *Space) Reserve(lasting, working int) {
	s.registers = append(s.registers, make([]register, lasting+working)...)
	weights := space.Table(len(s.registers), len(s.registers)+len(s.projection.Lifts))
	for r := range s.registers {
		s.registers[r].weights = weights[r]
	}
	s.measured, s.scratch = make([]float64, len(s.projection.Rows)), make([]float64, min(block, s.Size()))
}

// Advance implements space.Space.
func (s *Space) Advance() { s.Swap(space.U, space.Next) }

// Combine implements space.Operations.
func (s *Space) Combine(dst space.Register, terms []space.Term) {
	space.Sum(s.overwrite(dst), terms, s.Values)
}

// ProjectA implements space.Operations.
func (s *Space) ProjectA(dst, src space.Register) {
	projected, u := s.overwrite(dst), s.Values(src)
	copy(projected, u)
	for r, row := range s.projection.Rows {
		floats.AddScaled(projected, s.projection.Target[r]-floats.Dot(row, u), s.projection.Lifts[r])
	}
}

// ProjectB implements space.Operations.
func (s *Space) ProjectB(dst, src space.Register) {
	projected, u := s.overwrite(dst), s.Values(src)
	for from := 0; from < len(u); from += block {
		to := min(from+block, len(u))
		s.project(projected[from:to], 1, u[from:to])
	}
}

// Distance implements space.Space.
func (s *Space) Distance(x, y space.Register) float64 {
	if s.movedKnown && x == space.Next && y == space.U {
		return s.moved
	}
	return distance(s.Values(x), s.Values(y))
}
