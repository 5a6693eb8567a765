package formula

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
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
	for i := range MostVariables {
		many += fmt.Sprintf("x%d = P_A(u)\n", i)
	}
	for i := range MostCarried {
		carried += fmt.Sprintf("x%d = x%[1]d\n", i)
	}
	for text, want := range map[string]string{
		"u = P_A(gain*u)":          `1, column 9: unknown name "gain"`,
		"u = P_A(lamda*u)":         "1, column 9: unknown name \"lamda\": did you mean lambda?",
		"y = P_B(u)\nu = u + 2y*u": `2, column 9: "2y*u" is a product of two controls`,
		"u = 1/P_A(u)":             `1, column 5: "1/P_A(u)" divides by a control`,
		"u = P_A(u)^2":             `1, column 5: "P_A(u)^2" is not linear`,
		"u = sqrt(P_A(u))":         "is not linear",
		"u = P_A(u) + 1":           "adds a number to a control",
		"t = k/2; u = t*P_A(u)":    `1, column 5: "k/2" is a number`,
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
		carried:                    "6, column 6: too many variables are carried",

		strings.Repeat("u = P_A(u);", MostProjections+1): "too many projections",
		strings.Repeat("u = u;", MostSteps+1):            "too many steps",
		strings.Repeat(" ", MostBytes+1):                 "too long",
		"u = " + strings.Repeat("(", 2*MostNesting):      "too deep",
	} {
		_, err := Compile(text, []string{"lambda"})
		if _, placed := errors.AsType[*expr.Error](err); !placed || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v, want %q", text, err, want)
		}
	}
}

func TestCaptions(t *testing.T) {
	text := "y = P_B(lambda*u)\nu = u + rho*(P_A(2*y - u) - y)/(k + 1) # relax \x1b[31m"
	p, err := Compile(text, []string{"lambda", "rho"})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"v = λu", "y = P_B(v)", "w = 2y − u", "û = P_A(w)", "new u = u + ρ(û − y)/(k + 1)"} {
		if got := p.Caption(i).Text; got != want {
			t.Errorf("step %d is %q, want %q", i, got, want)
		}
	}
	if got := p.Caption(4).Purpose; got != "relax ?[31m" {
		t.Errorf("the purpose is %q", got)
	}
}

// numbers runs a pass on single numbers, with any two functions for the projections.
type numbers map[space.Register]float64

func projectA(v float64) float64 { return v/2 + 1 }
func projectB(v float64) float64 { return min(max(v, -1), 1) }

func (n numbers) ProjectA(dst, src space.Register) { n[dst] = projectA(n[src]) }
func (n numbers) ProjectB(dst, src space.Register) { n[dst] = projectB(n[src]) }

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
			text = ""
			for _, l := range p.lines {
				text += l.Text + "\n"
			}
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
		for _, c := range pass.Carried {
			registers[c.Before] = registers[c.After]
		}
		if err := pass.Weigh(k); err != nil {
			t.Fatal(err)
		}
		space.Run(registers, pass.Steps)
		if got, want := registers[space.Next], variables["u"]; !(math.Abs(got-want) <= 1e-9*(1+math.Abs(want))) {
			t.Fatalf("u = %g at k = %d, want %g", got, k, want)
		}
	}
}
