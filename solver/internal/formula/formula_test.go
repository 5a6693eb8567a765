package formula

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
)

// TestMain fixes rapid's seed, so that a failure can be repeated. -rapid.seed overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "19560601"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func TestMistakes(t *testing.T) {
	var many, carried string
	for i := range mostVariables {
		many += fmt.Sprintf("x%d = P_A(u)\n", i)
	}
	for i := range mostCarried {
		carried += fmt.Sprintf("x%d = x%[1]d\n", i)
	}
	for text, want := range map[string]string{
		"u = P_A(gain*u)":          `1, column 9: unknown name "gain"`,
		"u = P_A(lamda*u)":         "1, column 9: unknown name \"lamda\": did you mean lambda?",
		"y = P_B(u)\nu = u + 2y*u": `2, column 9: "2y*u" is a product of two controls`,
		"u = 1/P_A(u)":             `1, column 5: "1/P_A(u)" divides by a control`,
		"u = P_A(u)^2":             `1, column 5: "P_A(u)^2" needs a number`,
		"u = sqrt(P_A(u))":         "needs a number",
		"u = P_A(u) + 1":           "adds a number to a control",
		"u = P_A(3)":               "1, column 9: P_A takes a control",
		"u = P_A(u, u)":            "takes one control",
		"u = P_A([1 2])":           "neither a number nor a sum of controls",
		"u = u/2":                  "there is no projection",
		"y = P_B(u); z = P_A(y)":   "1, column 13: u is never assigned",
		"k = P_A(u); u = k":        `1, column 1: "k" is a number that the formula is given`,
		"return u; u = P_A(u)":     "return must be the last statement",
		"u = P_A(u); return y":     `"y" is never assigned`,
		"u = P_A(u":                "1, column 8: a ( is never closed",
		" # nothing":               "there is no statement",
		many:                       "16, column 1: there are too many variables",
		carried:                    "6, column 6: too many controls are carried",

		"y = P_A(u)\nu = norm(y)":       `2, column 5: "norm(y)" is a number, but u holds a control`,
		"t = k\nt = P_A(u)\nu = t":      `2, column 5: "P_A(u)" is a control, but t holds a number on line 1`,
		"y = P_A(u)\ny = k\nu = y":      `2, column 5: "k" is a number, but y holds a control on line 1`,
		"u = P_A(u) + t\nt = norm(u)":   `1, column 5: "P_A(u) + t" adds a number to a control`,
		"u = P_A(u)\nt = dot(u, k)":     `2, column 12: dot takes a control, but "k" is a number`,
		"u = P_A(u)\nt = max(u, 1)":     `2, column 5: "max(u, 1)" needs a number`,
		"u = P_A(u)\nt = u < 1":         `2, column 5: "u < 1" needs a number`,
		"u = if(u, P_A(u), u)":          `1, column 8: the condition "u" is a control`,
		"u = if(k > 1, P_A(u), 1)":      "chooses between a number and a control",
		"u = if(k = 1, P_A(u), u)":      "1, column 10: write == to compare",
		"u = if(k > 1, P_A(u))":         "if takes a condition and two values",
		"u = if(k > 1, P_A(u), P_B(u))": "the first projection is inside an if",
		"u = max(0,5, k)*P_A(u)":        "max takes two numbers",
		"u = dot(u)*P_A(u)":             "dot takes two controls",
		"u = R_A(2())":                  "neither a number nor a sum of controls",
		"u = R_A()":                     "R_A takes one control",
		"u = norm*P_A(u)":               "norm is a function",
		"norm = norm(u); u = P_A(u)":    `"norm" is a function: choose another name`,
		"u = P_A(u); t = k; return t":   `"t" holds a number`,
		"t = norm(u)/2k; u = P_A(u)":    "is ambiguous",

		"u = P_A(u)" + strings.Repeat("; t = norm(u)", mostSteps): "too many steps",
		strings.Repeat("u = P_A(u);", mostProjections+1):          "too many projections",
		strings.Repeat("u = u;", mostSteps+1):                     "too many steps",
		strings.Repeat(" ", mostBytes+1):                          "too long",
		"u = " + strings.Repeat("(", 2*mostNesting):               "too deep",
	} {
		_, err := Compile(text, []string{"lambda"})
		if _, placed := errors.AsType[*expr.Error](err); !placed || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v, want %q", text, err, want)
		}
	}
}

// captions returns the lines that would be shown, with their purposes.
func captions(p *Program) (lines []string) {
	for _, l := range p.lines {
		if l.text != "" {
			lines = append(lines, strings.TrimSuffix(l.text+" # "+l.purpose, " # "))
		}
	}
	return lines
}

