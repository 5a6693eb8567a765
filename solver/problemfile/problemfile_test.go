package problemfile

import (
	"flag"
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"boxcar/solver"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "3767"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const clean = `name = "ressort à fil"
A = [[0.0, 1.0], [-1.0, 0.0]]
B = [[0.0], [1.0]]
from = [0.0, 1.0]
to = [0.0, 0.0]
horizon = 6.283185307179586
bound = 0.26
`

const cleanA, cleanB = "[[0.0, 1.0], [-1.0, 0.0]]", "[[0.0], [1.0]]"

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func utf16(order unicode.Endianness, mark unicode.BOMPolicy) string {
	text, _ := unicode.UTF16(order, mark).NewEncoder().String(edited("\n", "\r\n"))
	return text
}

func TestEverySpellingGivesTheSameProblem(t *testing.T) {
	want := &File{Name: "ressort à fil", States: []string{"x1", "x2"}, Inputs: []string{"u"}, Problem: solver.Problem{
		A: [][]float64{{0, 1}, {-1, 0}}, B: [][]float64{{0}, {1}}, Horizon: 2 * math.Pi,
		From: []float64{0, 1}, To: []float64{0, 0}, Lower: []float64{-0.26}, Upper: []float64{0.26},
	}}
	for name, text := range map[string]string{
		"clean":                 clean,
		"byte-order mark":       "\ufeff" + clean,
		"CRLF":                  edited("\n", "\r\n"),
		"CR":                    edited("\n", "\r"),
		"UTF-16LE":              utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":              utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"decomposed":            edited("à", "a\u0300"),
		"letter case":           edited("A =", "a =", "B =", "b =", "horizon", "HORIZON", "from", "From"),
		"integers":              edited(".0", ""),
		"Matlab":                edited(cleanA, `"[0 1; −1 0]"`, cleanB, `"[0; 1]"`, "[0.0, 1.0]", `"[0; 1]"`),
		"Matlab lines":          edited(cleanA, "'''\n0 1\n-1 0\n'''"),
		"Matlab's semicolons":   edited(cleanB, `"[0; 1];"`, "[0.0, 0.0]", `"[0, 0];"`, "0.26", `"0.26;"`),
		"NumPy's lists":         edited(cleanA, `"np.array([(0, 1), (-1, 0)])"`, "[0.0, 0.0]", `"np.array([0]*2)"`),
		"a flat B":              edited(cleanB, "[0, 1]"),
		"a row for B":           edited(cleanB, "[[0, 1]]"),
		"NumPy's flat B":        edited(cleanB, `"np.array([0., 1.])"`),
		"a transpose":           edited(cleanB, `"[0 1]'"`, "[0.0, 0.0]", `"zeros(2,1)"`),
		"expressions":           edited("6.283185307179586", `"2*pi"`, "0.26", `"0,26"`, "-1.0", `"-1/1"`),
		"decimal commas":        edited("[0.0, 0.0]", `["0,0", 0]`, "0.26", `["0,26"]`),
		"two bounds":            edited("bound = 0.26", "lower = -0.26\nupper = [0.26]"),
		"constants": edited("-1.0", `"-m/M"`, cleanB, `"[0; b]"`, "6.283185307179586", `"2π/ω"`, "0.26", `"most"`) +
			"constants = '''\nM = 3; m = M  % masses\nb = 1, omega = sqrt(m/M)\nmost = 0,26'''",
	} {
		if got, err := Parse([]byte(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestWhatMaySurpriseGetsANote(t *testing.T) {
	for extra, want := range map[string]string{
		"C = 'eye(2)'\nD = 0":        "Passed over C and D",
		"Q = '[10]*2'":               `Q: "[10]*2" was read as 20. In Python it is [10 10]`,
		"constants = 'n = 7//2'":     `constants: "7//2" was read as 3.5`,
		"drift = [0, '2^3^2']":       `drift: "2^3^2" was read as a^(b^c)`,
		"state_upper = [1e20, 1e30]": "state_upper: a value beyond ±1e12 was read as no bound",
		"c = [[1, 0]]":               "Passed over C:",
		"constants = 'Ts = 0.1'":     "Ts suggests a discrete-time model",
	} {
		file, err := Parse([]byte(clean + extra))
		if err != nil || len(file.Notes) != 1 || !strings.Contains(file.Notes[0], want) {
			t.Errorf("%s: %+v, %v", extra, file, err)
		}
	}
}

func TestLevelsMayComeInAnyOrder(t *testing.T) {
	file, err := Parse([]byte(edited("bound = 0.26", "levels = [0, 3, -2, 1]")))
	if err != nil {
		t.Fatal(err)
	}
	p := file.Problem
	if got := fmt.Sprint(p.Levels, p.Lower, p.Upper); got != "[-2 0 1 3] [-2] [3]" {
		t.Errorf("the levels and the bounds are %s", got)
	}
}

func TestRandomSystemsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 12).Draw(t, "states"), rapid.IntRange(1, 4).Draw(t, "inputs")
		entry := rapid.Map(rapid.IntRange(1, 2000), func(i int) float64 { return float64(i)/777 - 1 + 1e-3 })
		matrix := func(label string, rows, columns int) ([][]float64, string) {
			values := rapid.SliceOfN(rapid.SliceOfN(entry, columns, columns), rows, rows).Draw(t, label)
			var lines []string
			for _, row := range values {
				lines = append(lines, strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ", "))
			}
			if rapid.Bool().Draw(t, "as Matlab writes it") {
				return values, `"[` + strings.Join(lines, "; ") + `]"`
			}
			return values, "[[" + strings.Join(lines, "],\n [") + "]]"
		}
		a, aText := matrix("A", n, n)
		b, bText := matrix("B", n, m)
		rest := strings.Repeat("0,", n)
		const layout = "A = %s\nB = %s\nfrom = [%s]\nto = [%[3]s]\nhorizon = 1\nbound = 1"
		file, err := Parse(fmt.Appendf(nil, layout, aText, bText, rest))
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(file.Problem.A, a) || !reflect.DeepEqual(file.Problem.B, b) || len(file.Inputs) != m {
			t.Fatalf("%+v, %v", file, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte(edited("to = [0.0", "to = ['free'", "0.26", "inf") +
		"constants = 'w = 2'\nQ = 'w*eye(2)'\nR = 2\nQf = [1, 0]\ndrift = '0 -w'\nstate_upper = [1, inf]\nC = 1"))
	for _, name := range Names() {
		f.Add(Source(name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\n") {
				t.Fatalf("the message %q is not one line of text", err)
			}
			return
		}
		s := solver.Base()
		s.Problem = file.Problem
		s.Scheme = solver.Hold
		s.Grid = 30
		s.MaxIter = 3
		err = s.Validate()
		if err != nil || len(file.States) != len(s.A) || strings.ContainsRune(fmt.Sprint(file), '\x1b') {
			t.Fatalf("accepted %+v: %v", file, err)
		}
		if run, err := solver.NewRun(s); err == nil && run.Finish() == solver.Running {
			t.Fatal("the run has no verdict")
		}
	})
}
