package solver

import (
	"errors"
	"math"
	"testing"

	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

func TestInfeasibleNeverConverges(t *testing.T) {
	for _, m := range Methods() {
		r := start(t, base(method(m), bound(1), grid(200), maxIter(2000)))
		wantStatus(t, r, Infeasible)
		// Dykstra stands still from k = 1500 or so, which the paper's rule takes for convergence.
		wantLimit := r.Settings().Source() != ""
		if r.Finish() != Infeasible || r.K() < 5 || r.status == Converged || wantLimit && r.K() != 2000 {
			t.Errorf("%s ends %v (%v) at k = %d", m, r.Status(), r.status, r.K())
		}
	}
	// A hair below the grid's least bound, 2.5, the projections agree well within a loose tolerance.
	r := solve(t, method(Dykstra), grid(20), bound(2.4999), tol(1e-3), maxIter(500))
	if r.status != IterationLimit {
		t.Errorf("a run that is only just infeasible ends %v at k = %d", r.status, r.K())
	}
}

func TestAStallIsNotConvergence(t *testing.T) {
	r := solve(t, method(Dykstra), between(1, 3), ends(0, 0, 0.6, 1.2))
	wantStatus(t, r, Converged)
	near(t, "k", float64(r.K()), 9, 0)
	near(t, "u", controlAt(r.Control(), 5), 1.2, 1e-3)
}

func TestScaledDataGivesTheScaledControl(t *testing.T) {
	for _, m := range Methods() {
		want := solve(t, method(m)).Control()
		for _, scale := range []float64{1e-9, 1e9} {
			r := solve(t, method(m), ends(0, scale, 0, 0), bound(2.5*scale))
			wantStatus(t, r, Converged)
			for tenth := range 11 {
				near(t, string(m)+"'s control", controlAt(r.Control(), tenth)/scale, controlAt(want, tenth), 2e-6)
			}
		}
	}
}

func TestNaNThatArisesIsDivergence(t *testing.T) {
	r := start(t, base(samples))
	r.Step()
	r.space.(*sampled.Space).Values(space.Next)[7] = math.NaN()
	r.Step()
	wantStatus(t, r, Diverged)

	r = start(t, base())
	r.Step()
	r.space.Combine(space.Next, []space.Term{space.Times(math.NaN(), space.U)})
	r.Step()
	wantStatus(t, r, Diverged)
}

func TestFeasibleButNotOfLeastEnergy(t *testing.T) {
	zigzag := func(s *Settings) { s.Start = Zigzag }
	for _, changes := range [][]change{{parameter(1)}, {method(Dykstra), zigzag, bound(3)}} {
		r := solve(t, append(changes, held)...)
		wantStatus(t, r, Converged)
		near(t, "miss", r.Control().Miss()[1], 0, 1e-6)
		if excess := r.Control().Energy() - r.Reference().Energy(); excess < 1e-3 {
			t.Errorf("%s exceeds the least energy by only %g", r.settings.Method, excess)
		}
	}
}

// The energy is that of the car's exact solution, clip(25/√3·(t − 0.7)).
func TestEveryStartLeadsToTheSolution(t *testing.T) {
	for _, from := range Starts() {
		for _, m := range []Method{DouglasRachford, AragonArtachoCampoy, Direct} {
			r := solve(t, method(m), held, func(s *Settings) { s.Start = from })
			near(t, string(m)+" from "+string(from), r.Control().Energy(), 2.4033121635, 2e-6)
		}
	}
}

func TestDegenerateProblems(t *testing.T) {
	for _, m := range Methods() {
		for want, changes := range map[float64][]change{
			0:   {ends(0, 0, 0, 0)},
			0.5: {ends(0, 0, 0.5, 1), between(1, 1)},
		} {
			r := solve(t, append(changes, method(m), held, grid(50))...)
			wantStatus(t, r, Converged)
			near(t, string(m)+"'s energy", r.Control().Energy(), want, 1e-6)
		}
	}
}

func TestLimits(t *testing.T) {
	wantStatus(t, solve(t, maxIter(90)), IterationLimit)
	wantStatus(t, solve(t, maxIter(91)), Converged)
	wantStatus(t, solve(t, method(AragonArtachoCampoy), parameter(0.999), grid(Continuous)), PieceLimit)
	wantStatus(t, solve(t, method(AragonArtachoCampoy), parameter(0.99), grid(Continuous)), Converged)
}

func TestBadSettingsAreNamed(t *testing.T) {
	oscillator := systems[0].change
	for i, c := range []struct {
		setting string
		changes []change
	}{
		{"lambda", []change{parameter(0)}}, {"lambda", []change{parameter(math.NaN())}},
		{"alpha", []change{func(s *Settings) { s.Alpha = 1.5 }}}, {"beta", []change{func(s *Settings) { s.Beta = 1 }}},
		{"method", []change{method("simplex")}}, {"start", []change{func(s *Settings) { s.Start = "" }}},
		{"lower", []change{between(2, 1)}}, {"upper", []change{between(0, math.NaN())}},
		{"from", []change{ends(math.NaN(), 0, 0, 0)}}, {"to", []change{func(s *Settings) { s.To = nil }}},
		{"grid", []change{grid(1)}}, {"grid", []change{grid(1e9 + 1)}}, {"grid", []change{method(Direct), grid(1e6 + 1)}},
		{"grid", []change{method(Direct), grid(Continuous)}}, {"grid", []change{oscillator, grid(Continuous)}},
		{"tol", []change{tol(0)}}, {"max-iter", []change{maxIter(0)}},
		{"scheme", []change{oscillator, func(s *Settings) { s.Scheme = Euler }}},
		{"levels", []change{func(s *Settings) { s.Levels = []float64{1, 1} }}},
		{"A", []change{func(s *Settings) { s.Problem = Problem{} }}},
		{"A", []change{func(s *Settings) { s.A = [][]float64{{0, 1}, {0}} }}},
		{"B", []change{oscillator, func(s *Settings) { s.B = [][]float64{{0}, {0}} }}},
		{"horizon", []change{systems[3].change, func(s *Settings) { s.Horizon = 1000 }}},
		{"grid", []change{systems[2].change, grid(2)}},
	} {
		_, err := NewRun(base(c.changes...))
		if named, ok := errors.AsType[*SettingError](err); !ok || named.Setting != c.setting {
			t.Errorf("case %d: error %v, want one that names %s", i, err, c.setting)
		}
	}
}
