package solver

import (
	"errors"
	"math"
	"slices"
	"testing"
)

type (
	rows   = [][]float64
	vector = []float64
)

// The energies and least bounds come from an independent NumPy implementation.
var systems = []struct {
	name               string
	change             change
	leastBound, energy float64
}{
	{"oscillator", system(rows{{0, 1}, {-1, 0}}, rows{{0}, {1}}, vector{0, 1}, vector{0, 0}, 2*math.Pi, 0.26),
		0.25, 0.16881729},
	{"damped", system(rows{{0, 1}, {-1, -1}}, rows{{0}, {1}}, vector{0, 1}, vector{0, 0}, 2*math.Pi, 0.05),
		0.044018, 0.00395217},
	{"jerk", system(rows{{0, 1, 0}, {0, 0, 1}, {0, 0, 0}}, rows{{0}, {0}, {1}}, vector{0, 0, 0}, vector{1, 0, 0}, 1, 36),
		32, 395.26397871},
	{"pendulum", system(rows{{0, 1}, {9.81, 0}}, rows{{0}, {1}}, vector{0.1, 0}, vector{0, 0}, 2, 1.2),
		0.986633, 0.34710747},
	{"crane", system(rows{{0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -4.905, 0}}, rows{{0}, {1}, {0}, {-0.5}},
		vector{0, 0, 0, 0}, vector{3, 0, 0, 0}, 4, 0.95), 0.879560, 0.86503980},
	{"masses", system(rows{{0, 1, 0, 0}, {-2, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, -2, 0}}, rows{{0, 0}, {1, 0}, {0, 0}, {0, 1}},
		vector{1, 0, 0, 0}, vector{0, 0, 0, 0}, 2*math.Pi, 0.3), 0.275783, 0.35397817},
}

func TestOtherSystems(t *testing.T) {
	for _, c := range systems {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			first := start(t, base(c.change))
			f := first.Feasibility()
			near(t, "least bound", f.LeastBound, c.leastBound, 1e-4*c.leastBound)
			near(t, "the grid's least bound", f.GridLeastBound, c.leastBound, 1e-4*c.leastBound)
			// The smallest energy is given to six figures.
			within := max(1e-6*c.energy, 5e-9)
			for _, m := range []Method{Dykstra, DouglasRachford, AragonArtachoCampoyB, Direct} {
				r, err := first.With(base(c.change, method(m)))
				if err != nil {
					t.Fatal(err)
				}
				r.Finish()
				wantStatus(t, r, Converged)
				near(t, string(m)+"'s energy", r.Control().Energy(), c.energy, within)
				control, _ := r.Errors()
				near(t, string(m)+"'s σ_u", control, 0, 1e-4*c.leastBound)
			}
			wantStatus(t, start(t, base(c.change, bound(0.999*c.leastBound))), Infeasible)
		})
	}
}

// The oscillator's unconstrained control is −cos(t)/π, and the adjoints solve λ' = −Aᵀλ.
func TestNumericalReferenceAgainstAClosedForm(t *testing.T) {
	reference := start(t, base(systems[0].change, bound(1))).Reference()
	near(t, "energy", reference.Energy(), 1/(2*math.Pi), 1e-9)
	adjoints := reference.Adjoints(11)
	for i, at := range reference.Trace(11).Times {
		near(t, "λ1", adjoints[0][i], math.Sin(at)/math.Pi, 1e-7)
		near(t, "λ2", adjoints[1][i], math.Cos(at)/math.Pi, 1e-7)
	}
}

// The energy is that of the car's exact solution, clip(25/√3·(t − 0.7)).
func TestTheGeneralPathSolvesTheCar(t *testing.T) {
	for _, unit := range []float64{1, 1e-9, 1e9} {
		r := solve(t, system(rows{{0, 0}, {unit, 0}}, rows{{1}, {0}}, vector{1, 0}, vector{0, 0}, 1, 2.5))
		car := solve(t, held)
		near(t, "k", float64(r.K()), 121, 0)
		near(t, "controls apart", apart(r.Control().Trace(2001).Control[0], car.Control().Trace(2001).Control[0]), 0, 1e-9)
		near(t, "the reference's energy", r.Reference().Energy(), 2.4033121635, 1e-8)
		near(t, "least bound", r.Feasibility().LeastBound, 1+math.Sqrt2, 1e-8)
	}
}

