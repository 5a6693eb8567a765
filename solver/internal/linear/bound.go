package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// LeastBound returns the least a for which |u − centre| ≤ a·share, input by
// input, is feasible. It errs low, so a bound under it is surely infeasible.
func (p *Plant) LeastBound(centre, share []float64) float64 {
	shifted := &Plant{Inputs: p.Inputs, Rows: p.Rows, Target: slices.Clone(p.Target)}
	for r, row := range p.Rows {
		for at, entry := range row {
			shifted.Target[r] -= entry * centre[at%p.Inputs]
		}
	}
	if slices.Min(share) < 1 {
		shifted.rescale(share)
	}
	return shifted.leastBound()
}

// rescale measures each input in its own share, so that a narrow one is not lost beside a wide one.
func (p *Plant) rescale(share []float64) {
	g := mat.NewDense(len(p.Rows), len(p.Rows[0]), nil)
	// Rounding may lose a very narrow input altogether. Widening it only lowers the result.
	for floor := 1e-24; floor < 10; floor *= 1e3 {
		g.Apply(func(r, at int, _ float64) float64 { return p.Rows[r][at] * max(share[at%p.Inputs], floor) }, g)
		if orthonormalise(g.RawMatrix(), mat.NewDense(len(p.Target), 1, p.Target)) {
			break
		}
	}
	p.Rows = make([][]float64, len(p.Target))
	for r := range p.Rows {
		p.Rows[r] = g.RawRowView(r)
	}
}

// leastBound returns the greatest y·Target / ‖Rowsᵀ·y‖₁. Newton's method finds y with the
// corner of the absolute value rounded off, less each time.
func (p *Plant) leastBound() float64 {
	target := slices.Clone(p.Target)
	size := floats.Norm(target, 2)
	if size == 0 {
		return 0
	}
	floats.Scale(1/size, target)
	typical := 1 / math.Sqrt(float64(len(p.Rows[0])))
	absolute := func(v float64, _ int) (value, slope, curvature float64) { return math.Abs(v), 0, 0 }
	y := slices.Clone(target)
	var least float64
	for rounding := 1e-1; rounding > 1e-10; rounding /= 10 {
		corner := rounding * typical
		smooth := func(v float64, _ int) (value, slope, curvature float64) {
			root := math.Sqrt(v*v + corner*corner)
			inverse := 1 / root
			return typical * root, typical * v * inverse, typical * corner * corner * inverse * inverse * inverse
		}
		minimise(y, 1, max(1e-9, rounding/100), p.evaluationBudget(), func(y []float64) expansion { return halfSquareLess(p.total(y, smooth), y, target) })
		previous := least
		least = max(least, size*floats.Dot(y, target)/p.total(y, absolute).value)
		if rounding < 1e-3 && least-previous < 1e-10*least {
			break
		}
	}
	return least
}

// halfSquareLess turns the expansion of a norm into that of ½·norm² − y·target.
func halfSquareLess(norm expansion, y, target []float64) expansion {
	norm.hessian.ScaleSym(norm.value, norm.hessian)
	norm.hessian.SymRankOne(norm.hessian, 1, mat.NewVecDense(len(y), norm.gradient))
	floats.Scale(norm.value, norm.gradient)
	floats.Sub(norm.gradient, target)
	norm.value = norm.value*norm.value/2 - floats.Dot(y, target)
	return norm
}
