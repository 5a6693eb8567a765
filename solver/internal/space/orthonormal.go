package space

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Orthonormalise makes rows orthonormal by modified Gram–Schmidt, and applies the same row operations to the other
// tables. It returns the smallest sine of the angle between a row and the span of the rows before it.
func Orthonormalise(rows [][]float64, others ...[][]float64) (independence float64) {
	tables := append([][][]float64{rows}, others...)
	normalise := func(r int) float64 {
		norm := length(rows[r])
		for _, table := range tables {
			floats.Scale(1/norm, table[r])
		}
		return norm
	}
	independence = 1
	for r, row := range rows {
		share := normalise(r)
		if share > 0 {
			share = 1
		}
		// If a pass removes most of the row, rounding errors dominate what is left. Another pass removes them.
		for pass, kept := 0, 0.0; r > 0 && pass < 3 && kept < 0.1; pass++ {
			for earlier := range r {
				along := floats.Dot(row, rows[earlier])
				for _, table := range tables {
					floats.AddScaled(table[r], -along, table[earlier])
				}
			}
			kept = normalise(r)
			share *= kept
		}
		if !(share > 0) {
			return 0
		}
		independence = min(independence, share)
	}
	return independence
}

// length is the Euclidean norm. It uses gonum's slower, scaled sum only if the squares would overflow or underflow.
func length(v []float64) float64 {
	if sum := floats.Dot(v, v); sum > 1e-200 && sum < 1e200 {
		return math.Sqrt(sum)
	}
	return floats.Norm(v, 2)
}
