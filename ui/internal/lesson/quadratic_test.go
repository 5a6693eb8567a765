package lesson

import (
	"math"
	"reflect"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

func TestLinearQuadraticSettingsSurviveLessonsPinsAndCommands(t *testing.T) {
	tour, err := Parse([]byte(`[[step]]
text = "Everything at once."
Q = [[2, 0.5], [0.5, 1]]
r = 0.5
Qf = [4, 1]
drift = "0 -1"
to = [1, "free"]
lower = -inf
state_lower = [-1, -inf]
state-upper = "2, 3"`), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	s, inf := tour.Steps[0].Scene, math.Inf(1)
	want := solver.Base().Problem
	want.Q, want.R, want.Qf = [][]float64{{2, 0.5}, {0.5, 1}}, [][]float64{{0.5}}, [][]float64{{4, 0}, {0, 1}}
	want.Drift = []float64{0, -1}
	want.To, want.Free = []float64{1, 0}, []bool{false, true}
	want.Lower = []float64{-inf}
	want.StateLower, want.StateUpper = []float64{-1, -inf}, []float64{2, 3}
	if !reflect.DeepEqual(s.Problem, want) {
		t.Fatalf("the lesson gives %+v", s.Problem)
	}
	pin := func() {
		if err := s.Change((*scene.Scene).Pin); err != nil {
			t.Fatal(err)
		}
	}
	survives := func() {
		t.Helper()
		again, values := views.Default(), map[string]string{}
		for _, change := range s.Changes(again, scene.Every) {
			values[change.Name] = change.Value
		}
		if err := again.ApplyCommand(values); err != nil || !reflect.DeepEqual(again.Study, s.Study) {
			t.Errorf("%v gives %v:\n%+v\nwant\n%+v", values, err, again.Study, s.Study)
		}
	}
	pin()
	survives()
	plain := map[string]string{
		"Q": "0", "R": "1", "Qf": "none", "drift": "none", "to": "0,0", "bound": "2.5",
		"state-lower": "-inf", "state-upper": "none",
	}
	if err := s.Apply(plain); err != nil || !reflect.DeepEqual(s.Problem, solver.Base().Problem) {
		t.Fatalf("taking it all back gives %+v, %v", s.Problem, err)
	}
	survives()
}
