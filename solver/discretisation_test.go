package solver

import (
	"math"
	"testing"
)

func inputWeight(r float64) change { return func(s *Settings) { s.R = matrixRows{{r}} } }

func horizon(t float64) change { return func(s *Settings) { s.Horizon = t } }

// Nothing depends on the car's position, so moving both ends and the wall changes no cost.
func TestADistantStartLosesNoDigits(t *testing.T) {
	const far = 1e12
	for _, m := range []Method{DouglasRachford, Direct} {
		r := solve(t, held, method(m), horizon(2), bound(1.3), ends(far, 1, far, 0), inputWeight(1.000000001))
		wantStatus(t, r, Converged)
		near(t, "the cost", r.Control().Cost(), 1.12834, 5e-6)
		near(t, "the reference's cost", r.Reference().Cost(), 1.12834, 5e-6)
		near(t, "the first position", r.Control().Trace(3).States[0][0], far, 0)
		near(t, "the miss", r.Control().Miss()[0], 0, 0)
	}
	// Bryson and Denham's cost is 4/(9ℓ) for a wall at the distance ℓ.
	r := solve(t, wall(-far+0.125), ends(-far, 1, -far, -1), method(Direct), grid(500))
	near(t, "the cost at a distant wall", r.Control().Cost(), 4/(9*0.125), 1e-4)
}

// The motor's current settles within a step. With R = 2 the control is the same, so the cost is twice the energy.
func TestAFastModeIsJudgedAlikeWithAnyCost(t *testing.T) {
	a, b := matrixRows{{0, 1, 0}, {0, -1, 1}, {0, 0, -1e4}}, matrixRows{{0}, {0}, {1e4}}
	motor := all(system(a, b, []float64{1, 0, 0}, make([]float64, 3), 2, 3), method(Direct))
	plain, weighted := solve(t, motor), solve(t, motor, inputWeight(2))
	near(t, "the ratio of the costs", weighted.Control().Cost()/plain.Control().Energy(), 2, 1e-8)
	for _, r := range []*Run{plain, weighted} {
		if v := r.Verdict(); v.Status != Converged || v.Doubt != NoDoubt || len(v.Notes) > 0 {
			t.Errorf("with R = %v the verdict is %+v", r.Settings().R, v)
		}
	}
}

// When a step is half a period, every held control moves the oscillator along the same line.
func TestAnAliasedGridIsRefusedWithAnyCost(t *testing.T) {
	for _, r := range []float64{1, 2} {
		s := base(costlyOscillator, horizon(10*math.Pi), grid(10), inputWeight(r))
		s.Q = nil
		if _, err := NewRun(s); err == nil {
			t.Errorf("with R = %g the grid was accepted", r)
		}
	}
}
