package solver

import (
	"math"
	"strings"
	"testing"
)

const (
	barzilaiBorwein = `y = P_B(u); g = P_A(y) - y; d = h - g
t = if(k == 1, 1, dot(u - p, d)/dot(d, d))
p = u; h = g
u = u + min(max(t, 1), 1e4)*g`
	restartedFISTA = `s = (1 + sqrt(1 + 4*max(t, 1)^2))/2
v = u + (max(t, 1) - 1)/s*(u - p)
y = P_B(v); g = P_A(y) - y
p = u; u = v + g
t = if(dot(g, u - p) < 0, 1, s)`
	circumcentred = `x = P_A(u); y = P_B(x); w = P_A(y)
u = x + dot(x - y, x - y)/dot(x - w, x - w)*(w - x)
return y`
	textbookADMM = "x = P_A(rho/(1+rho)*(z - u)); z = P_B(x + u); u = u + x - z"
)

// The counts and energies come from an independent NumPy implementation.
func TestCountsOfFormulasWithInnerProducts(t *testing.T) {
	energies := map[float64]float64{3: 2.055556, 2.5: 2.403313, 2.42: 2.749275}
	for text, counts := range map[string]map[float64]int{
		barzilaiBorwein: {3: 10, 2.5: 20, 2.42: 34},
		restartedFISTA:  {3: 23, 2.5: 81, 2.42: 465},
		circumcentred:   {3: 21, 2.5: 295},
	} {
		for a, k := range counts {
			for _, representation := range []change{grid(2000), samples} {
				r := solve(t, typed(text), held, bound(a), representation)
				wantTrusted(t, r)
				near(t, "energy", r.Control().Energy(), energies[a], 1e-6)
				if r.K() != k {
					t.Errorf("%.30q takes %d iterations at a = %g, want %d", text, r.K(), a, k)
				}
			}
		}
	}
}

func TestInnerProductsInContinuousTimeAndOnTrajectories(t *testing.T) {
	for _, text := range []string{barzilaiBorwein, restartedFISTA} {
		r := solve(t, typed(text), grid(Continuous))
		wantTrusted(t, r)
		near(t, "energy", r.Control().Energy(), 2.4033121635, 1e-7)
		notes := strings.Join(r.Verdict().Notes, " ")
		if !math.IsNaN(r.Prediction().Rate) || !strings.Contains(notes, "no predicted rate") {
			t.Errorf("the rate is %g, and the notes are %q", r.Prediction().Rate, notes)
		}
	}
	for _, text := range []string{barzilaiBorwein, restartedFISTA, circumcentred} {
		r := solve(t, typed(text), costlyOscillator, grid(200))
		wantTrusted(t, r)
		near(t, "cost", r.Control().Cost(), 1.08, 1e-3)
	}
}

// Long steps fold the control again and again, until most of its pieces are one step long and very steep.
func TestPiecesOfOneStepStayAccurate(t *testing.T) {
	if r := solve(t, typed(circumcentred), held, bound(2.42), maxIter(20000)); r.K() != 13661 {
		t.Errorf("it takes %d iterations, and NumPy 13661", r.K())
	}
}

// On an infeasible problem the control comes to rest, so the square of its change is rounding error of either sign.
func TestANormIsNeverTheRootOfANegativeNumber(t *testing.T) {
	for _, norm := range []string{"norm(y - p)", "sqrt(dot(y - p, y - p))"} {
		formula := "y = P_B(u); s = " + norm + "; p = y; u = u + P_A(y) - y"
		for steps := 10; steps <= 20; steps++ {
			if r := solve(t, typed(formula), bound(2), grid(steps), maxIter(300)); r.K() < 300 {
				t.Errorf("with %s on %d steps, the run ended at k = %d", norm, steps, r.K())
			}
		}
	}
}

