package solver

import (
	"math"
	"slices"
	"testing"
)

func drifting(by ...float64) change { return func(s *Settings) { s.Drift, s.Scheme = by, Hold } }

// eachKind solves the problem by a method of each kind.
func eachKind(t *testing.T, check func(r *Run), changes ...change) {
	t.Helper()
	first := start(t, base(changes...))
	for _, m := range []Method{Dykstra, DouglasRachford, AragonArtachoCampoyB, Newton, Direct} {
		r, err := first.With(base(append(changes, method(m))...))
		if err != nil {
			t.Fatal(err)
		}
		r.Finish()
		wantTrusted(t, r)
		check(r)
	}
}

// Without a bound the control is 3(t − 1). The bounded figures come from an independent interior-point solve.
func TestAFreeEnd(t *testing.T) {
	for _, c := range []struct {
		bounds           change
		energy, velocity float64
	}{{unbounded, 1.5, -0.5}, {bound(2.5), 1.511257, -0.531754}} {
		eachKind(t, func(r *Run) {
			near(t, "energy", r.Control().Energy(), c.energy, 1e-6)
			near(t, "the reference's energy", r.Reference().Energy(), c.energy, 1e-6)
			near(t, "the last velocity", r.Control().Trace(2).States[1][1], c.velocity, 1e-6)
			near(t, "the free state's last adjoint", r.Reference().Adjoints(2)[1][1], 0, 1e-12)
			// Braking at 2 all the way just brings the car back.
			near(t, "least bound", r.Feasibility().LeastBound, 2, 1e-9)
		}, ends(0, 1, 0, 99), held, free(false, true), c.bounds)
	}
}

// With nothing to reach, the control is the allowed value nearest to zero.
func TestEveryEndFree(t *testing.T) {
	eachKind(t, func(r *Run) {
		near(t, "energy", r.Control().Energy(), 0.5, 1e-7)
		near(t, "the last position", r.Reference().Trace(2).States[0][1], 1.5, 1e-9)
	}, held, free(true, true), between(1, 2), grid(20))
}

// The input moves both states alike, so only one of them can be told where to end.
func TestAFreeEndNeedNotBeReachable(t *testing.T) {
	twins := system(rows{{0, 0}, {0, 0}}, rows{{1}, {1}}, vector{0, 1}, vector{2, 2}, 1, 5)
	near(t, "energy", solve(t, twins, grid(20), held, free(false, true)).Control().Energy(), 2, 1e-6)
}

func TestDrift(t *testing.T) {
	// A lander without its ground. The energy comes from an independent interior-point solve.
	lander := system(rows{{0, 1}, {0, 0}}, rows{{0}, {1}}, vector{100, -20}, vector{0, 0}, 20, 0)
	eachKind(t, func(r *Run) {
		near(t, "energy", r.Control().Energy(), 76.14618, 1e-4)
		near(t, "miss", slices.Max(r.Control().Miss()), 0, 1e-4)
	}, lander, drifting(0, -1.62), between(0, 4))

	// A drift takes a state that no input moves to one place only.
	clock := func(to float64) Settings {
		return base(system(rows{{0, 0}, {0, 0}}, rows{{1}, {0}}, vector{0, 0}, vector{1, to}, 3, 1), drifting(0, 2))
	}
	if err := clock(6).Validate(); err != nil {
		t.Error(err)
	}
	wantRefusal(t, clock(0), "to")
}

// cars are the base instance in closed form, and with its states swapped, which takes the numerical path.
func cars() []change {
	return []change{held, system(rows{{0, 0}, {1, 0}}, rows{{1}, {0}}, vector{1, 0}, vector{0, 0}, 1, 0)}
}

// Above l, the control is l and then a ramp over the last b of the time. The two end conditions give
// b = 3/2 − 3/(2m) with m = −1 − l, and the energy is l²/2 + lm + 2m²/(3b).
func TestABoundOnOneSide(t *testing.T) {
	const lower, m, b = -3.0, 2.0, 0.75
	for _, car := range cars() {
		eachKind(t, func(r *Run) {
			const energy = lower*lower/2 + lower*m + 2*m*m/(3*b)
			near(t, "energy", r.Control().Energy(), energy, 2e-6)
			near(t, "the reference's energy", r.Reference().Energy(), energy, 1e-8)
		}, car, between(lower, math.Inf(1)))
		eachKind(t, func(r *Run) { near(t, "energy", r.Control().Energy(), 2, 1e-6) }, car, unbounded)
	}
}

// With the bound l alone, the most that can be done on N steps is to hold l and put all the rest, m = −1 − l,
// into the last. That needs m(1 − 1/N) ≥ 1. What is closest adds the impulse (m + 3)/4.
func TestOneSidedBoundsThatAreInfeasible(t *testing.T) {
	for _, car := range cars() {
		r := start(t, base(car, grid(100), between(-1.5, math.Inf(1))))
		wantStatus(t, r, Infeasible)
		near(t, "widening", r.Feasibility().Widening, 1/0.99-0.5, 1e-9)
		near(t, "gap", r.Reference().Gap, math.Sqrt(0.375*0.375+12*0.0625*0.0625), 1e-2)
		wantStatus(t, start(t, base(car, grid(100), between(-2.011, math.Inf(1)))), Running)
	}
	// Without a grid, only an impulse would do at l = −2.
	wantStatus(t, start(t, base(grid(Continuous), between(-2, math.Inf(1)))), Infeasible)
}

// x' = u1 + 2·u2 moves by 5 at the lower bounds, and by 2 once both are 1 lower. At 0.6 they move by
// 1.8, and the least energy is at (0.6, 0.7).
func TestLowerBoundsThatOvershoot(t *testing.T) {
	overshooting := func(lower vector, upper float64) []change {
		return []change{
			system(rows{{0}}, rows{{1, 2}}, vector{0}, vector{2}, 1, upper), grid(20),
			func(s *Settings) { s.Lower = lower },
		}
	}
	for _, upper := range []float64{math.Inf(1), 1e9, 1e12} {
		r := start(t, base(overshooting(vector{1, 2}, upper)...))
		wantStatus(t, r, Infeasible)
		near(t, "widening", r.Feasibility().Widening, 1, 1e-8)
		eachKind(t, func(r *Run) { near(t, "energy", r.Control().Energy(), 0.425, 1e-7) },
			overshooting(vector{0.6, 0.6}, upper)...)
	}
}

// An input with no range helps only by its one value, and the other cannot make up for it.
func TestAnInputWithNoRange(t *testing.T) {
	for value, want := range map[float64]Status{0.3: Running, 0.3001: Infeasible} {
		r := start(t, base(system(rows{{0, 0}, {0, 0}}, rows{{1, 1}, {1, 2}}, vector{0, 0}, vector{1.3, 1.6}, 1, 0),
			grid(20), func(s *Settings) { s.Lower, s.Upper = vector{0, value}, vector{1e9, value} }))
		wantStatus(t, r, want)
	}
}

func TestEveryStartIsFiniteWithoutBounds(t *testing.T) {
	for _, car := range cars() {
		for _, from := range Starts() {
			r := solve(t, car, grid(200), between(math.Inf(-1), 5), func(s *Settings) { s.Start = from })
			wantStatus(t, r, Converged)
			near(t, "energy", r.Control().Energy(), 2, 1e-4)
		}
	}
}
