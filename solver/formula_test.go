package solver

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const (
	relaxedDR = "y = P_B(lambda*u); u = u + rho*(P_A(2*y - u) - y)"
	heavyBall = "v = u + 0.7*(u - p); p = u; y = P_B(v); u = v + P_A(y) - y"
	nesterov  = "v = u + (k-1)/(k+2)*(u - p); p = u; y = P_B(v); u = v + P_A(y) - y"
)

func typed(text string) change { return func(s *Settings) { *s = s.WithFormula(text) } }
func rho(v float64) change     { return func(s *Settings) { *s = s.WithValue("rho", v) } }

// The counts come from an independent NumPy implementation.
func TestCountsOfFormulas(t *testing.T) {
	for _, c := range []struct {
		text string
		rho  float64
		k    int
	}{
		{relaxedDR, 1, 91}, {relaxedDR, 1.5, 95}, {relaxedDR, 1.8, 89}, {heavyBall, 0, 159}, {nesterov, 0, 618},
		{"ũ ← PB(λu)\nu ← u + ρ(PA(2ũ − u) − ũ)", 1.5, 95},
	} {
		for _, representation := range []change{grid(2000), samples} {
			r := solve(t, typed(c.text), rho(c.rho), representation)
			wantTrusted(t, r)
			if r.K() != c.k || r.Projections() != 2*c.k {
				t.Errorf("%q at ρ = %g: k = %d after %d projections, want %d", c.text, c.rho, r.K(), r.Projections(), c.k)
			}
		}
	}
}

// asShown returns the lines that the Steps view would show, as a formula.
func asShown(t reporter, s Settings) string {
	r := start(t, s)
	r.Step()
	var lines []string
	for _, move := range r.Moves() {
		lines = append(lines, move.Formula)
	}
	if s.Method == DykstraB {
		lines = append(lines, "return û")
	}
	return strings.Join(lines, "\n")
}

func TestATypedMethodMatchesTheBuiltInAtEveryIterate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.9, 2)
		s.MaxIter, s.Sampled = 30, rapid.Bool().Draw(t, "sampled")
		texts := []string{s.Source(), asShown(t, s)}
		if s.Method == DouglasRachford {
			texts = append(texts, relaxedDR)
		}
		builtIn := start(t, s)
		own := start(t, s.WithFormula(rapid.SampledFrom(texts).Draw(t, "text")).WithValue("rho", 1))
		for builtIn.Step() && own.Step() {
			near(t, "controls apart", apart(builtIn.Control().Values(50)[0], own.Control().Values(50)[0]), 0, 0)
			near(t, "step", own.LastStep(), builtIn.LastStep(), 0)
		}
	})
}

func TestVerdictsOnFormulas(t *testing.T) {
	for _, c := range []struct {
		changes []change
		status  Status
		doubt   Doubt
		says    string
	}{
		// 6t − 4 is the nearest control to zero that arrives, and a car that coasts ends 1 away.
		{[]change{typed("u = P_A(u)"), held}, IterationLimit, NoDoubt, "settled outside B, 1.5 beyond the bounds"},
		{[]change{typed("u = P_B(u)")}, IterationLimit, NoDoubt, "settled outside A, 1 from the target"},
		{[]change{typed("u = P_A(P_B(u))/2")}, IterationLimit, NoDoubt, "settled outside A"},
		{[]change{typed("y = P_B(u); u = P_A(y); z = 2u; return z")}, IterationLimit, NoDoubt, "settled outside B"},
		{[]change{typed("u = P_A(0)"), bound(5), held}, Converged, NoDoubt, "with energy 2, against the exact 2."},
		{[]change{typed("y = P_B(u); u = u + P_A(2y - u) - y")}, Converged, NotLeast, "the least is 2.40693 on this grid"},
		{[]change{typed("u = P_A(P_B(u))"), fourThrusters}, Converged, NotLeast, "1.61085, but the least is 1.59971"},
		{[]change{method(Alternating), fourThrusters}, Converged, NotLeast, "1.61085, but the least is 1.59971"},
		{[]change{typed(relaxedDR), rho(2)}, IterationLimit, NoDoubt, "is right, with energy 2.40693, but u cycles"},
		{[]change{typed("y = P_B(x); x = P_A(y); u = u + y")}, IterationLimit, NoDoubt, "but u drifts"},
		{[]change{typed("u = 3P_A(P_B(u)) - 3u")}, Diverged, NoDoubt, "grew without bound"},
		{[]change{typed("x = 9x + P_A(u); u = P_B(u)")}, Diverged, NoDoubt, "grew without bound"},
		{[]change{typed("u = P_A(P_B(u))/(k - 3)")}, Diverged, NoDoubt, "k = 3: at line 1, column 5"},
	} {
		r := solve(t, append(c.changes, maxIter(1500))...)
		if v := r.Verdict(); v.Status != c.status || v.Doubt != c.doubt || !strings.Contains(v.Message, c.says) {
			t.Errorf("%q: %+v; want %v, %q and %q", r.settings.Formula, v, c.status, c.doubt, c.says)
		}
	}
}

// Coarse grids and loose tolerances must not pass for a wrong limit.
func TestASoundFormulaIsNotAccused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.1, 2)
		s.Method = rapid.SampledFrom(Methods()[:6]).Draw(t, "a method with a guarantee")
		s.Start, s.Grid = Zero, max(s.Grid, 50)
		s.Tol = rapid.SampledFrom([]float64{1e-5, 1e-8, 1e-11}).Draw(t, "tol")
		if result, err := Solve(s.WithFormula(s.Source())); err != nil || result.Doubt == NotLeast {
			t.Fatalf("%v: %s", err, result.Message)
		}
	})
}

