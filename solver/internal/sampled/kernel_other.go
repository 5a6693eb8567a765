//go:build !amd64 || purego

package sampled

func clampMost([]float64, float64, []float64, []float64, []float64) (done int) { return 0 }

func distanceOfMost(_, _ []float64) (greatest float64, done int) { return 0, 0 }
