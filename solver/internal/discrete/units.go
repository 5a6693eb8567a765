package discrete

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// units returns the exponent of each state's unit, a power of two, and whether the inputs drive the state. A state
// that they do not drive is measured by its size in the data. Products could overflow, so all of this file works
// with logarithms to base 2: gain[i][j] is log₂|A[i][j]·T|, which is −Inf for an entry of zero.
func units(p Steering, sizes []float64) (exponent []int, driven []bool) {
	n := len(p.A)
	gain := space.Table(n, n)
	for i, row := range p.A {
		for j, entry := range row {
			gain[i][j] = math.Log2(math.Abs(entry)) + math.Log2(p.Horizon)
		}
	}
	unit := firstResponse(p, gain)
	driven = make([]bool, n)
	for i := range unit {
		driven[i] = !math.IsInf(unit[i], -1)
		if driven[i] {
			continue
		}
		unit[i] = 0
		if sizes[i] > 0 {
			unit[i] = math.Log2(sizes[i])
		}
	}
	balance(unit, driven, gain)
	exponent = make([]int, n)
	for i, v := range unit {
		exponent[i] = int(math.Round(v))
	}
	return exponent, driven
}

// firstResponse sizes each state by its first nonzero term in the step response BT + ABT²/2! + A²BT³/3! + ….
func firstResponse(p Steering, gain [][]float64) []float64 {
	term := make([]float64, len(gain))
	for i := range term {
		term[i] = math.Log2(floats.Norm(p.B[i], 1) * p.Horizon)
	}
	first := slices.Clone(term)
	for power := 2; power <= len(gain); power++ {
		term = maxPlusProduct(gain, term)
		floats.AddConst(-math.Log2(float64(power)), term)
		for i := range first {
			if math.IsInf(first[i], -1) {
				first[i] = term[i]
			}
		}
	}
	return first
}

// maxPlusProduct returns product[i] = max over j of gain[i][j] + of[j].
func maxPlusProduct(gain [][]float64, of []float64) []float64 {
	product := slices.Repeat([]float64{math.Inf(-1)}, len(of))
	for i, row := range gain {
		for j, entry := range row {
			product[i] = max(product[i], entry+of[j])
		}
	}
	return product
}

// balance changes the units until no scaled entry of A is much above the system's own rate. The first term of a
// response can be misleadingly small, as when an entry of B is a rounding error.
func balance(unit []float64, driven []bool, gain [][]float64) {
	const slowest = 4 // a chain of integrators has entries of up to 2⁴ in the first term's units
	rate := max(slowest, maxCycleMean(gain))
	for range 2 * len(unit) {
		for i, row := range gain {
			for j, entry := range row {
				excess := entry + unit[j] - unit[i] - rate
				switch {
				case excess <= 0:
				case driven[j]:
					unit[i] += excess
				default:
					unit[j] -= excess
				}
			}
		}
	}
}

// maxCycleMean is the greatest mean gain around a cycle of states. It does not depend on the units.
func maxCycleMean(gain [][]float64) float64 {
	fastest := math.Inf(-1)
	for start := range gain {
		walk := slices.Repeat([]float64{math.Inf(-1)}, len(gain))
		walk[start] = 0
		for length := 1; length <= len(gain); length++ {
			walk = maxPlusProduct(gain, walk)
			fastest = max(fastest, walk[start]/float64(length))
		}
	}
	return fastest
}
