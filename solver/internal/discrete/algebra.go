package discrete

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Identity returns the n×n identity matrix times a number.
func Identity(n int, diagonal float64) *mat.Dense {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		m.Set(i, i, diagonal)
	}
	return m
}

// Product returns a·b.
func Product(a, b mat.Matrix) *mat.Dense {
	var m mat.Dense
	m.Mul(a, b)
	return &m
}

// multiply returns a·v, and |a|·|v|, to which the rounding error of each entry is proportional.
func multiply(a *mat.Dense, v []float64) (product, sizes []float64) {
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

// removeSpan makes v orthogonal to an orthonormal basis. The second pass removes the rounding error of the first.
func removeSpan(v []float64, basis [][]float64) {
	for range 2 {
		for _, b := range basis {
			floats.AddScaled(v, -floats.Dot(v, b), b)
		}
	}
}

// extend is one step of Gram–Schmidt: it adds to an orthonormal basis the part of v outside its span, unless that
// part is rounding error. sizes[i] is the size of the terms that were summed into v[i]. Each entry is compared
// with its own size, because a test on the norm would let a fast mode hide a slow one.
func extend(basis [][]float64, v, sizes []float64) [][]float64 {
	if len(basis) == len(v) {
		return basis
	}
	for _, b := range basis {
		var along float64
		for i, entry := range b {
			along += math.Abs(entry * v[i])
		}
		for i, entry := range b {
			sizes[i] += math.Abs(entry) * along
		}
	}
	removeSpan(v, basis)
	for i, size := range sizes {
		if !(math.Abs(v[i]) > 1e-11*size) {
			v[i] = 0
		}
	}
	significant := floats.Norm(v, 2)
	removeSpan(v, basis)
	norm := floats.Norm(v, 2)
	if !(norm > significant/2) {
		return basis
	}
	for i := range v {
		v[i] /= norm
	}
	return append(basis, v)
}
