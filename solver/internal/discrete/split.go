package discrete

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// MostForwardGrowth is the greatest Instability at which the states are found by plain forward simulation.
const MostForwardGrowth = 1e4

// growingModes returns a rate that separates the fast-growing modes from the others, and the number of eigenvalues
// whose real part is above it. Of a few candidates, it takes the rate that is farthest from every eigenvalue.
func (s *System) growingModes() (rate float64, count int) {
	modes := s.modes()
	var widest float64
	for exponent := 1.0; exponent < math.Log(MostForwardGrowth); exponent++ {
		gap := math.Inf(1)
		for _, mode := range modes {
			gap = min(gap, math.Abs(real(mode)*s.Horizon-exponent))
		}
		if gap > widest {
			widest, rate = gap, exponent/s.Horizon
		}
	}
	for _, mode := range modes {
		if real(mode) > rate {
			count++
		}
	}
	return rate, count
}

// Split factors the spectral projector onto the fast-growing modes, (I + sign(A − rate·I))/2, as basis·coordinates.
// The basis has orthonormal columns. Split fails if rounding errors blur the separation.
func (s *System) Split() (basis, coordinates *mat.Dense, ok bool) {
	n := len(s.From)
	rate, count := s.growingModes()
	projector := Identity(n, -rate)
	projector.Add(projector, s.A)
	if count == 0 || !toSign(projector) {
		return nil, nil, false
	}
	projector.Add(projector, Identity(n, 1))
	projector.Scale(0.5, projector)

	basis = columnBasis(projector, count)
	rough := Product(basis.T(), projector)
	coordinates = new(mat.Dense)
	if err := coordinates.Solve(Product(rough, basis), rough); err != nil {
		return nil, nil, false
	}
	return basis, coordinates, true
}

// toSign replaces X by its matrix sign, by Newton's iteration X ← (X + X⁻¹)/2, and reports whether that converged.
// See Higham, "Functions of Matrices", chapter 5.
func toSign(x *mat.Dense) bool {
	const mostSteps = 200
	var inverse, change mat.Dense
	for range mostSteps {
		// A stiff system has a huge condition number, so the warning is ignored and the result is checked instead.
		_ = inverse.Inverse(x)
		change.Sub(&inverse, x)
		x.Add(x, &inverse)
		x.Scale(0.5, x)
		if mat.Norm(&change, 1) < 1e-8*mat.Norm(x, 1) {
			n, _ := x.Dims()
			return mat.EqualApprox(Product(x, x), Identity(n, 1), 1e-6)
		}
	}
	return false
}

// columnBasis returns an orthonormal basis of the columns of a matrix of known rank, by pivoted Gram–Schmidt.
func columnBasis(of *mat.Dense, rank int) *mat.Dense {
	n, _ := of.Dims()
	columns := make([][]float64, n)
	for j := range columns {
		columns[j] = mat.Col(nil, j, of)
	}
	basis := mat.NewDense(n, rank, nil)
	for k := range rank {
		longest := slices.Clone(slices.MaxFunc(columns, func(a, b []float64) int {
			return cmp.Compare(floats.Norm(a, 2), floats.Norm(b, 2))
		}))
		floats.Scale(1/floats.Norm(longest, 2), longest)
		basis.SetCol(k, longest)
		for _, column := range columns {
			removeSpan(column, [][]float64{longest})
		}
	}
	return basis
}
