// Package linear discretises x' = Ax + Bu into the constraint Qu = r with
// orthonormal rows, and solves the small dual problems that rest on it.
package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// System is a steering problem without its bounds. It is held in units of the
// states in which all respond about equally, so the user's units do not matter.
type System struct {
	a, b     *mat.Dense
	horizon  float64
	from, to []float64
	origin   []float64   // where each state is measured from
	unit     []float64   // each state's unit, a power of two
	driven   []bool      // whether any chain of entries leads from an input to the state
	steered  [][]float64 // an orthonormal basis of the directions that the inputs move
}

// NewSystem returns the problem of steering between two states within the horizon.
func NewSystem(a, b [][]float64, horizon float64, from, to []float64) *System {
	n, m := len(a), len(b[0])
	s := &System{
		a: mat.NewDense(n, n, nil), b: mat.NewDense(n, m, nil), horizon: horizon,
		from: make([]float64, n), to: make([]float64, n), origin: make([]float64, n),
	}
	s.unit, s.driven = units(a, b, horizon)
	s.a.Apply(func(i, j int, _ float64) float64 { return a[i][j] * s.unit[j] / s.unit[i] }, s.a)
	s.b.Apply(func(i, j int, _ float64) float64 { return b[i][j] / s.unit[i] }, s.b)
	for i := range n {
		// Nothing depends on a state such as a position, so a far start need not cost it digits.
		if !slices.ContainsFunc(a, func(row []float64) bool { return row[i] != 0 }) {
			s.origin[i] = from[i]
		}
		s.from[i], s.to[i] = (from[i]-s.origin[i])/s.unit[i], (to[i]-s.origin[i])/s.unit[i]
	}
	s.steered = krylov(s.a, s.b)
	return s
}

// units sizes each state by the first term of its response to the inputs.
func units(a, b [][]float64, horizon float64) (unit []float64, driven []bool) {
	n := len(a)
	unit, driven = make([]float64, n), make([]bool, n)
	term := make([]float64, n)
	for i := range term {
		unit[i], term[i] = 1, floats.Norm(b[i], 1)*horizon
	}
	for power := 2; power <= n+1; power++ {
		next := make([]float64, n)
		for i := range n {
			if !driven[i] && term[i] > 0 {
				unit[i], driven[i] = math.Exp2(math.Round(math.Log2(term[i]))), true
			}
			for j := range n {
				next[i] += math.Abs(a[i][j]) * term[j] * horizon / float64(power)
			}
		}
		term = next
	}
	return unit, driven
}

// krylov returns an orthonormal basis of the span of B, AB, A²B and so on.
func krylov(a, b *mat.Dense) [][]float64 {
	n, m := b.Dims()
	var basis [][]float64
	// size is that of the terms that were summed into v, which sets its rounding.
	add := func(v []float64, size float64) {
		removeSpan(v, basis)
		if norm := floats.Norm(v, 2); norm > 1e-11*size && len(basis) < n {
			floats.Scale(1/norm, v)
			basis = append(basis, v)
		}
	}
	for j := range m {
		column := mat.Col(nil, j, b)
		add(column, floats.Norm(column, 2))
	}
	for k := range n {
		if k == len(basis) {
			break
		}
		product, sizes := apply(a, basis[k])
		add(product, floats.Norm(sizes, 2))
	}
	return basis
}

// removeSpan makes v orthogonal to the basis. The second pass removes the first's rounding.
func removeSpan(v []float64, basis [][]float64) {
	for range 2 {
		for _, b := range basis {
			floats.AddScaled(v, -floats.Dot(v, b), b)
		}
	}
}

// apply returns a·v and |a|·|v|.
func apply(a *mat.Dense, v []float64) (product, sizes []float64) {
	rows, _ := a.Dims()
	product, sizes = make([]float64, rows), make([]float64, rows)
	for i := range rows {
		for j, entry := range a.RawRowView(i) {
			product[i] += entry * v[j]
			sizes[i] += math.Abs(entry * v[j])
		}
	}
	return product, sizes
}

// hold returns the exact step x ← ad·x + bd·u under a control held for the time h.
func (s *System) hold(h float64) (ad, bd *mat.Dense) {
	n, m := s.b.Dims()
	joint := mat.NewDense(n+m, n+m, nil)
	for i := range n {
		floats.ScaleTo(joint.RawRowView(i)[:n], h, s.a.RawRowView(i))
		floats.ScaleTo(joint.RawRowView(i)[n:], h, s.b.RawRowView(i))
	}
	var exp mat.Dense
	exp.Exp(joint)
	return mat.DenseCopyOf(exp.Slice(0, n, 0, n)), mat.DenseCopyOf(exp.Slice(0, n, n, n+m))
}

// euler returns Euler's step of length h.
func (s *System) euler(h float64) (ad, bd *mat.Dense) {
	ad, bd = new(mat.Dense), new(mat.Dense)
	ad.Scale(h, s.a)
	bd.Scale(h, s.b)
	for i := range s.from {
		ad.Set(i, i, ad.At(i, i)+1)
	}
	return ad, bd
}
