package solver

import (
	"math"
	"testing"
)

// The base instance's solution is clip(25/√3·(t − 0.7)). The case with a = 5 is from CTProblems.jl.
func TestExactSolution(t *testing.T) {
	exact := start(t, base()).Reference()
	c1 := 25 / math.Sqrt(3)
	near(t, "energy", exact.Energy(), 2.4033121635, 1e-10)
	near(t, "first junction", exact.Junctions[0], 0.5267949192, 1e-10)
	near(t, "second junction", exact.Junctions[1], 0.8732050808, 1e-10)
	near(t, "λ1", exact.Adjoints(2)[0][0], c1, 1e-10)
	near(t, "λ2(0)", exact.Adjoints(2)[1][0], 0.7*c1, 1e-10)

	outside := start(t, base(ends(-1, 0, 0, 0), bound(5))).Reference()
	near(t, "c1 from (-1, 0)", outside.Adjoints(2)[0][0], -12.909944487358, 1e-11)
}

func TestUnconstrainedSolution(t *testing.T) {
	for _, a := range []float64{4, 9, 1e12} {
		exact := start(t, base(bound(a))).Reference()
		near(t, "energy", exact.Energy(), 2, 1e-13)
		trace := exact.Trace(21)
		for i, at := range trace.Times {
			near(t, "u", trace.Control[0][i], 6*at-4, 1e-13)
			near(t, "position", trace.States[0][i], at*at*at-2*at*at+at, 1e-13)
			near(t, "velocity", trace.States[1][i], 3*at*at-4*at+1, 1e-13)
		}
		if len(exact.Junctions) != 0 {
			t.Errorf("junctions at a = %g: %v", a, exact.Junctions)
		}
	}
}

// A problem's least bound is a closed form. Those of the grids are from an independent computation in NumPy.
func TestLeastBounds(t *testing.T) {
	for n, want := range map[int]float64{10: 2.592593, 20: 2.5, 2000: 2.415067, Continuous: 1 + math.Sqrt2} {
		f := start(t, base(grid(n))).Feasibility()
		near(t, "least bound", f.LeastBound, 1+math.Sqrt2, 1e-14)
		near(t, "the grid's least bound", f.GridLeastBound, want, 1e-6)
	}
}

func TestTheLeastBoundItselfIsBangBang(t *testing.T) {
	a := 1 + math.Sqrt2
	r := start(t, base(bound(a), grid(Continuous)))
	wantStatus(t, r, Running)
	near(t, "energy", r.Reference().Energy(), a*a/2, 1e-6)
}

func TestWhoIsAtFault(t *testing.T) {
	for _, c := range []struct {
		changes       []change
		problem, grid bool
	}{
		{[]change{bound(2.4)}, false, false},
		{[]change{bound(2.4145)}, true, false},
		{[]change{grid(10)}, true, false},
		// Three steps of a third of a period each need a bound of 1/(2√3), which is over 0.26.
		{[]change{systems[0].change, grid(3)}, true, false},
		{[]change{bound(0)}, false, false},
		// Euler's lag favours a car that gains speed, so this grid can do what the car cannot.
		{[]change{ends(0, 0, 0, 1), bound(2.4), grid(10)}, false, true},
	} {
		r := start(t, base(c.changes...))
		wantStatus(t, r, Infeasible)
		if f := r.Feasibility(); f.Problem != c.problem || f.Grid != c.grid {
			t.Errorf("feasibility = %+v, want problem %t and grid %t", f, c.problem, c.grid)
		}
	}
}

func TestClosestBangBang(t *testing.T) {
	for a, want := range map[float64][2]float64{2: {0.701160, 0.341706}, 1: {0.684843, 1.168891}} {
		closest := start(t, base(bound(a))).Reference()
		near(t, "switch", closest.Junctions[0], want[0], 1e-6)
		near(t, "gap", closest.Gap, want[1], 1e-6)

		r := solve(t, bound(a), held, method(Alternating), maxIter(5000))
		wantStatus(t, r, Infeasible)
		_, state := r.Errors()
		near(t, "σ_x of the stepped run", state, 0, 1e-3)

		// The same car with its states swapped takes the numerical path.
		swapped := start(t, base(system(rows{{0, 0}, {1, 0}}, rows{{1}, {0}}, vector{1, 0}, vector{0, 0}, 1, a))).Reference()
		near(t, "numerical switch", swapped.Junctions[0], want[0], 1e-4)
		near(t, "numerical gap", swapped.Gap, want[1], 1e-6)
	}
}

// The angles, rates and parameters are from an independent computation in NumPy.
func TestPrediction(t *testing.T) {
	for a, want := range map[float64]struct{ sine, dykstra, lambda, beta float64 }{
		2.45: {0.0858, 0.9926, 0.854, 0.921}, 2.5: {0.1643, 0.9730, 0.755, 0.859}, 3: {0.5634, 0.683, 0.518, 0.640},
	} {
		of := func(m Method) Prediction { return start(t, base(bound(a), method(m))).Prediction() }
		near(t, "sin θ", math.Sin(of(Dykstra).Angle), want.sine, 3e-4)
		near(t, "Dykstra's rate", of(Dykstra).Rate, want.dykstra, 7e-4)
		near(t, "λ*", of(DouglasRachford).Best, want.lambda, 1e-3)
		near(t, "β*", of(AragonArtachoCampoy).Best, want.beta, 1e-3)
		near(t, "β* by its closed form", of(AragonArtachoCampoy).Best, 1/(1+math.Sin(of(Dykstra).Angle)), 1e-4)
	}
	auto := func(s *Settings) { s.AutoLambda, s.AutoBeta = true, true }
	if dr, aac := solve(t, auto), solve(t, auto, method(AragonArtachoCampoy)); dr.K() != 126 || aac.K() != 74 {
		t.Errorf("k at the predicted best = %d and %d, want 126 and 74", dr.K(), aac.K())
	}
	if p := start(t, base(bound(1))).Prediction(); !math.IsNaN(p.Rate) {
		t.Errorf("an infeasible problem has the prediction %+v", p)
	}
}
