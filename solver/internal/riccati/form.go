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

// NewForm completes the squares, always of the variable that has the greatest share of its own
// diagonal left. What remains below 1e-12 of that is taken for rounding.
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

// subtractProduct takes Wx from dst.
func (f *Form) subtractProduct(dst, x []float64) {
	for _, square := range f.Squares {
		v := square.Weight * dot(square.Row, x)
		for i, entry := range square.Row {
			dst[i] -= v * entry
		}
	}
}

// dot is quicker than a library's for a handful of entries.
func dot(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// triangle is a sum of squares whose row i begins with a one in column i.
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

// add takes in weight·(row·z)² by Gentleman's rotations, and spoils the row. Nothing is ever
// subtracted from a weight, so weights that are many orders apart keep their digits.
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
