package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Plant is a system on a grid. A control is a slice of Steps·Inputs values, step
// by step, and it reaches the target if Rows·u = Target. A Plant never changes.
type Plant struct {
	Steps, Inputs int
	Step          float64     // the length of a step
	Rows          [][]float64 // orthonormal; with free ends there may be none
	Target        []float64

	system       *System
	forward      affine      // one step
	first, final [][]float64 // each row's weights on the first and the final state
	growing      *growing    // nil unless the system is too unstable to be run forward
	coarse       *Plant      // the plant that this one refines, if any
}

// block is a number of control values whose rows fit in the processor's nearer caches.
const block = 1024

// States is the number of states.
func (p *Plant) States() int { return len(p.system.from) }

// Size is the number of values in a control.
func (p *Plant) Size() int { return p.Steps * p.Inputs }

// Node returns the index of the node nearest to a fraction of the horizon.
func (p *Plant) Node(at float64) int { return int(math.Round(at * float64(p.Steps))) }

// UnboundedEnergy is the least energy of a control that has no bounds.
func (p *Plant) UnboundedEnergy() float64 { return p.Step / 2 * floats.Dot(p.Target, p.Target) }

// typical is the root mean square of that control.
func (p *Plant) typical() float64 { return floats.Norm(p.Target, 2) / math.Sqrt(float64(p.Size())) }

// Lift sets dst to Rowsᵀ·y.
func (p *Plant) Lift(dst, y []float64) {
	for from := 0; from < len(dst); from += block {
		part := dst[from:min(from+block, len(dst))]
		clear(part)
		for r, row := range p.Rows {
			floats.AddScaled(part, y[r], row[from:][:len(part)])
		}
	}
}

// measure returns Rows·u.
func (p *Plant) measure(u []float64) []float64 {
	sums := make([]float64, len(p.Rows))
	for from := 0; from < len(u); from += block {
		part := u[from:min(from+block, len(u))]
		for r, row := range p.Rows {
			sums[r] += floats.Dot(part, row[from:][:len(part)])
		}
	}
	return sums
}

// Drive runs the system under u, and calls visit with the state at every node.
func (p *Plant) Drive(u []float64, visit func(node int, x State)) {
	if p.growing != nil {
		p.growing.drive(u, visit)
		return
	}
	var x State
	copy(x[:], p.system.from)
	units := p.system.units()
	for node := range p.Steps {
		visit(node, units.show(&x))
		x = p.forward.apply(&x, u[node*p.Inputs:])
	}
	visit(p.Steps, units.show(&x))
}

// End returns the last of the states that Drive visits.
func (p *Plant) End(u []float64) State {
	var end State
	if p.growing != nil {
		end = p.growing.end(u)
	} else {
		copy(end[:], p.system.from)
		end = p.run(p.forward, end, u)
	}
	units := p.system.units()
	return units.show(&end)
}

// run returns the state after a step for each of the control's.
func (p *Plant) run(step affine, x State, u []float64) State {
	for node := range p.Steps {
		x = step.apply(&x, u[node*p.Inputs:])
	}
	return x
}

// userUnits turns a system's states back into the user's.
type userUnits struct {
	unit   State
	origin []float64
}

func (s *System) units() userUnits {
	u := userUnits{origin: s.origin}
	for i, exponent := range s.exponent {
		u.unit[i] = min(math.Ldexp(1, exponent), math.MaxFloat64)
	}
	return u
}

func (u *userUnits) show(x *State) (shown State) {
	for i, origin := range u.origin {
		shown[i] = x[i]*u.unit[i] + origin
	}
	return shown
}

// Adjoints returns, at ascending fractions of the horizon, the multipliers of
// the dynamics that go with the multiplier y of the constraint.
func (p *Plant) Adjoints(y, at []float64) [][]float64 {
	n := p.States()
	values := space.Table(n, len(at))
	adjoint, earlier := p.adjoint(y, p.final), make([]float64, n)
	step := p.forward
	if p.growing != nil {
		step = p.growing.rest
		adjoint = p.growing.withoutGrowing(adjoint)
		p.growing.addAdjoints(values, p.adjoint(y, p.first), at)
	}
	node := p.Steps
	for j := len(at) - 1; j >= 0; j-- {
		for ; node > p.Node(at[j]); node-- {
			leftMultiply(earlier, adjoint, step.a)
			adjoint, earlier = earlier, adjoint
		}
		for i, exponent := range p.system.exponent {
			values[i][j] = math.Ldexp(values[i][j]+adjoint[i], -exponent)
		}
	}
	return values
}

// adjoint returns the multiplier of the dynamics at a node where the rows have these weights.
func (p *Plant) adjoint(y []float64, weights [][]float64) []float64 {
	sum := make([]float64, p.States())
	for r, row := range weights {
		floats.AddScaled(sum, -p.Step*y[r], row)
	}
	return sum
}
