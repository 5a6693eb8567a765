package space

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Orthonormalise makes rows orthonormal by Gram and Schmidt's process, and combines the rows of the
// others in the same way. It returns the least share of a row that lay outside the span of those before it.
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
		// A pass that takes away most of the row leaves its rounding behind, for another to remove.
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

// length is the Euclidean norm. It takes the slow way only if the squares are out of range.
func length(v []float64) float64 {
	if sum := floats.Dot(v, v); sum > 1e-200 && sum < 1e200 {
		return math.Sqrt(sum)
	}
	return floats.Norm(v, 2)
}
