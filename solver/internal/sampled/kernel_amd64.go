//go:build !purego

package sampled

// clampMost is clamp for the first values, and returns how many it did.
//
//go:noescape
func clampMost(dst []float64, weight float64, values, lower, upper []float64) (done int)

// distanceOfMost is distance for the first values, and returns how many it did.
//
//go:noescape
func distanceOfMost(x, y []float64) (greatest float64, done int)