func TestCaptions(t *testing.T) {
	const clip, correct = " # take the nearest allowed value", " # correct it to hit the target"
	for text, want := range map[string][]string{
		"y = P_B(lambda*u)\nu = u + rho*(P_A(2*y - u) - y)/(k + 1) # relax \x1b[31m": {
			"v = λu", "y = P_B(v)" + clip, "w = 2y − u", "û = P_A(w)" + correct, "new u = u + ρ(û − y)/(k + 1) # relax ?[31m",
		},
		"u = (u + R_A(R_B(u)))/2": {
			"ũ = P_B(u)" + clip, "v = 2ũ − u # reflect u through ũ", "û = P_A(v)" + correct, "new u = (u + (2û − v))/2",
		},
		"y = PB(u); t = if(k≤1, 1, dot(u-y,y)); u = min(t,2)*y": {
			"y = P_B(u)" + clip, "t = if(k <= 1, 1, dot(u − y, y))", "new u = min(t, 2)y",
		},
	} {
		p, err := Compile(text, []string{"lambda", "rho"})
		if err != nil {
			t.Fatal(err)
		}
		if got := captions(p); !slices.Equal(got, want) {
			t.Errorf("%q is shown as %q, want %q", text, got, want)
		}
	}
}

// Each text is run for three passes on single numbers, from u = 3. The values follow from the text by arithmetic.
func TestNumbersAndNames(t *testing.T) {
	for _, c := range []struct {
		text        string
		u           float64
		projections int
	}{
		{"t = t + 1; u = t*P_B(u)", 3, 3},
		{"u = (t + 1)*P_B(u); t = 2k", 5, 3},
		{"m = 0; c = m; q = 0; u = P_B(u) + c*u + norm(u)*q", 1, 3},
		{"u = (mod(-k, 5) + floor(-k/2) + min(k, 7) + max(1,k))*P_B(u)", 6, 3},
		{"u = ((k == 3) + 2(k != 3) + 4(k < 3) + 8(k <= 3) + 16(k > 3) + 32(k ≥ 3))*P_B(u)", 41, 3},
		{"u = (sqrt(k + 1)/4π)*P_B(u)", math.Pi / 2, 3},
		// A branch that is not taken makes no projection, and may divide by zero.
		{"y = P_B(u); u = if(k == 2, P_A(P_A(u))/(k - 1), if(k < 9, u, P_B(u)))", 2.25, 5},
		{"y = P_B(u); t = if(k > 3, norm(P_A(u))/0, 2); u = t*u", 24, 3},
		{"y = P_B(u); u = if(k == 3, 0, u)", 0, 3},
		// Formulas that use the names of functions for their own controls and parameters.
		{"min = P_B(u); u = min(2)", 2, 3},
		{"R_A = P_B(u); if = R_A(0,5); dot = if; u = dot(4)", 2, 3},
		{"u = mod(P_B(u))", 7, 3},
		{"u = mod(2)*norm(P_B(u))*P_B(u)", 14, 6},
	} {
		var parameters []string
		if strings.HasPrefix(c.text, "u = mod(") { // here mod is a parameter, whose value is 7
			parameters = []string{"mod"}
		}
		p, err := Compile(c.text, parameters)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		pass := p.NewPass(space.Own, func(string) float64 { return 7 })
		registers := numbers{space.Next: 3}
		for k := 1; k <= 3; k++ {
			registers.pass(t, pass, k)
		}
		if registers[space.Next] != c.u || pass.Projections != c.projections {
			t.Errorf("%q: u = %g after %d projections, want %g after %d",
				c.text, registers[space.Next], pass.Projections, c.u, c.projections)
		}
	}
}

// numbers runs a pass on single numbers, with any two functions for the projections.
type numbers map[space.Register]float64

func projectA(v float64) float64 { return v/2 + 1 }
func projectB(v float64) float64 { return min(max(v, -1), 1) }

func (n numbers) ProjectA(dst, src space.Register) { n[dst] = projectA(n[src]) }
func (n numbers) ProjectB(dst, src space.Register) { n[dst] = projectB(n[src]) }

func (n numbers) Dot(x, y space.Register) float64 { return n[x] * n[y] }
func (n numbers) Run(steps []space.Step)          { space.Run(n, steps) }

func (n numbers) pass(t interface{ Fatal(...any) }, p *Pass, k int) {
	for _, c := range p.Carried {
		n[c.Before] = n[c.After]
	}
	p.Run(n, k)
	if p.Fault != nil {
		t.Fatal(p.Fault.Cause())
	}
}

