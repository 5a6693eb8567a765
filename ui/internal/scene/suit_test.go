package scene_test

import (
	"math"
	"reflect"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

func change(t *testing.T, s scene.Scene, setting, value string) scene.Scene {
	t.Helper()
	if err := s.Change(func(s *scene.Scene) error { return s.Apply(map[string]string{setting: value}) }); err != nil {
		t.Fatal(err)
	}
	return s
}

// The wall's cost is Bryson and Denham's 4/(9ℓ). The others are from another interior-point code.
func TestLinearQuadraticSystemsConvergeAsTheyOpen(t *testing.T) {
	for system, cost := range map[string]float64{"wall": 4, "lander": 76.45446, "regulator": 1.041037} {
		s := change(t, views.Default(), "system", system)
		run, err := solver.NewRun(s.Settings)
		if err != nil {
			t.Fatal(err)
		}
		if run.Finish() != solver.Converged || !(math.Abs(run.Control().Cost()/cost-1) < 1e-5) {
			t.Errorf("%s is %v at k = %d, with cost %g", system, run.Status(), run.K(), run.Control().Cost())
		}
		ticks := 0
		for clock := s.Clock(); clock.K < run.K(); clock.K += s.Stride() {
			ticks++
		}
		// The car as it opens takes the paper's 91.
		if ticks > 100 {
			t.Errorf("%s plays for %d ticks", system, ticks)
		}
		for _, method := range s.Methods {
			if err := s.With(method).Validate(); err != nil {
				t.Errorf("%s opens with a comparison that fails: %v", system, err)
			}
		}
	}
}

func TestWhatSuitsStateBoundsGoesWithThem(t *testing.T) {
	back := change(t, change(t, views.Default(), "system", "wall"), "system", "car")
	if want := views.Default(); !reflect.DeepEqual(back.Study, want.Study) {
		t.Errorf("the car comes back as %+v", back.Study)
	}
	own := change(t, change(t, views.Default(), "tol", "1e-4"), "method", "dykstra")
	walled := change(t, own, "system", "wall")
	if walled.Tol != 1e-4 || walled.Method != solver.ADMM {
		t.Errorf("the wall opens with tol %g and the method %s", walled.Tol, walled.Method)
	}
	if s := change(t, walled, "system", "car"); s.Method != solver.Dykstra {
		t.Errorf("Dykstra comes back as %s", s.Method)
	}
}

func TestTheUsersChoicesSurviveTheWall(t *testing.T) {
	for setting, value := range map[string]string{"accelerate": "anderson", "method": "admm"} {
		chosen := change(t, views.Default(), setting, value)
		back := change(t, change(t, chosen, "system", "wall"), "system", "car")
		if got := back.Find(setting).Get(&back); got != value {
			t.Errorf("%s %s comes back as %s", setting, value, got)
		}
	}
}
