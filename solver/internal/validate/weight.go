package validate

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
)

// definiteness is what a weight's eigenvalues must be.
type definiteness struct {
	// floor is what they must exceed once the diagonal is scaled to one. It allows for rounding.
	floor  float64
	reason string
}

func semidefinite() definiteness {
	return definiteness{-1e-10, "must be positive semidefinite, or some states would have a negative cost"}
}

func definite() definiteness {
	return definiteness{1e-10, "must be positive definite, or some inputs would cost nothing"}
}

func checkWeight(setting string, weight [][]float64, want definiteness) error {
	if len(weight) == 0 {
		return nil
	}
	if err := Numbers(setting, weight...); err != nil {
		return err
	}
	for i, row := range weight {
		for j, v := range row[:i] {
			mirror := weight[j][i]
			size := max(math.Abs(v), math.Sqrt(math.Abs(row[i]*weight[j][j])))
			if math.Abs(v-mirror) > 1e-10*size {
				return Require(false, setting, fmt.Sprintf(
					"must be symmetric, but has %.10g in row %d, column %d and %.10g in row %d, column %d: make them equal",
					mirror, j+1, i+1, v, i+1, j+1))
			}
		}
	}
	return Require(leastScaledEigenvalue(weight) > want.floor, setting, want.reason+": raise its diagonal")
}

// leastScaledEigenvalue scales the diagonal to one first, so that units do not matter.
func leastScaledEigenvalue(weight [][]float64) float64 {
	scaled := mat.NewSymDense(len(weight), nil)
	for i, row := range weight {
		for j, v := range row[:i+1] {
			if v == 0 {
				continue
			}
			if row[i] <= 0 || weight[j][j] <= 0 {
				return -1
			}
			scaled.SetSym(i, j, v/math.Sqrt(row[i]*weight[j][j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(scaled, false) {
		return -1
	}
	return eigen.Values(nil)[0]
}
