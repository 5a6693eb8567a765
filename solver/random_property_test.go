package solver

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"
)

var problemCount = flag.Int("problems", 50, "the number of problems in each of the tests on random problems")

const randomSteps = 20

// tally counts what happened to the random problems. Run the tests with -v to see it.
type tally map[string]int

func (counts tally) log(t *testing.T) {
	t.Helper()
	for _, what := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%6d %s", counts[what], what)
	}
}

// Every fourth problem is tight. For a long run:
//
//	go test ./solver -run 'RandomFeasible|RandomInfeasible' -problems 20000 -timeout 0 -v
func TestRandomFeasibleProblems(t *testing.T) {
	counts := tally{}
	for seed := range *problemCount {
		p := drawProblem(seed, seed%4 == 3)
		if err := p.compareMethods(seed, counts); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	counts.log(t)
}

// In these problems the only input is a constant, and rounding error puts the target just out of its reach.
func TestRandomProblemsWithOnlyAConstantInput(t *testing.T) {
	for _, seed := range []int{194, 510, 2140, 4072} {
		p := newRandomProblem(seed)
		for _, m := range []Method{Direct, Newton} {
			if s := p.on(randomSteps, m); s.Validate() == nil {
				r := start(t, s)
				r.Finish()
				wantStatus(t, r, Converged)
			}
		}
	}
}

// In this problem, to move a bound by 10⁻⁷ lowers the least cost by more than 10⁻³ of itself.
func TestRandomProblemThatIsSensitiveToItsBounds(t *testing.T) {
	const seed = 7240
	if err := newRandomProblem(seed).compareMethods(seed, tally{}); err != nil {
		t.Error(err)
	}
}

// compareMethods checks that the problem is not called infeasible, and that the methods which converge agree.
// Unless the problem is tight, the direct method must be among them.
func (p *randomProblem) compareMethods(seed int, counts tally) error {
	direct, err := NewRun(p.on(randomSteps, Direct))
	if err != nil {
		return err
	}
	if direct.Finish() == Infeasible || direct.Status() != Converged && !p.tight {
		return errors.New(direct.Verdict().Message)
	}
	counts["direct "+direct.Status().String()]++
	if direct.instance.Undecided {
		counts["undecided"]++
	}
	runs := []*Run{direct}
	for _, s := range p.otherMethods(seed) {
		r, err := direct.With(s)
		if err != nil {
			return err
		}
		counts[fmt.Sprint(s.Method, " ", r.Finish())]++
		runs = append(runs, r)
	}
	runs = slices.DeleteFunc(runs, func(r *Run) bool { return r.Status() != Converged })
	for _, r := range runs {
		if cost, want := r.Control().Cost(), runs[0].Control().Cost(); !(math.Abs(cost-want) <= 1e-4*want+1e-12) {
			return fmt.Errorf("%s gives the cost %v, and %s gives %v", r.settings.Method, cost, runs[0].settings.Method, want)
		}
	}
	// A reference takes much longer than all of these runs, so only a few are checked.
	if seed%25 == 0 && !p.tight {
		counts["references"]++
		return checkReference(direct)
	}
	return nil
}

// otherMethods returns every method that is not a projection method, and one that is. The projection methods
// take turns, with and without acceleration. Those that need not find the least cost are left out.
func (p *randomProblem) otherMethods(seed int) []Settings {
	var others, projecting []Settings
	for _, m := range Methods() {
		s := p.on(randomSteps, m)
		s.MaxIter = 1000
		switch {
		case m == Direct || s.Validate() != nil || s.Caveat() != "":
		case s.Source() == "":
			others = append(others, s)
		default:
			accelerated := s
			accelerated.Accelerate = Anderson
			projecting = append(projecting, s, accelerated)
		}
	}
	return append(others, projecting[seed/4%len(projecting)])
}

// checkReference checks that the reference exists and is a solution.
func checkReference(r *Run) error {
	reference := r.Reference()
	if reference == nil || !reference.Feasible {
		return errors.New("there is no reference")
	}
	if miss := slices.Max(reference.Miss()); !(miss < 1e-5 && reference.Overshoot() < 1e-6) {
		return fmt.Errorf("the reference misses the target by %v and the bounds by %v", miss, reference.Overshoot())
	}
	return nil
}

func TestRandomInfeasibleProblems(t *testing.T) {
	counts := tally{}
	for seed := range *problemCount {
		r, err := NewRun(newInfeasibleProblem(seed).on(randomSteps, Direct))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if r.Status() != Infeasible {
			t.Errorf("seed %d is not called infeasible", seed)
		}
		counts[r.Status().String()]++
	}
	counts.log(t)
}
