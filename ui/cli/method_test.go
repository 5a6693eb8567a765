package cli

import (
	"slices"
	"strings"
	"testing"

	"boxcar/ui/internal/testterm"
)

// The counts in this file are the paper's, or those of an independent implementation in NumPy.

const (
	relaxedDR = "y = P_B(lambda*u); u = u + rho*(P_A(2*y - u) - y)"
	heavyBall = "v = u + m*(u - p); p = u; y = P_B(v); u = v + P_A(y) - y"
)

func TestAPrintedMethodRunsAsAFormula(t *testing.T) {
	for name, k := range map[string]string{"dykstra-b": "530", "Douglas-Rachford": "91", "aac": "64", "dr-b": "173"} {
		text := boxcar(t, "method "+name).exits(0).stdout
		boxcar(t, "solve --formula", text).exits(0).prints("iterations " + k + " ")
	}
	boxcar(t, "method").exits(0).prints("newton Semismooth Newton", "beta, alpha")
	boxcar(t, "method newton").exits(2)
}

func TestExamplesRunByNameAndAsPrinted(t *testing.T) {
	list := boxcar(t, "method").exits(0)
	counts := map[string]string{"barzilai-borwein": "20", "fista": "81", "circumcentred": "295", "relaxed-dr": "94"}
	for name, k := range counts {
		list.prints(name)
		boxcar(t, "solve --scheme zoh --formula "+name).exits(0).prints("iterations " + k + " ")
		boxcar(t, "solve --scheme zoh --formula", boxcar(t, "method "+name).stdout).exits(0).prints("iterations " + k + " ")
	}
	boxcar(t, "solve --formula relaxed-dr --param rho=1.8").exits(0).prints("iterations 89 ")
	boxcar(t, "compare --methods dr --pin formula=fista --pin formula=relaxed-dr:rho=1.8").
		prints("fista", "relaxed-dr ρ=1.8")
	for _, lineEnd := range []string{"\r\n", "\r"} {
		saved := "\uFEFF" + strings.ReplaceAll(boxcar(t, "method fista").stdout, "\n", lineEnd)
		boxcar(t, "solve --scheme zoh --formula", saved).exits(0).prints("iterations 81 ")
	}

	// These two are slow, but they near the least energy where alternating projections stop at 1.6108.
	for _, name := range []string{"halpern", "haugazeau"} {
		list.prints(name)
		o := boxcar(t, "solve --format json --system thrusters --grid 2 --at 9999 --formula "+name)
		near(t, name+"'s energy", decode[solved](o).Energy, 1.5997125, 2e-3)
	}
	list.prints("Two-Point Step Size Gradient Methods")
}

func TestAFormulaInSolvesJSON(t *testing.T) {
	type printed struct {
		Method, Formula         string
		Iterations, Projections int
		Parameters              map[string]float64
	}
	got := decode[printed](boxcar(t, "solve --format json --param rho=1,5 --formula", relaxedDR).exits(0))
	if got.Method != "formula" || got.Formula != relaxedDR || got.Iterations != 95 || got.Projections != 190 ||
		got.Parameters["rho"] != 1.5 {
		t.Errorf("got %+v", got)
	}
}

func TestPinsHoldFormulas(t *testing.T) {
	_, rows := boxcar(t, "compare --format csv --iterates 3 --methods none --param rho=1.5 --formula", relaxedDR,
		"--pin", "formula="+heavyBall+":m=0.7", "--pin", "ρ=1.8", "--pin", "dr:lambda=0.7466 aac; newton",
		"--pin", "dykstra:accelerate=anderson:scheme=zoh").exits(0).records()
	var got []string
	for _, row := range rows {
		got = append(got, row["run"]+": "+row["iterations"])
	}
	want := []string{
		"2nd formula m=0.7: 159", "formula ρ=1.8: 89", "DR λ=0.7466: 91", "AAC β=0.8617: 64", "Newton: 8",
		"Dykstra+Anderson scheme=zoh: 19",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Without its shrinking, Douglas–Rachford stops quickly on any feasible control.
func TestAWrongFormulaWinsNothing(t *testing.T) {
	boxcar(t, "compare --methods dr --formula", "y = P_B(u); u = u + P_A(2y - u) - y").
		prints("91*", "not least", "but the least is 2.40693")
	const sweep, dr = "sweep --bounds 2.5 --limit 150 --range 0.7,1", "y = P_B(lambda*u); u = u + P_A(2y - u) - y"
	_, rows := boxcar(t, sweep+" --format csv --formula", dr).records()
	last := rows[len(rows)-1]
	if last["lambda"] != "1" || value(last["iterations"]) > 40 {
		t.Fatalf("the last run is %v", last)
	}
	_, least, found := strings.Cut(boxcar(t, sweep+" --formula", dr).stdout, "least k")
	if !found || strings.Contains(least, " "+last["iterations"]+" ") {
		t.Errorf("λ = 1 is the least:\n%s", least)
	}
	// A coefficient that is infinite at one value does not end the sweep.
	boxcar(t, "sweep --bounds 4 --limit 20 --param r=2 --formula", "y = P_B(u); u = u + (P_A(y) - y)/(r - 1)").exits(0)
}

func TestMistakesInFormulasAndParams(t *testing.T) {
	for want, args := range map[string][]string{
		`line 1, column 28: unknown name "rho"`: {"--formula", relaxedDR},
		"formula is empty":                      {"--method", "formula"},
		"give barzilai-borwein, fista":          {"--formula", "barzilai"},
		"save its file as UTF-8":                {"--formula", "\xff\xfeu = P_A(u)"},
		"give it as the formula":                {"--method", "fista"},
		"is not NAME=VALUE":                     {"--param", "1.5"},
		"cannot be named k":                     {"--param", "k=1"},
		"which is a setting":                    {"--param", "tol=1"},
		"give anderson or none":                 {"--accelerate", "nesterov"},
	} {
		if o := boxcar(t, "solve", args...).exits(2); !strings.Contains(o.stderr, want) {
			t.Errorf("%q: %s, want %q", args, o.stderr, want)
		}
	}
}

func TestAFormulaOverSSH(t *testing.T) {
	address, _ := serve(t)
	client := testterm.Dial(t, address)
	// ssh drops the quotes that a student's shell has read, unless they are doubled.
	for _, formula := range []string{relaxedDR, `"` + relaxedDR + `"`} {
		stdout, stderr, status := client.Run("solve --formula " + formula + " --param rho=1.8")
		if status != 0 || !strings.Contains(stdout, "k = 89") {
			t.Errorf("status %d: %s%s", status, stdout, stderr)
		}
	}
	lab := client.Lab("--paused --formula u = P_A(P_B(u))")
	lab.Await("formula")
	lab.Press("c")
	lab.Await(`--formula '"u = P_A(P_B(u))"'`)
}
