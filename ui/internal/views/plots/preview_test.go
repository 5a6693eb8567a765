package plots

import (
	"testing"

	"boxcar/ui/internal/draw/chart"
)

func between(low, high float64) chart.Range { return chart.Range{}.With([]float64{low, high}) }

func TestRoundingNoiseIsNotMagnifiedButASmallCurveIs(t *testing.T) {
	r := Ranges{between(0, 2), between(-1e-16, 3e-17), between(0, 1e-7)}
	r.flattenNoise()
	if r[0] != between(0, 2) || r[1].Max < 1e-4 || r[2] != between(0, 1e-7) {
		t.Errorf("the ranges are %v", r)
	}
}

func TestAnAxisMakesRoomOnlyForACurveThatClearlyLeavesIt(t *testing.T) {
	if got := Holding(between(0, 0.111), []float64{0.1111}); got != between(0, 0.111) {
		t.Errorf("a slight overshoot moves the axis to %v", got)
	}
	if got := Holding(between(0, 100), []float64{-640}); got != between(-700, 100) {
		t.Errorf("a fall to −640 moves the axis to %v", got)
	}
}
