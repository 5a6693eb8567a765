package riccati

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Form is a positive semidefinite quadratic form, as a matrix and as a sum of squares.
type Form struct {
	Matrix  [][]float64
	Squares []Square
}

// Square is Weight·(Row·x)².
type Square struct {
	Weight float64
	Row    []float64
}

// NewForm finds the squares by an LDLᵀ factorisation. The pivot is the variable that has the greatest share of
// its own diagonal left. A share below 1e-12 counts as rounding error.
func NewForm(matrix [][]float64) Form {
	form := Form{Matrix: matrix}
	left := space.Table(len(matrix), len(matrix))
	for i, row := range matrix {
		copy(left[i], row)
	}
	for {
		pivot, greatest := -1, 1e-12
		for i := range left {
			if left[i][i] > greatest*matrix[i][i] && matrix[i][i] > 0 {
				pivot, greatest = i, left[i][i]/matrix[i][i]
			}
		}
		if pivot < 0 {
			return form
		}
		square := Square{Weight: left[pivot][pivot], Row: make([]float64, len(left))}
		floats.ScaleTo(square.Row, 1/square.Weight, left[pivot])
		for i, v := range square.Row {
			floats.AddScaled(left[i], -square.Weight*v, square.Row)
		}
		form.Squares = append(form.Squares, square)
	}
}

// At returns xᵀWx.
func (f *Form) At(x []float64) float64 {
	var sum float64
	for _, square := range f.Squares {
		v := dot(square.Row, x)
		sum += square.Weight * v * v
	}
	return sum
}

// subtractProduct subtracts Wx from dst.
func (f *Form) subtractProduct(dst, x []float64) {
	for _, square := range f.Squares {
		v := square.Weight * dot(square.Row, x)
		for i, entry := range square.Row {
			dst[i] -= v * entry
		}
	}
}

// dot is the inner product. For a few entries it is faster than gonum's.
func dot(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// triangle is the quadratic form Σ weights[i]·(rows[i]·z)², where rows is unit upper triangular.
type triangle struct {
	size    int
	weights []float64
	rows    []float64 // size × size; the ones are not stored
}

func newTriangle(size int) *triangle {
	return &triangle{size: size, weights: make([]float64, size), rows: make([]float64, size*size)}
}

func (t *triangle) row(i int) []float64 { return t.rows[i*t.size:][:t.size] }

func (t *triangle) clear() {
	clear(t.weights)
	clear(t.rows)
}

// add adds weight·(row·z)² to the form, and overwrites the row. It never subtracts from a weight, so weights of very
// different sizes keep their digits. See Gentleman, "Least Squares Computations by Givens Transformations Without
// Square Roots".
func (t *triangle) add(weight float64, row []float64) {
	for i, v := range row {
		gain := weight * v * v
		if gain < 1e-280 {
			continue
		}
		inverse := 1 / (t.weights[i] + gain)
		keep, take := t.weights[i]*inverse, weight*v*inverse
		t.weights[i] += gain
		own := t.rows[i*t.size:][:len(row)]
		for j := i + 1; j < len(row); j++ {
			before := row[j]
			row[j] = before - v*own[j]
			own[j] = keep*own[j] + take*before
		}
		weight *= keep
	}
}
