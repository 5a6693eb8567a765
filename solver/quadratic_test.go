package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func hurried(s *Settings) { s.Accelerate = Anderson }

func TestKnownCosts(t *testing.T) {
	for _, known := range knownCosts() {
		t.Run(known.name, func(t *testing.T) {
			first := start(t, base(known.problem, method(Direct)))
			runs := []change{method(Direct), all(hurried, tol(1e-6))}
			if !first.settings.BoundsStates() {
				runs = append(runs, method(DouglasRachford), method(Dykstra), method(AragonArtachoCampoy))
			}
			for _, run := range runs {
				r, err := first.With(base(known.problem, run))
				if err != nil {
					t.Fatal(err)
				}
				r.Finish()
				wantStatus(t, r, Converged)
				near(t, r.settings.Short()+"'s cost", r.Control().Cost(), known.cost, 1e-5*known.cost)
			}
		})
	}
}

// Bryson and Denham's solution brakes along u = −(2/3ℓ)(1 − t/3ℓ), rests at the wall, and mirrors that.
func TestTheWallsReference(t *testing.T) {
	r := solve(t, wall(1.0/9), method(Direct), grid(500))
	reference := r.Reference()
	near(t, "the cost", reference.Cost(), 4, 1e-6)
	trace := reference.Trace(13)
	adjoints := reference.Adjoints(13)
	for j, time := range trace.Times {
		early := max(0, 1-3*min(time, 1-time))
		near(t, "u", trace.Control[0][j], -6*early, 2e-3)
		near(t, "the position", trace.States[0][j], (1-early*early*early)/9, 1e-6)
		near(t, "the velocity's adjoint", adjoints[1][j], 6*early, 2e-3)
	}
	near(t, "the position's first adjoint", adjoints[0][0], 18, 1e-3)
	control, state := r.Errors()
	near(t, "σ_u", control, 0, 1e-2)
	near(t, "σ_x", state, 0, 1e-4)
}

// With u = −sinh(1 − t)/cosh 1, the energy is (sinh 2/4 − 1/2)/(2cosh² 1).
func TestEnergyIsNotCost(t *testing.T) {
	r := solve(t, scalarRegulator, method(Direct))
	near(t, "the energy", r.Control().Energy(), (math.Sinh(2)/4-0.5)/(2*math.Pow(math.Cosh(1), 2)), 1e-7)
	near(t, "the first adjoint", r.Adjoints(2)[0][0], math.Tanh(1), 1e-3)
	if message := r.Verdict().Message; !strings.Contains(message, "cost 0.380797") {
		t.Errorf("the verdict is %q", message)
	}
}

// The bound is met until the speed limit is, at t = 1/6 each way for a bound of 7.2.
func TestJunctionsWithAStateBound(t *testing.T) {
	junctions := start(t, base(speedLimit, bound(7.201), grid(600))).Reference().Junctions
	if len(junctions) != 2 {
		t.Fatalf("the junctions are %v", junctions)
	}
	near(t, "the first junction", junctions[0], 1.0/6, 0.01)
	near(t, "the second", junctions[1], 5.0/6, 0.01)
}

func randomWeight(t *rapid.T, size int, ridge float64) matrixRows {
	root := rapid.SliceOfN(rapid.IntRange(-2, 2), size, size).Draw(t, "root")
	weight := make(matrixRows, size)
	for i := range weight {
		for j := range size {
			weight[i] = append(weight[i], float64(root[i]*root[j])/2)
		}
		weight[i][i] += ridge
	}
	return weight
}

// The methods share only the dynamics with the direct method: they see the weights through the
// norm's channels, and the bounds through clipping.
func TestMethodsAgreeOnFullWeights(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := base(grid(12), tol(1e-7), maxIter(100_000), system(
			matrixRows{{0, 1, 0}, {-1, 0, 1}, {0, 0, 0.3}}, matrixRows{{1, 0}, {0, 1}, {0.5, 1}},
			[]float64{1, 0, 0}, []float64{0, 0, 0}, 4, 0.9))
		s.Q = randomWeight(t, 3, 1)
		s.R = randomWeight(t, 2, 0.5)
		s.Qf = randomWeight(t, 3, 0)
		s.Drift = []float64{0, 0.1, 0}
		s.Free = []bool{rapid.Bool().Draw(t, "free"), true, rapid.Bool().Draw(t, "free")}
		stateBetween(1, -0.25, math.Inf(1))(&s)
		s.Method = Direct
		direct := start(t, s)
		direct.Finish()
		wantStatus(t, direct, Converged)

		s.Method = rapid.SampledFrom([]Method{Dykstra, DouglasRachford, AragonArtachoCampoy}).Draw(t, "method")
		r, err := direct.With(s)
		if err != nil {
			t.Fatalf("%v", err)
		}
		r.Finish()
		wantStatus(t, r, Converged)
		near(t, "the cost", r.Control().Cost(), direct.Control().Cost(), 1e-4)
		near(t, "the overshoot", slices.Max(r.Control().StateOvershoot()), 0, 1e-5)
	})
}