func TestNumbersThatAreNotFinite(t *testing.T) {
	for _, c := range []struct {
		changes []change
		status  Status
		says    string
	}{
		// 6t − 4 is within the bound 5, so the first projection is the solution.
		{[]change{typed(circumcentred), bound(5)}, Converged, "k = 1 with energy 2,"},
		{[]change{typed("x = P_A(u); g = P_B(x) - x; u = x + g/norm(g)"), bound(5)}, Converged, "k = 1 with energy 2,"},
		{[]change{typed("u = P_A(u)\nt = 1/norm(P_B(u) - u)"), bound(5)}, Diverged, "t has no value, since at line 2"},
		{[]change{typed("step = dot(u, u)/dot(u, u); u = P_A(P_B(u))")}, Diverged, `k = 1: step has no value`},
		{[]change{typed("t = sqrt(3 - k) > 0; u = P_A(P_B(u))")}, Diverged, `k = 4: t has no value`},
		{[]change{typed("t = 1/0; u = P_A(P_B(u))")}, Diverged, `"1/0" is not a finite number`},
		{[]change{typed("t = 2 + t^2; u = P_A(P_B(u))")}, Diverged, "t has no value"},
		{[]change{typed("u = P_A(P_B(u))/norm(u)")}, Diverged, "k = 1: at line 1, column 5"},
	} {
		r := solve(t, append(c.changes, held)...)
		if v := r.Verdict(); v.Status != c.status || !strings.Contains(v.Message, c.says) {
			t.Errorf("%q: %+v; want %v and %q", r.settings.Formula, v, c.status, c.says)
		}
	}
}

func TestABranchThatIsNotTakenCostsNoProjection(t *testing.T) {
	// Alternating projections, with one projection to an iteration.
	for _, representation := range []change{grid(2000), samples, all(costlyOscillator, grid(50))} {
		turns := solve(t, typed("u = if(mod(k, 2) == 1, P_B(u), P_A(u)); return u"), representation, maxIter(14))
		whole := solve(t, method(Alternating), representation, maxIter(7))
		near(t, "u apart", apart(turns.Governing().Values(50)[0], whole.Governing().Values(50)[0]), 0, 1e-12)
		if lines := turns.Lines(); turns.Projections() != 14 || !lines[0].Skipped || lines[1].Skipped {
			t.Errorf("%d projections, and the last lines are %+v", turns.Projections(), lines)
		}
	}
}

func TestAFormulasNumbersAllocateNothing(t *testing.T) {
	for _, text := range []string{nesterov, barzilaiBorwein, restartedFISTA} {
		r := start(t, base(typed(text), samples))
		r.Step()
		if allocations := testing.AllocsPerRun(3, func() { r.Step() }); allocations != 0 || r.Done() {
			t.Errorf("%.30q: %g allocations a pass, done: %t", text, allocations, r.Done())
		}
	}
}

// A number that holds lambda must spare a state that has no cost, as lambda itself does.
func TestAConstantNumberIsAsGoodAsAParameter(t *testing.T) {
	const text = "shrink = lambda; y = P_B(shrink*u); u = u + P_A(2y - u) - y"
	own, builtIn := solve(t, wall(0.2), grid(50), maxIter(20), typed(text)), solve(t, wall(0.2), grid(50), maxIter(20))
	near(t, "controls apart", apart(own.Control().Values(50)[0], builtIn.Control().Values(50)[0]), 0, 1e-12)
	near(t, "rate", start(t, base(typed(text))).Prediction().Rate, start(t, Base()).Prediction().Rate, 1e-12)

	err := base(wall(0.2), typed("y = P_B(mu*u); u = u + P_A(2y - u) - y")).WithValue("mu", 0.7).Validate()
	if err == nil || !strings.Contains(err.Error(), "takes only lambda as 1 for that state. If mu is") {
		t.Errorf("the error is %v", err)
	}
}

func TestAFormulaStopsOnAllThatItCarries(t *testing.T) {
	// ADMM's multiplier u stops long before its control does.
	for _, weight := range []float64{100, 1000} {
		r := solve(t, typed(textbookADMM), rho(weight), fourThrusters, grid(10))
		wantTrusted(t, r)
		near(t, "energy", r.Control().Energy(), 1.5997125, 1e-7)
	}
	// Where no bound is active, the first control is the solution, whose energy is 2.
	for _, scheme := range []Scheme{Euler, Hold} {
		r := solve(t, typed(textbookADMM), rho(100), bound(9), func(s *Settings) { s.Scheme = scheme })
		near(t, "iterations", float64(r.K()), 1, 0)
		near(t, "energy", r.Control().Energy(), 2, 0.01)
	}
	// Peaceman and Rachford's z cycles for ever, under a control that is right.
	r := solve(t, typed("u = P_B(lambda*z); z = z + 2(P_A(2u - z) - u)"), held)
	wantTrusted(t, r)
	near(t, "energy", r.Control().Energy(), 2.403313, 1e-6)
}
