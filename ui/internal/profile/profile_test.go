package profile

import (
	"context"
	"errors"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/solver/problemfile"
)

const douglasRachford = "y = P_B(lambda*u); u = u + P_A(2*y - u) - y"

func method(m solver.Method) solver.Settings {
	s := solver.Base()
	s.Method = m
	return s
}

func named(t *testing.T, name string) *Problem {
	t.Helper()
	i := slices.IndexFunc(Standard(), func(p *Problem) bool { return p.Name == name })
	if i < 0 {
		t.Fatalf("the set has no %q", name)
	}
	return Standard()[i]
}

func judge(t testing.TB, s solver.Settings, problems ...*Problem) Results {
	t.Helper()
	var results Results
	for _, p := range problems {
		result, err := p.Judge(t.Context(), solver.NewPool(1), s)
		if err != nil {
			t.Fatal(err)
		}
		results = append(results, result)
	}
	return results
}

// The figures are from an independent computation in NumPy, on all of the set but the regulator.
func TestWorkOnTheStandardSet(t *testing.T) {
	var all []Results
	for _, want := range []struct {
		method solver.Method
		solved int
		mean   float64
		work   []int
	}{
		{solver.Dykstra, 36, 533.7013153, []int{
			5900, 890, 204, 66, 922, 40, 958, 40, 3816, 122, 782, 18, 4928, 494, 1068, 96, 5992, 196, 1316,
			92, 20000, 702, 4506, 132, 20000, 206, 1886, 88, 6646, 242, 1478, 42, 1440, 66, 1092, 1008, 182, 172,
		}},
		{solver.DouglasRachford, 38, 274.3127776, []int{
			1934, 180, 130, 88, 202, 54, 218, 78, 1230, 104, 174, 54, 1606, 162, 278, 94, 1966, 128, 362,
			98, 14488, 170, 1464, 106, 10860, 120, 568, 88, 2188, 128, 424, 72, 434, 72, 296, 276, 126, 122,
		}},
		{solver.AragonArtachoCampoy, 38, 173.1730432, []int{
			838, 100, 88, 80, 122, 68, 128, 68, 570, 84, 112, 68, 726, 90, 126, 84, 830, 88, 190,
			84, 6828, 96, 664, 82, 5100, 88, 262, 80, 982, 88, 226, 78, 180, 80, 98, 116, 128, 86,
		}},
	} {
		results := judge(t, method(want.method), Standard()[:len(want.work)]...)
		all = append(all, results)
		for i, result := range results {
			if result.Projections != want.work[i] {
				t.Errorf("%s on %s: %d, want %d", want.method, result.Problem.Name, result.Projections, want.work[i])
			}
		}
		solved, mean := results.Count(Solved), results.GeometricMean()
		if solved != want.solved || math.Abs(mean-want.mean) > 1e-6 || results.Fault() != "" {
			t.Errorf("%s: %d solved, mean %v, fault %q", want.method, solved, mean, results.Fault())
		}
		if worst := results.Worst().Problem.Name; worst != "pendulum at a = 0.9965" {
			t.Errorf("%s does worst on %s", want.method, worst)
		}
	}
	var wins []int
	for _, ratios := range Ratios(all) {
		wins = append(wins, len(slices.DeleteFunc(ratios, func(ratio float64) bool { return ratio > 1 })))
	}
	if !slices.Equal(wins, []int{6, 1, 31}) {
		t.Errorf("wins %v", wins)
	}
}

func TestEveryProblemOfTheSetTouchesItsBound(t *testing.T) {
	if len(Standard()) != 40 {
		t.Errorf("the set has %d problems", len(Standard()))
	}
	for _, p := range Standard() {
		if bound := p.System.Problem.Upper[0]; math.Abs(p.size-bound) > 1e-8*bound {
			t.Errorf("%s: the solution reaches %v", p.Name, p.size)
		}
	}
}

// The regulator's solution is the direct method's, with which a projection method has nothing in common.
func TestDouglasRachfordAgreesWithTheRegulatorsSolution(t *testing.T) {
	for _, r := range judge(t, solver.Base(), named(t, "regulator at a = 0.4"), named(t, "regulator at a = 0.8")) {
		if r.Outcome != Solved || r.Error > Accuracy/100 {
			t.Errorf("%s: %s, with an error of %g", r.Problem.Name, r.Outcome, r.Error)
		}
	}
}

