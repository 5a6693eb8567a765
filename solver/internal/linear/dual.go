package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// Solution is a control of the form clip(Rowsᵀ·Multiplier).
type Solution struct {
	Control, Multiplier []float64
	// SquaredSines holds sin²θ of the principal angles between the sets, ascending.
	SquaredSines []float64
	// Gap is the L² distance from the control to those that reach the target.
	Gap float64
}

// Solve returns the control of least energy of a feasible problem, by Newton's
// method on the dual.
func (p *Plant) Solve(sets []space.Set) Solution { return p.solve(sets, 10*p.evaluationBudget(), 0) }

// Closest returns the control within the bounds that is nearest to reaching the
// target. It weighs the energy ever less against that distance.
func (p *Plant) Closest(sets []space.Set) Solution {
	return p.solve(sets, p.evaluationBudget(), 1e-2, 1e-4, 1e-6, 1e-8)
}

func (p *Plant) solve(sets []space.Set, budget int, weights ...float64) Solution {
	conjugate := func(v float64, input int) (value, slope, curvature float64) {
		u := sets[input].Clip(v)
		if u == v {
			curvature = 1
		}
		return u * (v - u/2), u, curvature
	}
	y := slices.Clone(p.Target)
	size := floats.Norm(y, 2)
	for i := range sets {
		size += math.Abs(sets[i].Clip(0)) * math.Sqrt(float64(p.Steps))
	}
	for _, weight := range weights {
		minimise(y, size, 1e-13, budget, func(y []float64) expansion {
			e := p.total(y, conjugate)
			e.value += weight/2*floats.Dot(y, y) - floats.Dot(y, p.Target)
			for r := range y {
				e.gradient[r] += weight*y[r] - p.Target[r]
				e.hessian.SetSym(r, r, e.hessian.At(r, r)+weight)
			}
			return e
		})
	}
	control := make([]float64, len(p.Rows[0]))
	p.Lift(control, y)
	for at, v := range control {
		control[at] = sets[at%p.Inputs].Clip(v)
	}
	// The Hessian is the Gram matrix of the rows over the times at which no bound is active.
	final := p.total(y, conjugate)
	solution := Solution{
		Control: control, Multiplier: y,
		Gap: floats.Distance(final.gradient, p.Target, 2) * math.Sqrt(p.Step),
	}
	var eigen mat.EigenSym
	if eigen.Factorize(final.hessian, false) {
		solution.SquaredSines = eigen.RawValues()
	}
	return solution
}
