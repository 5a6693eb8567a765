package linear

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// MostForwardGrowth is the greatest Instability at which a system is simply run forward.
const MostForwardGrowth = 1e4

// growingModes returns a rate that parts the modes which grow too much from the rest, as far
// from them all as it can be, and the number of modes above it.
func (s *System) growingModes() (rate float64, count int) {
	modes := s.modes()
	var widest float64
	for exponent := 1.0; exponent < math.Log(MostForwardGrowth); exponent++ {
		gap := math.Inf(1)
		for _, mode := range modes {
			gap = min(gap, math.Abs(real(mode)*s.horizon-exponent))
		}
		if gap > widest {
			widest, rate = gap, exponent/s.horizon
		}
	}
	for _, mode := range modes {
		if real(mode) > rate {
			count++
		}
	}
	return rate, count
}

// split returns a basis of the modes that grow too much, by columns, and the rows that give a
// state's coordinates in it. It fails if rounding hides the line between them and the rest.
func (s *System) split() (basis, coordinates *mat.Dense, ok bool) {
	n := len(s.from)
	rate, count := s.growingModes()
	projector := scaledIdentity(n, -rate)
	projector.Add(projector, s.a)
	if count == 0 || !toSign(projector) {
		return nil, nil, false
	}
	projector.Add(projector, scaledIdentity(n, 1))
	projector.Scale(0.5, projector)

	basis = columnBasis(projector, count)
	rough := product(basis.T(), projector)
	coordinates = new(mat.Dense)
	if err := coordinates.Solve(product(rough, basis), rough); err != nil {
		return nil, nil, false
	}
	return basis, coordinates, true
}

// toSign replaces x by the matrix with its eigenvectors and the signs of the real parts of its
// eigenvalues, by Newton's iteration for a square root of I. It reports whether that converged.
func toSign(x *mat.Dense) bool {
	const mostSteps = 200
	var inverse, change mat.Dense
	for range mostSteps {
		// A stiff system has a huge condition number, so only the outcome can judge.
		_ = inverse.Inverse(x)
		change.Sub(&inverse, x)
		x.Add(x, &inverse)
		x.Scale(0.5, x)
		if mat.Norm(&change, 1) < 1e-8*mat.Norm(x, 1) {
			n, _ := x.Dims()
			return mat.EqualApprox(product(x, x), scaledIdentity(n, 1), 1e-6)
		}
	}
	return false
}

// columnBasis returns orthonormal columns that span those of a matrix of known rank.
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