// Over a long horizon, halting x” = w²x + u from (x0, 0) costs w³·x0². Here the
// unstable mode outgrows the stable one 1e54-fold.
func TestAVeryUnstableSystem(t *testing.T) {
	r := solve(t, systems[3].change, bound(10), grid(20000), func(s *Settings) { s.Horizon = 20 })
	wantStatus(t, r, Converged)
	near(t, "energy", r.Control().Energy(), math.Pow(9.81, 1.5)*0.01, 1e-6)
}

// A chain of n integrators needs (2n−1)·((2n−2)!/(n−1)!)²/2 to move by one in unit time.
func TestTwelveStates(t *testing.T) {
	const n = 12
	a, b, to := make(rows, n), make(rows, n), make(vector, n)
	for i := range n {
		a[i], b[i] = make(vector, n+1), vector{0}
		a[i][i+1] = 1
		a[i] = a[i][:n]
	}
	b[n-1][0], to[0] = 1, 1e-12
	want := (2*n - 1) * math.Pow(1e-12*math.Gamma(2*n-1)/math.Gamma(n), 2) / 2
	r := solve(t, system(a, b, make(vector, n), to, 1, 1e6))
	near(t, "energy", r.Control().Energy(), want, 2e-4*want)
}

func TestEachInputHasItsOwnBounds(t *testing.T) {
	// Two separate integrators, each of which needs a constant control.
	twin := system(rows{{0, 0}, {0, 0}}, rows{{1, 0}, {0, 1}}, vector{0, 0}, vector{1, 3}, 1, 0)
	upper := func(a, b float64) change { return func(s *Settings) { s.Upper = vector{a, b} } }
	near(t, "energy", solve(t, twin, grid(20), upper(1.5, 4)).Control().Energy(), 5, 1e-6)
	r := start(t, base(twin, grid(20), upper(4, 2)))
	wantStatus(t, r, Infeasible)
	near(t, "widening", r.Feasibility().Widening, 2, 1e-6)
}

func TestASystemThatCannotBeSteeredEverywhere(t *testing.T) {
	// Both states get the same input, so their difference never changes.
	twin := func(to ...float64) Settings {
		return base(system(rows{{0, 0}, {0, 0}}, rows{{1}, {1}}, vector{0, 1}, to, 1, 5), grid(20))
	}
	r := start(t, twin(2, 3))
	r.Finish()
	near(t, "energy", r.Control().Energy(), 2, 1e-6)
	if named, ok := errors.AsType[*SettingError](twin(2, 2).Validate()); !ok || named.Setting != "to" {
		t.Errorf("an unreachable target gives %v", named)
	}
}

// The best control with these levels, and how near the methods come, are from an independent computation in NumPy.
func TestThreeLevels(t *testing.T) {
	levels := func(s *Settings) { s.Levels, s.Scheme, s.Lambda, s.MaxIter = vector{-3, 0, 3}, Hold, 0.5, 300 }
	for _, representation := range []change{held, samples} {
		r := solve(t, levels, representation)
		best, _ := r.Best()
		near(t, "miss", slices.Max(best.Miss()), 0, 5.001e-4)
		near(t, "energy", best.Energy(), 2.378680, 5e-3)
		near(t, "switches apart", apart(best.Switches(), vector{0.430964, 0.902369}), 0, 1e-3)
		if r.Reference() != nil {
			t.Error("a nonconvex problem has a reference")
		}

		stalled := solve(t, levels, representation, method(Alternating))
		wantStatus(t, stalled, IterationLimit)
		best, _ = stalled.Best()
		near(t, "the miss of alternating projections", slices.Max(best.Miss()), 2e-2, 2e-3)
	}
}
