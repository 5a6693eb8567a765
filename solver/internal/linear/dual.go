package linear

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// Solution is a control of the form clip(Rowsᵀ·Multiplier).
type Solution struct {
	Control, Multiplier []float64
	// SquaredSines holds sin²θ of the principal angles between the sets, ascending, but for
	// those that a symmetry keeps every iterate from.
	SquaredSines []float64
	// Gap is the L² distance from the control to those that reach the target.
	Gap float64
}

// Solve returns the control of least energy of a feasible problem, by Newton's
// method on the dual. It stops short if the context ends.
func (p *Plant) Solve(ctx context.Context, sets []space.Set) Solution {
	d := p.newDual(ctx, sets)
	d.minimise(ctx, 0)
	return d.solution()
}

// leastWeight is that of the energy against the distance from the target, in the closest control.
const leastWeight = 1e-8

// Closest returns the control within the bounds that is nearest to reaching the
// target. It weighs the energy ever less against that distance.
func (p *Plant) Closest(ctx context.Context, sets []space.Set) Solution {
	d := p.newDual(ctx, sets)
	if p.coarse == nil {
		for _, weight := range []float64{1e-2, 1e-4, 1e-6} {
			d.minimise(ctx, weight)
		}
	}
	d.minimise(ctx, leastWeight)
	return d.solution()
}

// newDual starts from the coarser grid's answer if there is one, which is a few steps from the end.
func (p *Plant) newDual(ctx context.Context, sets []space.Set) *dual {
	d := &dual{
		plant: p, sets: sets, y: slices.Clone(p.Target), size: floats.Norm(p.Target, 2),
		wanted: make([]float64, p.Size()), scratch: make([]float64, p.Size()),
	}
	for i := range sets {
		d.size += math.Abs(sets[i].Clip(0)) * math.Sqrt(float64(p.Steps))
	}
	if p.coarse != nil {
		m, factor := p.Inputs, p.Steps/p.coarse.Steps
		rough := make([]float64, p.coarse.Size())
		p.coarse.Lift(rough, p.coarse.Closest(ctx, sets).Multiplier)
		for step := range p.Steps {
			copy(d.wanted[step*m:][:m], rough[step/factor*m:])
		}
		d.y = p.measure(d.wanted)
	}
	p.Lift(d.wanted, d.y)
	return d
}

func (d *dual) solution() Solution {
	p := d.plant
	p.Lift(d.wanted, d.y)
	control := d.control()
	solution := Solution{
		Control: control, Multiplier: d.y,
		Gap: floats.Distance(p.measure(control), p.Target, 2) * math.Sqrt(p.Step),
	}
	solution.SquaredSines = d.excitedSines()
	return solution
}

// excitedSines leaves out the angles in whose planes the solution has no part, such as a climbing
// quadcopter's roll. A run from zero has no error there, so they would predict a slowness that never comes.
func (d *dual) excitedSines() []float64 {
	values, vectors := d.curvatures()
	var excited []float64
	for k, value := range values {
		if math.Abs(floats.Dot(mat.Col(nil, k, vectors), d.y)) >= 1e-6*floats.Norm(d.y, 2) {
			excited = append(excited, value)
		}
	}
	return excited
}
