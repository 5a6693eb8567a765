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
	// SquaredSines holds sin²θ of the principal angles between the sets, ascending. It leaves out the angles
	// in whose planes the solution has no part.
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

// leastPenalty is the last and smallest ε in Closest.
const leastPenalty = 1e-8

// Closest returns the control within the bounds that is nearest to reaching the target. It minimises
// |Rows·u − Target|² + ε|u|² for a falling sequence of ε. In the dual, ε is the penalty on |y|².
func (p *Plant) Closest(ctx context.Context, sets []space.Set) Solution {
	d := p.newDual(ctx, sets)
	if p.coarse == nil {
		for _, penalty := range []float64{1e-2, 1e-4, 1e-6} {
			d.minimise(ctx, penalty)
		}
	}
	d.minimise(ctx, leastPenalty)
	return d.solution()
}

// newDual starts from the coarser grid's solution if there is one. A few Newton steps are then enough.
func (p *Plant) newDual(ctx context.Context, sets []space.Set) *dual {
	d := &dual{
		plant: p, sets: sets, y: slices.Clone(p.Target), size: floats.Norm(p.Target, 2),
		unclipped: make([]float64, p.Size()), scratch: make([]float64, p.Size()),
	}
	for i := range sets {
		d.size += math.Abs(sets[i].Clip(0)) * math.Sqrt(float64(p.Steps))
	}
	if p.coarse != nil {
		m, factor := p.Inputs, p.Steps/p.coarse.Steps
		coarse := make([]float64, p.coarse.Size())
		p.coarse.Lift(coarse, p.coarse.Closest(ctx, sets).Multiplier)
		for step := range p.Steps {
			copy(d.unclipped[step*m:][:m], coarse[step/factor*m:])
		}
		d.y = p.measure(d.unclipped)
	}
	p.Lift(d.unclipped, d.y)
	return d
}

func (d *dual) solution() Solution {
	p := d.plant
	p.Lift(d.unclipped, d.y)
	control := d.control()
	solution := Solution{
		Control: control, Multiplier: d.y,
		Gap: floats.Distance(p.measure(control), p.Target, 2) * math.Sqrt(p.Step),
	}
	solution.SquaredSines = d.excitedSines()
	return solution
}

// excitedSines leaves out the angles in whose planes the solution has no part, such as the roll of a climbing
// quadcopter. A run from zero has no error in those planes, so their slow rates are never seen.
func (d *dual) excitedSines() []float64 {
	values, vectors := d.hessianEigen()
	var excited []float64
	for k, value := range values {
		if math.Abs(floats.Dot(mat.Col(nil, k, vectors), d.y)) >= 1e-6*floats.Norm(d.y, 2) {
			excited = append(excited, value)
		}
	}
	return excited
}
