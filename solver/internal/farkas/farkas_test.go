package farkas

import (
	"math"
	"testing"
)

func within(lower, upper float64) Bounds { return Bounds{Lower: lower, Upper: upper, Size: 1} }

// With both values in [0, 1], u₁ + 2u₂ lies in [0, 3].
func TestRows(t *testing.T) {
	none := math.Inf(1)
	for _, c := range []struct {
		name      string
		y, target float64
		bounds    Bounds
		refutes   bool
	}{
		{"above the range", 1, 3.001, within(0, 1), true},
		{"below the range", -1, -0.001, within(0, 1), true},
		{"on the edge", 1, 3, within(0, 1), false},
		{"beyond the edge by rounding error", 1, math.Nextafter(3, 4), within(0, 1), false},
		{"a multiplier of the wrong sign", -1, 4, within(0, 1), false},
		{"a multiplier of zero", 0, 4, within(0, 1), false},
		{"a multiplier that is not a number", math.NaN(), 4, within(0, 1), false},
		{"an infinite multiplier", none, 2, within(0, 1), false},
		{"towards a missing bound", 1, 1e6, within(0, none), false},
		{"away from a missing bound", -1, -1, within(0, none), true},
	} {
		got := RefutesRows([]float64{c.y}, [][]float64{{1, 2}}, []float64{c.target}, []Bounds{c.bounds})
		if got != c.refutes {
			t.Errorf("%s: the check gives %v", c.name, got)
		}
	}
}

// With |u| ≤ 1 and a mean of zero, the greatest tilt is ¼. Three steps give only 2/9.
func TestMoments(t *testing.T) {
	for _, c := range []struct {
		Moments
		refutes bool
	}{
		{Moments{Tilt: 0.2501, Steps: 2}, true}, {Moments{Tilt: 0.25, Steps: 2}, false},
		{Moments{Tilt: 0.2223, Steps: 3}, true}, {Moments{Tilt: 0.2222, Steps: 3}, false},
	} {
		if got := c.RefutedBy(0, 1, within(-1, 1)); got != c.refutes {
			t.Errorf("%+v: the check gives %v", c.Moments, got)
		}
	}
}

// From x = 1, two steps of x ← u + 2x + 1 with |u| ≤ 1 end between 4 and 10.
func TestPaths(t *testing.T) {
	for _, c := range []struct {
		name     string
		costates [3]float64
		fixed    []int
		to       float64
		states   Bounds
		refutes  bool
	}{
		{"a target too far", [3]float64{0, 2, 1}, []int{0}, 10.01, within(-99, 99), true},
		{"the farthest target", [3]float64{0, 2, 1}, []int{0}, 10, within(-99, 99), false},
		{"costates that do not fit", [3]float64{0, 1, 1}, []int{0}, 10.01, within(-99, 99), false},
		{"a free end", [3]float64{0, 2, 1}, nil, 10.01, within(-99, 99), false},
		{"a state bound too low", [3]float64{0, -2, -1}, nil, 0, within(-99, 3.99), true},
		{"the lowest state bound", [3]float64{0, -2, -1}, nil, 0, within(-99, 4), false},
	} {
		paths := Paths{
			Steps: 2, Matrix: []float64{1, 2}, Shift: []float64{1}, From: []float64{1}, To: []float64{c.to}, Fixed: c.fixed,
			Inputs: []Bounds{within(-1, 1)}, States: []Bounds{c.states},
		}
		if got := paths.RefutedBy(func(node int) []float64 { return c.costates[node:][:1] }); got != c.refutes {
			t.Errorf("%s: the check gives %v", c.name, got)
		}
	}
}