func TestOnlyStayingAtTheSolutionCounts(t *testing.T) {
	loose := solver.Base()
	loose.Tol = 0.1
	loose.MaxIter = 2
	formula := solver.Base().WithFormula
	for name, c := range map[string]struct {
		method  solver.Settings
		problem string
		outcome Outcome
		work    int
	}{
		"a loose tolerance": {loose, "car at a = 3", Solved, 88},
		// The factor is 1 at k = 50, and within 1e-6 of it again from k = 75.
		"passing through": {
			formula(douglasRachford + "; z = y + (k-50)*0.5^(k-50)*y; return z"), "car at a = 3", Solved, 150,
		},
		"stuck outside A": {formula("u = P_B(0*P_A(u))"), "car at a = 3", Wrong, MostProjections},
		"nearly right":    {formula(douglasRachford + "; z = 1.00001*y; return z"), "car at a = 3", Wrong, MostProjections},
		"only feasible":   {method(solver.Alternating), "thrusters at a = 1.01", Wrong, MostProjections},
		"too slow":        {formula("y = P_B(u); u = u + 1e-4*(P_A(y) - y)"), "car at a = 3", Limit, MostProjections},
		"growing":         {formula("u = 3*u + P_A(P_B(u))"), "car at a = 3", Diverged, MostProjections},
		"no projections":  {method(solver.Direct), "car at a = 3", Refused, MostProjections},
		"not its problem": {method(solver.Newton), "regulator at a = 0.8", Refused, MostProjections},
	} {
		results := judge(t, c.method, named(t, c.problem))
		if r := results[0]; r.Outcome != c.outcome || r.Projections != c.work {
			t.Errorf("%s: %s after %d, want %s after %d", name, r.Outcome, r.Projections, c.outcome, c.work)
		}
		if fault := results.Fault(); strings.Contains(fault, c.problem) == (c.outcome == Solved) {
			t.Errorf("%s: the fault is %q", name, fault)
		}
	}
}

// Haugazeau proved that his method converges. Here it makes one step of zero, very near both sets, and then goes on.
func TestAPauseIsNotAWrongControl(t *testing.T) {
	source, err := os.ReadFile("../examples/methods/5-haugazeau.txt")
	if err != nil {
		t.Fatal(err)
	}
	r := judge(t, solver.Base().WithFormula(string(source)), named(t, "oscillator to (0,0.5) at a = 0.3494"))[0]
	if r.Outcome != Solved && r.Outcome != Limit {
		t.Errorf("%s: %s", r.Outcome, r.Verdict)
	}
}

func TestProblemsThatCannotBeJudgedSayWhy(t *testing.T) {
	for want, change := range map[string]func(*solver.Problem){
		"nonconvex":  func(p *solver.Problem) { p.Levels = []float64{-3, 0, 3} },
		"infeasible": func(p *solver.Problem) { p.Lower, p.Upper = []float64{-1}, []float64{1} },
		"is zero":    func(p *solver.Problem) { p.From = []float64{0, 0} },
	} {
		system := *problemfile.BuiltIn("car")
		change(&system.Problem)
		if _, err := NewProblem(t.Context(), "car", &system, SetGrid); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestJudgingIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Standard()[0].Judge(ctx, solver.NewPool(1), solver.Base()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkProfile sets up the standard set and judges the three usual methods on it, as boxcar profile does.
// Its other cases judge one formula that uses up the limit: by never arriving, and by never resting.
func BenchmarkProfile(b *testing.B) {
	b.Run("default", func(b *testing.B) {
		methods := []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy}
		pool := solver.NewPool(runtime.GOMAXPROCS(0))
		for b.Loop() {
			problems := solveFamilies()
			err := pool.Each(b.Context(), len(methods)*len(problems), func(ctx context.Context, i int) error {
				_, err := problems[i/len(methods)].Judge(ctx, pool, method(methods[i%len(methods)]))
				return err
			})
			if err != nil {
				b.Fatal(err)
			}
		}
	})
	for name, formula := range map[string]string{
		"slow":     "y = P_B(u); u = u + 1e-4*(P_A(y) - y)",
		"restless": "y = P_B(lambda*u); u = u + 2*(P_A(2*y - u) - y)",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				judge(b, solver.Base().WithFormula(formula), Standard()...)
			}
		})
	}
}
