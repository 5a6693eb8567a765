// Package linear solves the problem of least energy for any linear system. It eliminates the states, which leaves
//
//	minimise ½|u|²  subject to  Rows·u = Target  and  lower ≤ u ≤ upper,
//
// where u holds the inputs of every step, and Rows has one orthonormal row for each end condition. The solution
// is clip(Rowsᵀ·y) for a multiplier y with at most 12 entries, so the reference solution and the test of
// feasibility are small problems in y. Bauschke, Burachik and Kaya treat the car in this way, in "Constraint
// Splitting and Projection Methods for Optimal Control of Double Integrator".
package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/space"
)

// Plant is a system on a grid. A control is a slice of Steps·Inputs values, step
// by step, and it reaches the target if Rows·u = Target. A Plant never changes.
type Plant struct {
	*discrete.Grid
	Rows   [][]float64 // orthonormal; with free ends there may be none
	Target []float64

	first, final [][]float64 // each row's weights on the first and the final state
	dichotomy    *dichotomy  // nil unless the system is too unstable to be simulated forward
	coarse       *Plant      // the plant that this one refines, if any
}

// block is the number of control values that are worked on at a time, so that their rows stay in the cache.
const block = 1024

// States is the number of states.
func (p *Plant) States() int { return len(p.System.From) }

// Size is the number of values in a control.
func (p *Plant) Size() int { return p.Steps * p.Inputs }

// UnboundedEnergy is the least energy of a control that has no bounds.
func (p *Plant) UnboundedEnergy() float64 { return p.Step / 2 * floats.Dot(p.Target, p.Target) }

// typical is the root mean square of the control of least energy without bounds.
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
func (p *Plant) Drive(u []float64, visit func(node int, x discrete.State)) {
	if p.dichotomy != nil {
		p.dichotomy.drive(u, visit)
		return
	}
	var x discrete.State
	copy(x[:], p.System.From)
	units := p.units()
	for node := range p.Steps {
		visit(node, units.convert(&x))
		x = p.Forward.Apply(&x, u[node*p.Inputs:])
	}
	visit(p.Steps, units.convert(&x))
}

// End returns the last of the states that Drive visits.
func (p *Plant) End(u []float64) discrete.State {
	var end discrete.State
	if p.dichotomy != nil {
		end = p.dichotomy.end(u)
	} else {
		copy(end[:], p.System.From)
		end = p.run(p.Forward, end, u)
	}
	units := p.units()
	return units.convert(&end)
}

// run applies the step to x once for each step of the control.
func (p *Plant) run(step discrete.Affine, x discrete.State, u []float64) discrete.State {
	for node := range p.Steps {
		x = step.Apply(&x, u[node*p.Inputs:])
	}
	return x
}

// userUnits converts scaled states back to the user's.
type userUnits struct {
	unit   discrete.State
	origin []float64
}

func (p *Plant) units() userUnits {
	u := userUnits{origin: p.System.Origin}
	for i, exponent := range p.System.Exponent {
		u.unit[i] = min(math.Ldexp(1, exponent), math.MaxFloat64)
	}
	return u
}

func (u *userUnits) convert(x *discrete.State) (converted discrete.State) {
	for i, origin := range u.origin {
		converted[i] = x[i]*u.unit[i] + origin
	}
	return converted
}

// Adjoints returns the costates λ that belong to the multiplier y, at ascending fractions of the horizon. They obey
// λ[k] = Φᵀ·λ[k+1], and Rowsᵀ·y is −Γᵀ·λ[k+1]/h on step k.
func (p *Plant) Adjoints(y, at []float64) [][]float64 {
	n := p.States()
	values := space.Table(n, len(at))
	adjoint, earlier := p.adjoint(y, p.final), make([]float64, n)
	step := p.Forward
	if p.dichotomy != nil {
		step = p.dichotomy.rest
		adjoint = p.dichotomy.withoutGrowing(adjoint)
		p.dichotomy.addAdjoints(values, p.adjoint(y, p.first), at)
	}
	node := p.Steps
	for j := len(at) - 1; j >= 0; j-- {
		for ; node > p.Node(at[j]); node-- {
			leftMultiply(earlier, adjoint, step.A)
			adjoint, earlier = earlier, adjoint
		}
		for i, exponent := range p.System.Exponent {
			values[i][j] = math.Ldexp(values[i][j]+adjoint[i], -exponent)
		}
	}
	return values
}

// adjoint returns the costate −h·weightsᵀ·y at a node where the rows have these weights on the state.
func (p *Plant) adjoint(y []float64, weights [][]float64) []float64 {
	sum := make([]float64, p.States())
	for r, row := range weights {
		floats.AddScaled(sum, -p.Step*y[r], row)
	}
	return sum
}

// leftMultiply sets dst to row·a.
func leftMultiply(dst, row []float64, a *mat.Dense) {
	clear(dst)
	for i, weight := range row {
		if weight != 0 {
			floats.AddScaled(dst, weight, a.RawRowView(i))
		}
	}
}