// The cost is the algebraic Riccati equation's, as in the package riccati. Played open-loop, the
// control's last errors would grow 1e17-fold.
func TestAnUnstableRegulatorIsShownStably(t *testing.T) {
	r := solve(t, scalarRegulator, bound(3), grid(4000), func(s *Settings) {
		s.A = matrixRows{{1}}
		s.Horizon = 40
	})
	near(t, "the cost", r.Control().Cost(), (1+math.Sqrt2)/2, 1e-4)
	near(t, "the last state", r.Control().Trace(2).States[0][1], 0, 1e-6)
}

func typedAs(formula string) change {
	return func(s *Settings) { s.Method, s.Formula = Formula, formula }
}

// Without the wall the control is −2, and the car turns at 0.25.
func TestVerdictsWithAStateBound(t *testing.T) {
	faintCost := func(s *Settings) { s.Q = matrixRows{{1e-3, 0}, {0, 0}} }
	for _, c := range []struct {
		problem change
		doubt   Doubt
		says    string
	}{
		{all(hurried, tol(1e-6)), NoDoubt, "against the reference's 2.24."},
		{typedAs("y = P_B(lambda*u); u = u + 1.5*(P_A(2*y - u) - y)"), NoDoubt, "energy 2.24"},
		{method(Alternating), NotLeast, "the least is 2.24"},
		{all(method(DouglasRachfordB), tol(0.1)), NotLeast, "the tolerance is loose"},
		{all(faintCost, method(Dykstra), tol(0.01)), OffTarget, "takes state 1 past its bounds by 0.05"},
	} {
		verdict := solve(t, wall(0.2), grid(50), c.problem).Verdict()
		if verdict.Status != Converged || verdict.Doubt != c.doubt || !strings.Contains(verdict.Message, c.says) {
			t.Errorf("got %+v, want the doubt %q and %q", verdict, c.doubt, c.says)
		}
	}
}

func TestWhatTheoryRulesOutIsRefused(t *testing.T) {
	levels := func(s *Settings) { s.Levels = []float64{-1, 0, 1} }
	tied := func(s *Settings) { s.Q = matrixRows{{1, 1}, {1, 1}} }
	for i, c := range []struct {
		setting, names string
		problem        change
	}{
		{"method", "use admm, dr or direct", all(wall(0.2), method(Dykstra))},
		{"method", "use admm, dr or direct", all(wall(0.2), method(AragonArtachoCampoyB))},
		{"method", "use admm, dr or direct", all(wall(0.2), tied, method(AragonArtachoCampoy))},
		{"method", "direct", all(regulator, method(Newton))},
		{"formula", "Shrink by lambda", all(wall(0.2), typedAs("u = P_A(P_B(0.7*u))"))},
		{"levels", "give lower and upper", all(regulator, levels)},
		{"grid", "2 to 200000", all(regulator, grid(Continuous))},
		{"grid", "at most 200000", all(regulator, grid(200_001))},
	} {
		got, ok := errors.AsType[*SettingError](base(c.problem).Validate())
		if !ok || got.Setting != c.setting || !strings.Contains(got.Reason, c.names) {
			t.Errorf("case %d: got %v, want an error of %s that says %q", i, got, c.setting, c.names)
		}
	}
}

func TestAPassOnTrajectoriesAllocatesNothing(t *testing.T) {
	for _, c := range []change{
		all(gentleCrane, hurried), all(gentleCrane, method(Direct)), all(regulator, method(Dykstra)),
	} {
		r := start(t, base(c, grid(100), tol(1e-15)))
		r.Step()
		if allocations := testing.AllocsPerRun(5, func() { r.Step() }); allocations != 0 || r.Done() {
			t.Errorf("%s: %g allocations a pass, done: %t", r.settings.Method, allocations, r.Done())
		}
	}
}

// BenchmarkTrajectories goes from the settings to the last pass. The smaller grid is the baseline.
func BenchmarkTrajectories(b *testing.B) {
	for _, c := range []struct {
		name    string
		problem change
	}{
		{"regulator/dr", regulator},
		{"regulator/direct", all(regulator, method(Direct))},
		{"wall/anderson", all(wall(1.0/9), hurried, tol(1e-6))},
		{"wall/direct", all(wall(1.0/9), method(Direct))},
		{"crane/direct", all(gentleCrane, method(Direct))},
	} {
		for _, n := range []int{2000, 20_000} {
			b.Run(fmt.Sprintf("%s/N=%d", c.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					r := solve(b, c.problem, grid(n))
					wantStatus(b, r, Converged)
					b.ReportMetric(float64(r.K()), "passes")
				}
			})
		}
	}
}
