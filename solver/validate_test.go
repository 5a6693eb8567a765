package solver_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"boxcar/solver"
)

func TestBadWeightsAndBoundsAreNamed(t *testing.T) {
	type problem = solver.Problem
	type table = [][]float64
	for _, c := range []struct {
		setting, says string
		spoil         func(p *problem)
	}{
		{"Q", "rows as there are states (2)", func(p *problem) { p.Q = table{{1}} }},
		{"Q", "symmetric", func(p *problem) { p.Q = table{{1, 0.5}, {0, 1}} }},
		{"Q", "semidefinite", func(p *problem) { p.Q = table{{1, 2}, {2, 1}} }},
		{"Q", "semidefinite", func(p *problem) { p.Q = table{{1e12, 0}, {0, -1e-9}} }},
		{"Qf", "semidefinite", func(p *problem) { p.Qf = table{{0, 1}, {1, 0}} }},
		{"Qf", "1e12", func(p *problem) { p.Qf = table{{math.NaN(), 0}, {0, 0}} }},
		{"R", "positive definite", func(p *problem) { p.R = table{{0}} }},
		{"R", "in each row", func(p *problem) { p.R = table{{1, 0}} }},
		{"drift", "states (2)", func(p *problem) { p.Drift = []float64{1} }},
		{"drift", "1e12", func(p *problem) { p.Drift = []float64{0, math.Inf(1)} }},
		{"to", "free or fixed", func(p *problem) { p.Free = []bool{true} }},
		{"lower", "give -inf for no bound", func(p *problem) { p.Lower = []float64{math.Inf(1)} }},
		{"upper", "give inf for no bound", func(p *problem) { p.Upper = []float64{math.Inf(-1)} }},
		{"state-upper", "states (2)", func(p *problem) { p.StateUpper = []float64{1} }},
		{"state-lower", "at most state-upper (1)", func(p *problem) {
			p.StateLower, p.StateUpper = []float64{2, 0}, []float64{1, 1}
		}},
	} {
		s := solver.Base()
		c.spoil(&s.Problem)
		got, ok := errors.AsType[*solver.SettingError](s.Validate())
		if !ok || got.Setting != c.setting || !strings.Contains(got.Reason, c.says) {
			t.Errorf("got %v, want an error of %s that says %q", got, c.setting, c.says)
		}
	}
}

func TestNeutralValuesLeaveTheCar(t *testing.T) {
	s := solver.Base()
	s.Q = [][]float64{{0, 0}, {0, 0}}
	s.R = [][]float64{{1}}
	s.Drift = []float64{0, 0}
	s.Free = []bool{false, false}
	s.StateUpper = []float64{math.Inf(1), math.Inf(1)}
	if err := s.Validate(); err != nil || !s.IsCar() {
		t.Errorf("IsCar is %v, with error %v", s.IsCar(), err)
	}
	s.StateUpper[0] = 1
	if s.IsCar() {
		t.Error("a car with a wall has no closed forms")
	}
}
