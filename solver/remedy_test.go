package solver

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"boxcar/solver/internal/space"
	"boxcar/solver/text/number"
)

// withFlags reads a remedy's flags from their text, as a user's next command would.
func withFlags(t reporter, s Settings, flags []Flag) Settings {
	t.Helper()
	for _, f := range flags {
		each := func(count int) []float64 {
			values, err := number.PerInput(f.Value, count)
			if err != nil {
				t.Fatalf("%v: %v", f, err)
			}
			return values
		}
		switch f.Name {
		case "bound":
			s.Upper, s.Lower = each(len(s.Upper)), each(len(s.Upper))
			for i := range s.Lower {
				s.Lower[i] *= -1
			}
		case "lower":
			s.Lower = each(len(s.Lower))
		case "upper":
			s.Upper = each(len(s.Upper))
		case "state-lower":
			s.StateLower = each(len(s.A))
		case "state-upper":
			s.StateUpper = each(len(s.A))
		case "method":
			s.Method = Method(f.Value)
		case "accelerate":
			s.Accelerate = Acceleration(strings.TrimPrefix(f.Value, "none"))
		case "scheme":
			s.Scheme = Scheme(f.Value)
		case "grid":
			s.Grid = int(each(1)[0])
		case "max-iter":
			s.MaxIter = int(each(1)[0])
		case "tol":
			s.Tol = each(1)[0]
		default:
			s = s.WithValue(Parameter(f.Name), each(1)[0])
		}
	}
	return s
}

// follow finds the remedy of a run that needs one, and checks that a fresh run with its flags converges.
func follow(t reporter, s Settings) (Verdict, *Remedy) {
	t.Helper()
	r := start(t, s)
	if r.Status() != Infeasible {
		r.Finish()
	}
	v := r.Verdict()
	remedy := NewPool(1).Remedy(context.Background(), r, v, nil)
	if !v.NeedsRemedy() && remedy == nil {
		return v, nil
	}
	if remedy == nil || !v.NeedsRemedy() {
		t.Fatalf("the remedy for %q is %+v", v.Message, remedy)
	}
	next := start(t, withFlags(t, s, remedy.Flags))
	next.Finish()
	after := next.Verdict()
	doubted := after.Doubt == OffTarget || after.Doubt != NoDoubt && after.Doubt == v.Doubt
	if after.Status != Converged || doubted || next.K() != remedy.Iterations {
		t.Fatalf("%s With %v: %s", v.Message, remedy.Flags, after.Message)
	}
	return v, remedy
}

// oneSided is x' = u₁ + 2u₂ from 0 to 2, with u ≥ (1, 2), which overshoots to at least 5.
func oneSided(upper float64) change {
	return func(s *Settings) {
		system([][]float64{{0}}, [][]float64{{1, 2}}, []float64{0}, []float64{2}, 1, upper)(s)
		s.Lower = []float64{1, 2}
		s.Grid = 50
	}
}

type trouble struct {
	status Status
	doubt  Doubt
}

func TestEachTroubleHasARemedyThatWorks(t *testing.T) {
	check := func(want trouble, flags string, changes ...change) {
		t.Helper()
		v, remedy := follow(t, base(changes...))
		if (trouble{v.Status, v.Doubt}) != want || !strings.HasPrefix(fmt.Sprint(remedy.Flags), "[{"+flags) {
			t.Errorf("%s The remedy is %v, want %s", v.Message, remedy.Flags, flags)
		}
	}
	infeasible, slow := trouble{status: Infeasible}, trouble{status: IterationLimit}
	// The least bound is 1 + √2 = 2.4142, and a hundredth more is 2.4384.
	check(infeasible, "bound 2.44}]", bound(2))
	check(infeasible, "bound 2.44}]", bound(0), grid(Continuous))
	check(infeasible, "bound 2.44} {max-iter", bound(2), maxIter(5))
	check(infeasible, "grid 2000}]", grid(20), bound(2.45))
	// Both lower bounds must fall by 1, and the upper ones are not in the way.
	check(infeasible, "lower -0.03,0.97}]", oneSided(math.Inf(1)))
	check(infeasible, "lower -0.04,0.97}]", oneSided(1e9))

	// To stop within 0.05 takes a bound of 10, and none helps if the car starts beyond the wall.
	wall := func(at float64) change {
		return func(s *Settings) { s.StateUpper = []float64{at, math.Inf(1)} }
	}
	check(infeasible, "bound 10.", wall(0.05), bound(7), held, grid(50), method(Direct))
	check(infeasible, "state-upper 0.", wall(-1), bound(7), held, grid(50), method(Direct))
	check(infeasible, "bound 3.1} {state-upper 0.", wall(-1), bound(1), held, grid(50), method(Direct))

	check(slow, "max-iter 100}]", maxIter(90)) // the paper's count is 91
	check(slow, "accelerate anderson}]", bound(2.417))
	check(slow, "method newton}]", bound(2.4151))
	check(slow, "lambda 0.7466}]", parameter(1e-4))
	check(trouble{Converged, NotLeast}, "lambda 0.7466}]", parameter(0.999999), tol(1e-4))
	check(trouble{Converged, OffTarget}, "tol 1e-8}]", method(Dykstra), tol(0.1))
	check(trouble{Converged, OffTarget}, "scheme zoh}]", grid(4), bound(5))
	check(trouble{status: PieceLimit}, "beta", method(AragonArtachoCampoy), parameter(0.999), grid(Continuous))
}

