package solver

import (
	"math"
	"testing"
)

// x' = x + u cannot be held at 1 by less than a bound of 1, so no iterate may seem to arrive.
func TestARegulatorDoesNotHideAMiss(t *testing.T) {
	r := solve(t, grid(400), maxIter(20), system(matrixRows{{1}}, matrixRows{{1}}, []float64{1}, []float64{1}, 40, 0.5),
		func(s *Settings) { s.Q = matrixRows{{1}} })
	wantStatus(t, r, Infeasible)
	if miss := r.Control().Miss()[0]; !(miss > 0.1 && miss < 10) {
		t.Errorf("the miss is %g", miss)
	}
}

// Of two cars in turned coordinates of the inputs, the second has nothing to do. The first's control
// is 6t − 4, which with R = 2 costs 4.
func TestAStateWithNothingToDo(t *testing.T) {
	a := matrixRows{{0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}}
	b := matrixRows{{0, 0}, {0.6, 0.8}, {0, 0}, {-0.8, 0.6}}
	r := solve(t, system(a, b, []float64{0, 1, 0, 0}, make([]float64, 4), 1, math.Inf(1)),
		func(s *Settings) { s.R = matrixRows{{2, 0}, {0, 2}} })
	near(t, "the cost", r.Control().Cost(), 4, 1e-5)
}

// Hovering on the ground takes a thrust of 1.62 throughout, and moves nothing.
func TestHoveringIsNotOffTarget(t *testing.T) {
	for _, run := range []change{method(Direct), all(hurried, tol(1e-6))} {
		r := solve(t, lander, ends(0, 0, 0, 0), grid(50), run)
		if v := r.Verdict(); v.Status != Converged || v.Doubt != NoDoubt {
			t.Errorf("%s: %+v", r.settings.Short(), v)
		}
		near(t, "the energy", r.Control().Energy(), 1.62*1.62*20/2, 1e-4)
	}
}
