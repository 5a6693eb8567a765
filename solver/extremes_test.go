package solver

import (
	"errors"
	"math"
	"testing"
)

// Each of two separate integrators needs a constant control equal to its target, so the
// first, at 90% of that, needs its range 1/0.9 times as wide whatever the second has.
func TestANarrowInputBesideAWideOne(t *testing.T) {
	for _, c := range []struct{ to, bounds vector }{
		{vector{1, 1}, vector{0.9, 1e4}},
		{vector{1, 1}, vector{0.9, 1e12}},
		{vector{1e-6, 1e6}, vector{0.9e-6, 2e6}},
	} {
		integrators := system(rows{{0, 0}, {0, 0}}, rows{{1, 0}, {0, 1}}, vector{0, 0}, c.to, 1, 0)
		r := start(t, base(integrators, grid(20), func(s *Settings) {
			s.Lower, s.Upper = vector{-c.bounds[0], -c.bounds[1]}, c.bounds
		}))
		wantStatus(t, r, Infeasible)
		near(t, "the factor on the range", 1+r.Feasibility().Widening/c.bounds[1], 1/0.9, 1e-6)
	}
}

func TestAHugeBoundStandsForNone(t *testing.T) {
	// Braking at a from speed 1 brings the car back to its start at 2/a, where an impulse stops it.
	slow := system(rows{{0, 1}, {0, 0}}, rows{{0}, {1}}, vector{0, 1}, vector{0, 0}, 2, 0)
	r := start(t, base(slow, between(-0.5, 1e9)))
	wantStatus(t, r, Infeasible)
	if r.Feasibility().Problem {
		t.Error("the grid is blamed")
	}
	near(t, "widening", r.Feasibility().Widening, 0.5, 1e-2)
	wantStatus(t, solve(t, slow, between(-1.5, 1e9)), Converged)

	// To hold the pendulum at 0.1 already takes 0.981.
	wantStatus(t, start(t, base(systems[3].change, between(-0.9, 1e12))), Infeasible)
}

func TestCoastingNeedsNoControl(t *testing.T) {
	for _, changes := range [][]change{
		{ends(0.2, 0.1, 0.3, 0.1), between(0, 1)},
		{systems[0].change, ends(0, 1, 0, 1), bound(0)},
	} {
		r := solve(t, changes...)
		wantStatus(t, r, Converged)
		near(t, "energy", r.Control().Energy(), 0, 0)
	}
}

// In each problem u = 0 reaches the target and touches a bound, so the least cost is zero.
func TestCoastingAlongABoundNeedsNoControl(t *testing.T) {
	none, cruise := math.Inf(1), ends(0, 1, 1, 1)
	// The drift balances the drag at a speed of 0.7.
	againstDrag := all(drifting(0, 0.21),
		system(matrixRows{{0, 1}, {0, -0.3}}, matrixRows{{0}, {1}}, vector{0.1, 0.7}, vector{2.2, 0.7}, 3, none))
	atRest := system(matrixRows{{0, -1}, {1, 0}}, matrixRows{{0}, {1}}, vector{0, 0}, vector{0, 0}, 2, none)
	for name, problem := range map[string]change{
		"a corner":      all(atRest, between(-1, none), stateBetween(0, -none, 0), stateBetween(1, -none, 0)),
		"no force":      all(cruise, bound(0)),
		"a speed limit": all(cruise, stateBetween(1, -none, 1)),
		"a fixed speed": all(cruise, stateBetween(1, 1, 1)),
		"a wall":        all(cruise, stateBetween(0, -none, 1)),
		"drag":          all(againstDrag, stateBetween(0, 0.1, 2.2), stateBetween(1, 0.7, 0.7)),
	} {
		for _, m := range []Method{ADMM, Direct, DouglasRachford} {
			t.Run(name+"/"+string(m), func(t *testing.T) {
				r := solve(t, held, problem, method(m), grid(20), maxIter(20))
				if v := r.Verdict(); v.Status != Converged || v.Doubt != NoDoubt || r.Reference() == nil {
					t.Fatalf("the verdict is %q", v.Message)
				}
				near(t, "the reference's energy", r.Reference().Energy(), 0, 0)
				near(t, "energy", r.Control().Energy(), 0, 1e-16)
			})
		}
	}
}

// Only u = 1 keeps x' = u − x at 1, so the energy over a horizon of 2 is 1.
func TestAStateThatTheControlHoldsStillIsOnTarget(t *testing.T) {
	lag := system(matrixRows{{-1}}, matrixRows{{1}}, vector{1}, vector{1}, 2, 1)
	r := solve(t, lag, between(math.Inf(-1), 1), stateBetween(0, 1, math.Inf(1)), weighted(diagonalOf(1), nil, nil),
		method(Direct), grid(30), tol(1e-6))
	wantTrusted(t, r)
	near(t, "energy", r.Control().Energy(), 1, 1e-6)
}

// The energy is that of the car's exact solution, clip(25/√3·(t − 0.7)).
func TestAFarStartCostsNoDigits(t *testing.T) {
	for _, representation := range []change{held, samples} {
		r := solve(t, held, representation, ends(1e12, 1, 1e12, 0))
		near(t, "energy", r.Control().Energy(), 2.4033121635, 2e-6)
	}
}

// Held for half a swing at a time, a force cannot change the oscillator's velocity at the nodes.
func TestAGridOfHalfSwingsIsRefused(t *testing.T) {
	_, err := NewRun(base(systems[0].change, grid(2)))
	if named, ok := errors.AsType[*SettingError](err); !ok || named.Setting != "grid" {
		t.Errorf("the error is %v", err)
	}
	coarse := start(t, base(systems[0].change, grid(3)))
	near(t, "least bound on three steps", coarse.Feasibility().GridLeastBound, 1/(2*math.Sqrt(3)), 1e-8)
}
