package sampled

import "math"

// Go does not vectorise loops, and gonum has no vector code for these two. So on amd64, kernel_amd64.s
// does all but the last few values.

// clamp sets dst to weight·values, with each value limited to the bounds at the same index. NaN stays NaN.
func clamp(dst []float64, weight float64, values, lower, upper []float64) {
	n := len(dst)
	values, lower, upper = values[:n], lower[:n], upper[:n]
	for at := clampMost(dst, weight, values, lower, upper); at < n; at++ {
		switch v := weight * values[at]; {
		case v < lower[at]:
			dst[at] = lower[at]
		case v > upper[at]:
			dst[at] = upper[at]
		default:
			dst[at] = v
		}
	}
}

// distance is the L∞ distance. It is NaN if either vector holds a NaN.
func distance(x, y []float64) float64 {
	y = y[:len(x)]
	greatest, done := distanceOfMost(x, y)
	for at := done; at < len(x); at++ {
		if apart := math.Abs(x[at] - y[at]); !(apart <= greatest) {
			greatest = max(greatest, apart)
		}
	}
	return greatest
}