func TestAMistakeHasItsPlace(t *testing.T) {
	err := base(typed("y = P_B(u)\nu = y*u")).Validate()
	mistake, ok := errors.AsType[*SettingError](err)
	if !ok || mistake.Setting != "formula" || mistake.Line != 2 || mistake.Column != 5 {
		t.Errorf("the error is %#v", err)
	}
	for _, s := range []Settings{
		base(typed("u = P_A(u)/(k - 1)")), base(typed("u = P_A(u)/rho"), rho(0)), base(typed("")), base(rho(math.NaN())),
		Base().WithValue("k", 1), Base().WithValue("two words", 1), Base().WithValue("ρ", 1),
	} {
		if _, ok := errors.AsType[*SettingError](s.Validate()); !ok {
			t.Errorf("%q with %v is accepted", s.Formula, s.Params)
		}
	}
}

func TestPredictedRatesOfFormulas(t *testing.T) {
	// With momentum m, the rate is the greater root of z² − c(1 + m)z + cm, where c = cos²θ.
	r := start(t, base(typed(heavyBall)))
	c := math.Pow(math.Cos(r.Prediction().Angle), 2)
	near(t, "the heavy ball's rate", r.Prediction().Rate, (1.7*c+math.Sqrt(1.7*1.7*c*c-2.8*c))/2, 1e-9)
	near(t, "Peaceman–Rachford's", start(t, base(typed(relaxedDR), rho(2))).Prediction().Rate, 1, 1e-9)
	if p := start(t, base(typed(nesterov))).Prediction(); !math.IsNaN(p.Rate) || math.IsNaN(p.Angle) {
		t.Errorf("a formula in k has the prediction %+v", p)
	}
	if notes := solve(t, typed(nesterov)).Verdict().Notes; len(notes) > 0 {
		t.Errorf("a formula in k has the notes %q", notes)
	}
	// The roots meet, and the rate is least, at m = (1 − sin θ)/(1 + sin θ).
	s := base(typed(strings.Replace(heavyBall, "0.7", "m", 1))).WithAutomatic("m")
	best, _ := start(t, s).Settings().Value("m")
	sine := math.Sqrt(1 - c)
	near(t, "the best momentum", best, (1-sine)/(1+sine), 3e-4)
}

func TestAFormulaDeclaresItsParameters(t *testing.T) {
	s := base(typed(relaxedDR), rho(3)).WithValue("unused", 1)
	if got := s.Tunables(); len(got) != 2 || got[0].Symbol != "ρ" || got[1].Name != Lambda {
		t.Errorf("the parameters are %+v", got)
	}
	if low, high := s.SweepRange(); low != 0 || high != 4 {
		t.Errorf("ρ = 3 is swept from %g to %g", low, high)
	}
	s.Tuned = Lambda
	if s.WithParameter(0.5).Lambda != 0.5 {
		t.Error("Tuned does not choose the parameter")
	}
}

// Two rotors lift together, and their difference would roll and sway the craft. That motion is all but
// impossible with both at their bounds, yet a climb never needs it.
func TestAutoIgnoresAMotionThatNeverHappens(t *testing.T) {
	a := rows{
		{0, 1, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 0},
		{0, 0, 0, 1, 0, 0}, {0, 0, 0, 0, 9.8, 0}, {0, 0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 0},
	}
	b := rows{{0, 0}, {1, 1}, {0, 0}, {0, 0}, {0, 0}, {1, -1}}
	climb := system(a, b, make(vector, 6), vector{1, 0, 0, 0, 0, 0}, 1, 2.02)
	for _, m := range []Method{DouglasRachford, AragonArtachoCampoy} {
		s := base(climb, grid(200), method(m))
		usual, tuned := start(t, s), start(t, s.WithAutomatic(m.Parameter()))
		if usual.Finish() != Converged || tuned.Finish() != Converged || tuned.K() >= usual.K() {
			t.Errorf("%s takes %d iterations with auto, and %d without", m, tuned.K(), usual.K())
		}
	}
}

func TestNestedProjectionsCannotExhaustMemory(t *testing.T) {
	saw := "x = u" + strings.Repeat("; x = 15(x - P_B(x))", 7) + "; u = P_A(x)"
	r := solve(t, typed(saw), grid(Continuous), func(s *Settings) {
		s.Start, s.Levels = Ramp, vector{-7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7}
	})
	wantStatus(t, r, PieceLimit)
	if r.Size() > 10*MostPieces {
		t.Errorf("the iterate has %d pieces", r.Size())
	}
}

// Whatever the text, it is refused with its place, or it runs, and converges only within both sets.
func FuzzFormula(f *testing.F) {
	for _, seed := range []string{
		relaxedDR, heavyBall, nesterov, Base().Source(), "u = P_A(0); return u", "u = u*u",
		barzilaiBorwein, restartedFISTA, circumcentred, textbookADMM, "u = (u + R_A(R_B(λu)))/2", "min = P_B(u); u = min(2)",
		"m = 0; u = if(mod(k, 2) != floor(m), P_A(u), if(norm(u) ≥ 1, P_B(u), 0)); return u",
	} {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, text string, accelerate bool) {
		s := base(typed(text), rho(1.5), held, grid(40), bound(3), maxIter(150))
		if accelerate {
			s.Accelerate = Anderson
		}
		r, err := NewRun(s)
		if err != nil {
			if mistake, ok := errors.AsType[*SettingError](err); !ok || mistake.Line < 1 || mistake.Column < 1 {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		r.Finish()
		r.Prediction()
		r.Moves()
		r.Lines()
		if v := r.Verdict(); v.Status == Converged && !(max(slices.Max(r.Control().Miss()), r.Control().Overshoot()) < 1e-4) {
			t.Fatalf("it converges outside the sets: %s", v.Message)
		}
	})
}
