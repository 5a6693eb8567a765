package solver

import (
	"errors"
	"math"
	"testing"
)

func pumps(s *Settings) {
	system([][]float64{{0}}, [][]float64{{1, 0.4}}, []float64{0}, []float64{1.3}, 1, 1)(s)
	s.Grid = 10
}

func thrusters(s *Settings) {
	system([][]float64{{0, 0}, {0, 0}}, [][]float64{{-3, 2, -2, 4}, {-3, -2, 1, -4}},
		[]float64{0, 0}, []float64{-10, 3}, 1, 1.01)(s)
	s.Grid = 10
}

func from(start Start) change { return func(s *Settings) { s.Start = start } }

func endsAt(t *testing.T, r *Run, want ...float64) {
	t.Helper()
	wantStatus(t, r, Converged)
	for input, values := range r.Control().Values(5) {
		for _, v := range values {
			near(t, string(r.settings.Method), v, want[input], 1e-5)
		}
	}
}

// The feasible controls are the segment from (1, 0.75) to (0.9, 1), and Dykstra finds its point nearest to the start.
func TestDykstraStartsFromAGivenControl(t *testing.T) {
	endsAt(t, solve(t, pumps, method(Dykstra)), 1, 0.75)
	endsAt(t, solve(t, pumps, method(Dykstra), from(StartAt(-1, 2))), 0.9, 1)
	// (0.96, 0.85) less the line's normal (1, 0.4)
	endsAt(t, solve(t, pumps, method(Dykstra), from(StartAt(-0.04, 0.45))), 0.96, 0.85)
	near(t, "the car's start", controlAt(start(t, base(from(StartAt(1.5)))).Control(), 3), 1.5, 0)
}

func TestBadStartsAreRefused(t *testing.T) {
	for _, bad := range []Start{StartAt(), StartAt(1, 2, 3), StartAt(math.NaN()), StartAt(1e13, 0), "1,x"} {
		refusal, ok := errors.AsType[*SettingError](base(pumps, from(bad)).Validate())
		if !ok || refusal.Setting != "start" {
			t.Errorf("start %q: %v", bad, refusal)
		}
	}
}

// The limits are those of an independent implementation in NumPy.
func TestAlternatingProjectionsMissTheLeastEnergy(t *testing.T) {
	alternating := solve(t, thrusters, method(Alternating), tol(1e-11))
	endsAt(t, alternating, 1.01, -0.64344, 0.94, -0.95078)
	near(t, "its energy", alternating.Control().Energy(), 1.6108494, 1e-7)
	dykstra := solve(t, thrusters, method(Dykstra), tol(1e-11))
	endsAt(t, dykstra, 1.01, -0.525, 0.94, -1.01)
	near(t, "its energy", dykstra.Control().Energy(), 1.5997125, 1e-7)
}
