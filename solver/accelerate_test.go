package solver

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func mixed(s *Settings) { s.Accelerate = Anderson }

// The counts come from an independent NumPy implementation. It has only the textbook safeguard,
// with which Douglas–Rachford takes 617 at the last bound.
func TestCountsOfMethodsThatNeedNoTuning(t *testing.T) {
	for _, c := range []struct {
		bound               float64
		dr, dykstra, newton int
	}{{3, 26, 14, 6}, {2.5, 40, 19, 8}, {2.42, 617, 31, 11}} {
		for _, representation := range []change{held, samples} {
			count := func(changes ...change) int {
				r := solve(t, append(changes, held, representation, bound(c.bound))...)
				wantTrusted(t, r)
				near(t, "energy", r.Control().Energy(), r.Reference().Energy(), 1e-5)
				return r.K()
			}
			dr, dykstra, newton := count(mixed), count(method(Dykstra), mixed), count(method(Newton))
			if dr > c.dr || c.dr < 100 && dr != c.dr || dykstra != c.dykstra || newton != c.newton {
				t.Errorf("the counts are %d, %d and %d, want %+v", dr, dykstra, newton, c)
			}
		}
	}
}

// The energies are the closed form's, and Ipopt's on Euler's grid.
func TestNoTuningInContinuousTimeAndOnThePapersGrid(t *testing.T) {
	for n, energy := range map[int]float64{Continuous: 2.4033121635, 2000: 2.4069303717} {
		for _, r := range []*Run{solve(t, grid(n), method(Dykstra), mixed), solve(t, grid(n), method(Newton))} {
			wantTrusted(t, r)
			near(t, "energy", r.Control().Energy(), energy, 1e-7)
			if r.K() > 30 {
				t.Errorf("%s takes %d iterations", r.settings.Short(), r.K())
			}
		}
	}
}

// The least bounds are from an independent computation in NumPy.
func TestNoTuningNearTheLeastBoundOfPublishedModels(t *testing.T) {
	for leastBound, model := range map[float64]change{
		0.1263825: aircraftPitch, 0.003584662: docking, 1.424293: motor, 0.02826267: cartPendulum,
		1.962235: cartPole, 1: fourThrusters, 0.879560: systems[4].change,
	} {
		newton := solve(t, model, bound(1.01*leastBound), method(Newton))
		s := newton.Settings()
		s.Method, s.Accelerate = Dykstra, Anderson
		dykstra, _ := newton.With(s)
		if dykstra.Finish() != Converged || dykstra.K() > 200 || newton.Status() != Converged || newton.K() > 50 {
			t.Errorf("at %g, Dykstra takes %d iterations and Newton %d", leastBound, dykstra.K(), newton.K())
		}
		near(t, "the ratio of their energies", dykstra.Control().Energy()/newton.Control().Energy(), 1, 1e-6)
	}
}

func TestAndersonKeepsARunConverging(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.02, 2)
		if text := rapid.SampledFrom([]string{"", "", relaxedDR, heavyBall, nesterov}).Draw(t, "formula"); text != "" {
			s = s.WithFormula(text).WithValue("rho", evenly(t, "ρ", 0.2, 2))
		}
		if rapid.Bool().Draw(t, "continuous") {
			s.Grid = Continuous
		}
		s.MaxIter = 1000
		if start(t, s).Finish() == Converged {
			s.MaxIter = 3000
			mixed(&s)
			r := start(t, s)
			r.Finish()
			wantStatus(t, r, Converged)
		}
	})
}

// Each of these converges as it is, and not under the textbook safeguard alone.
func TestAndersonRecoversFromMixesThatLeadAstray(t *testing.T) {
	fromAbove := func(s *Settings) { s.Start = AtUpper }
	for name, changes := range map[string][]change{
		"a flat residual":       {method(DouglasRachfordB), parameter(1), grid(200)},
		"a residual that sways": {typed(strings.Replace(heavyBall, "0.7", "0.97", 1)), grid(200), bound(2.5)},
		"too many pieces":       {method(AragonArtachoCampoy), parameter(0.97), grid(Continuous)},
	} {
		r := solve(t, append([]change{held, bound(2.43), fromAbove, maxIter(3000), mixed}, changes...)...)
		if r.Status() != Converged {
			t.Errorf("with %s the run is %v at k = %d", name, r.Status(), r.K())
		}
	}
}

func TestNewtonFindsTheSolutionFromAnyStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.001, 2)
		s.Method, s.Grid = Newton, Continuous
		r := start(t, s)
		r.Finish()
		wantStatus(t, r, Converged)
		control, _ := r.Errors()
		near(t, "σ_u", control, 0, 1e-6)
		near(t, "k", float64(r.K()), 0, 20)
	})
}

// At a = 2 the closest control switches at 0.701160, by an independent computation.
func TestNewtonEndsAnInfeasibleRunAtTheClosestControl(t *testing.T) {
	r := solve(t, method(Newton), bound(2), grid(Continuous))
	values := r.Control().Values(1001)[0]
	if r.Status() != Infeasible || r.K() > 50 || values[700] != -2 || values[702] != 2 {
		t.Errorf("it is %v at k = %d, with %v around the switch", r.Status(), r.K(), values[700:703])
	}
}

// The costs come from an interior-point solve on a finer grid.
func TestFormulasAndAccelerationOnTrajectories(t *testing.T) {
	weighed := func(s *Settings) { s.Q = rows{{1, 0}, {0, 1}} }
	oscillator := []change{systems[0].change, bound(0.3), grid(400), weighed}
	for _, own := range [][]change{{typed(relaxedDR), rho(1.5)}, {typed(heavyBall)}, {method(Dykstra), mixed}} {
		r := solve(t, append(own, oscillator...)...)
		wantTrusted(t, r)
		near(t, "cost", r.Control().Cost(), 1.080000, 1e-4)
	}
	if r := solve(t, append(oscillator, typed("y = P_B(u); u = u + P_A(2y - u) - y"))...); r.Verdict().Doubt != NotLeast {
		t.Errorf("a formula that never shrinks: %s", r.Verdict().Message)
	}
	refusal, ok := errors.AsType[*SettingError](base(append(oscillator, method(Newton))...).Validate())
	if !ok || !strings.Contains(refusal.Reason, "choose admm or direct") {
		t.Errorf("Newton with Q: %v", refusal)
	}
}

func TestFormulasAndAccelerationAllocateNothing(t *testing.T) {
	for _, changes := range [][]change{{typed(nesterov)}, {mixed}, {method(Dykstra), mixed}, {typed(heavyBall), mixed}} {
		for _, representation := range []change{grid(1e9), samples} {
			r := start(t, base(append(changes, representation, bound(2.42))...))
			for range 12 {
				r.Step()
			}
			if allocations := testing.AllocsPerRun(10, func() { r.Step() }); allocations != 0 || r.Done() {
				t.Errorf("%s: %g allocations a pass, done: %t", r.settings.Short(), allocations, r.Done())
			}
		}
	}
}