func TestARemedyKeepsToWhatIsAllowed(t *testing.T) {
	r := solve(t, maxIter(90))
	remedy := NewPool(1).Remedy(t.Context(), r, r.Verdict(), func(s Settings) bool { return s.MaxIter <= 90 })
	if remedy == nil || remedy.Settings.MaxIter != 90 || remedy.Iterations > 90 {
		t.Errorf("within 90 iterations: %+v", remedy)
	}
	if remedy := NewPool(1).Remedy(t.Context(), r, r.Verdict(), func(Settings) bool { return false }); remedy != nil {
		t.Errorf("with nothing allowed: %+v", remedy)
	}
}

func TestTheSearchForARemedyCanBeCancelled(t *testing.T) {
	r := start(t, base(bound(2)))
	ctx, cancel := context.WithCancel(t.Context())
	asked := 0
	remedy := NewPool(1).Remedy(ctx, r, r.Verdict(), func(Settings) bool {
		asked++
		cancel()
		return true
	})
	if remedy != nil || asked != 1 {
		t.Errorf("%+v, after %d candidates", remedy, asked)
	}
}

// steerable returns a chain of integrators with random feedback, which its last state's inputs can steer.
func steerable(random *rand.Rand) change {
	n, m := 1+random.IntN(3), 1+random.IntN(2)
	a, b := space.Table(n, n), space.Table(n, m)
	from := make([]float64, n)
	for i := range n {
		if i > 0 {
			a[i-1][i] = 1
		}
		a[n-1][i] = random.NormFloat64()
		from[i] = random.NormFloat64()
	}
	b[n-1] = []float64{1, 0.5}[:m]
	return system(a, b, from, make([]float64, n), 2, 1)
}

var problems = flag.Int("remedies", 40, "the number of random problems whose remedies are followed")

func TestRemediesOfRandomProblemsConverge(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	methods := []Method{DouglasRachford, Dykstra, AragonArtachoCampoy, DouglasRachfordB, Direct}
	seen := map[string]int{}
	for i := range *problems {
		s := base(steerable(random), grid(30), maxIter(200), method(methods[i%5]))
		if i%3 == 0 {
			s = s.WithAutomatic(s.Method.Parameter())
		}
		least, share := start(t, s).Feasibility().GridLeastBound, random.Float64()
		kind := []string{"tight", "slow", "uneven", "one-sided"}[i%4]
		if i%7 == 6 {
			kind = "walled"
		}
		switch kind {
		case "tight":
			bound(share * least)(&s)
		case "slow":
			bound((1 + share/1000) * least)(&s)
		case "walled": // the last state may hardly leave its start
			bound(2 * share * least)(&s)
			last := len(s.A) - 1
			s.Method = DouglasRachford
			s.StateLower = slices.Repeat([]float64{math.Inf(-1)}, len(s.A))
			s.StateLower[last] = s.From[last] - share/10
		case "uneven":
			between(-share*least, least/2)(&s)
			s.Upper[0] = 0.9 * least
		default:
			between(share*least, math.Inf(1))(&s)
		}
		t.Run(fmt.Sprint(i, kind), func(t *testing.T) {
			v, _ := follow(t, s)
			seen[fmt.Sprint(kind, " ", v.Status)]++
		})
	}
	for _, kind := range []string{
		"tight infeasible", "slow limit", "uneven infeasible", "one-sided infeasible", "walled infeasible",
	} {
		if seen[kind] < 3 {
			t.Errorf("only %d problems were %s: %v", seen[kind], kind, seen)
		}
	}
}