func (n numbers) Combine(dst space.Register, terms []space.Term) {
	n[dst] = 0
	for _, t := range terms {
		n[dst] += t.Weight * n[t.Of]
	}
}

// sample is an expression's text, and its value as Go computes it.
type sample struct {
	text  string
	value func(variables map[string]float64) float64
}

func coefficient(t *rapid.T) sample {
	return rapid.SampledFrom([]sample{
		{"2", func(map[string]float64) float64 { return 2 }},
		{"ρ", func(v map[string]float64) float64 { return v["rho"] }},
		{"(-e1)", func(v map[string]float64) float64 { return -v["e1"] }},
		{"(k/(k + 2))", func(v map[string]float64) float64 { return v["k"] / (v["k"] + 2) }},
		{"sqrt(1 + rho^2)", func(v map[string]float64) float64 { return math.Hypot(1, v["rho"]) }},
		{"max(norm(u - v), 1)", func(v map[string]float64) float64 { return max(math.Abs(v["u"]-v["v"]), 1) }},
		{"(1 + dot(2u, u))", func(v map[string]float64) float64 { return 1 + 2*v["u"]*v["u"] }},
	}).Draw(t, "coefficient")
}

func control(t *rapid.T, depth int) sample {
	if depth == 0 {
		name := rapid.SampledFrom([]string{"u", "v", "ũ"}).Draw(t, "variable")
		return sample{name, func(v map[string]float64) float64 { return v[name] }}
	}
	a, b, c := control(t, depth-1), control(t, rapid.IntRange(0, depth-1).Draw(t, "depth")), coefficient(t)
	form := rapid.SampledFrom([]struct {
		layout string
		value  func(a, b, c float64) float64
	}{
		{"%[1]s + %[2]s", func(a, b, _ float64) float64 { return a + b }},
		{"%[1]s − (%[2]s)", func(a, b, _ float64) float64 { return a - b }},
		{"-(%[1]s)", func(a, _, _ float64) float64 { return -a }},
		{"%[3]s(%[1]s)", func(a, _, c float64) float64 { return c * a }},
		{"(%[1]s)*%[3]s", func(a, _, c float64) float64 { return a * c }},
		{"(%[1]s)/%[3]s", func(a, _, c float64) float64 { return a / c }},
		{"P_A(%[1]s)", func(a, _, _ float64) float64 { return projectA(a) }},
		{"PB(%[1]s)", func(a, _, _ float64) float64 { return projectB(a) }},
		{"R_A(%[1]s)", func(a, _, _ float64) float64 { return 2*projectA(a) - a }},
		{"RB(%[1]s)", func(a, _, _ float64) float64 { return 2*projectB(a) - a }},
		{"if(%[3]s > 0.6, %[1]s, %[2]s)", func(a, b, c float64) float64 {
			if c > 0.6 {
				return a
			}
			return b
		}},
	}).Draw(t, "form")
	return sample{fmt.Sprintf(form.layout, a.text, b.text, c.text), func(v map[string]float64) float64 {
		return form.value(a.value(v), b.value(v), c.value(v))
	}}
}

// A random formula, and its steps as they are shown, must both compute what Go computes.
func TestAProgramComputesItsText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		targets := append(rapid.Permutation([]string{"u", "v", "ũ"}).Draw(t, "order"), "u")
		var statements []sample
		text := "z = P_B(u)"
		for _, target := range targets {
			statements = append(statements, control(t, rapid.IntRange(0, 3).Draw(t, "size")))
			text += "; " + target + " = " + statements[len(statements)-1].text
		}
		for range 2 {
			p, err := Compile(text, []string{"rho", "e1"})
			if err != nil && strings.Contains(err.Error(), "too many") {
				return
			}
			if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			compareWithGo(t, p, targets, statements)
			text = strings.Join(captions(p), "\n")
		}
	})
}

func compareWithGo(t *rapid.T, p *Program, targets []string, statements []sample) {
	variables := map[string]float64{"u": 0.3, "rho": 0.7, "e1": 1.1}
	pass := p.NewPass(space.Own+5, func(name string) float64 { return variables[name] })
	registers := numbers{space.Next: variables["u"]}
	for k := 1; k <= 3; k++ {
		variables["k"] = float64(k)
		for i, s := range statements {
			variables[targets[i]] = s.value(variables)
		}
		registers.pass(t, pass, k)
		if got, want := registers[space.Next], variables["u"]; !(math.Abs(got-want) <= 1e-9*(1+math.Abs(want))) {
			t.Fatalf("u = %g at k = %d, want %g", got, k, want)
		}
	}
}
