package problemfile

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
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
		"clean": clean, "byte-order mark": "\ufeff" + clean, "CRLF": edited("\n", "\r\n"), "CR": edited("\n", "\r"),
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": utf16(unicode.LittleEndian, unicode.IgnoreBOM), "decomposed": edited("à", "a\u0300"),
		"letter case": edited("A =", "a =", "horizon", "HORIZON", "from", "From"), "integers": edited(".0", ""),
		"Matlab":       edited("[[0.0, 1.0], [-1.0, 0.0]]", `"[0 1; −1 0]"`, "[[0.0], [1.0]]", `"[0; 1]"`, "[0.0, 1.0]", `"[0; 1]"`),
		"Matlab lines": edited("[[0.0, 1.0], [-1.0, 0.0]]", "'''\n0 1\n-1 0\n'''"), "a flat B": edited("[[0.0], [1.0]]", "[0, 1]"),
		"expressions": edited("6.283185307179586", `"2*pi"`, "0.26", `"0,26"`, "-1.0", `"-1/1"`),
		"two bounds":  edited("bound = 0.26", "lower = -0.26\nupper = [0.26]"),
	} {
		if got, err := Parse([]byte(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestMistakesNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		edited("horizon", "horizn"):                                               `line 6: unknown key "horizn": did you mean horizon?`,
		edited("horizon = 6.283185307179586\n", ""):                               "the key horizon is missing",
		edited("6.283185307179586", "2*pi"):                                       `line 6: not valid TOML`,
		edited("[[0.0], [1.0]]", "[0; 1]"):                                        `put it in quotes, as B = "[0; 1]"`,
		edited(`"ressort à fil"`, "“spring”"):                                     "straight quotes",
		edited("[-1.0, 0.0]", "[-1.0]"):                                           "line 2: A needs as many numbers in each row as it has rows (2), but has 1",
		edited("[[0.0], [1.0]]", "[[0.0, 1.0]]"):                                  "line 3: B needs as many rows as there are states (2), but has 1",
		edited("to = [0.0, 0.0]", "to = [0]"):                                     "line 5: to needs as many numbers",
		edited("-1.0", "nan"):                                                     `line 2: A: "NaN" is not a finite number`,
		edited("0.26", "inf"):                                                     "line 7: bound:",
		edited("0.26", "-1"):                                                      "line 7: bound must be from 0",
		edited("0.26", "true"):                                                    "line 7: bound:",
		edited("[[0.0, 1.0], [-1.0, 0.0]]", `"0 0; 0 0"`, "to = [0.0", "to = [1"): "line 5: to cannot be reached at any bound, as the inputs do not steer state 1",
		clean + "Bound = 1":                                                       `line 8: "bound" is already set on line 7`,
		clean + "levels = [0, 1]":                                                 "line 7: give one of",
		clean + "states = ['x']":                                                  "line 8: states needs a name for each of the 2",
		edited("horizon", "T"):                                                    `line 6: unknown key "T": did you mean horizon?`,
		edited("[-1.0, 0.0]]", "[-1.0, 0.0]"):                                     "line 2: not valid TOML: a [ is never closed",
		edited("[[0.0], [1.0]]", `"[0 1]'"`):                                      "line 3: B: a transpose is not read",
		edited("0.26", "[-0.3, 0.3]"):                                             "for a range, give lower and upper",
		clean + "name = “mine”":                                                   "line 8: not valid TOML: use straight quotes",
		clean + "% mine":                                                          "line 8: not valid TOML: begin a comment with #",
		clean + "grid = 500":                                                      "give it as the flag --grid",
		clean + "version = 2":                                                     "line 8: version",
		"[problem]\n" + clean:                                                     "line 1: a problem file has no [sections]",
		edited("à", "\xe0"):                                                       "line 1 is neither UTF-8 nor UTF-16",
		"":                                                                        "the key A is missing",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q, from:\n%s", err, want, text)
		}
	}
	path := filepath.Join(t.TempDir(), "big.toml")
	if err := os.WriteFile(path, []byte(clean+strings.Repeat("#", 64<<10)), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Load(path); err == nil || !strings.Contains(err.Error(), "big.toml: the file is over the limit of 64 KiB") {
		t.Error(err)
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
		file, err := Parse(fmt.Appendf(nil, "A = %s\nB = %s\nfrom = [%s]\nto = [%[3]s]\nhorizon = 1\nbound = 1", aText, bText, rest))
		if err != nil || !reflect.DeepEqual(file.Problem.A, a) || !reflect.DeepEqual(file.Problem.B, b) || len(file.Inputs) != m {
			t.Fatalf("%+v, %v", file, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(clean))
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
		s.Problem, s.Scheme, s.Grid, s.MaxIter = file.Problem, solver.Hold, 30, 3
		if err := s.Validate(); err != nil || len(file.States) != len(s.A) || strings.ContainsRune(fmt.Sprint(file), '\x1b') {
			t.Fatalf("accepted %+v: %v", file, err)
		}
		if run, err := solver.NewRun(s); err == nil && run.Finish() == solver.Running {
			t.Fatal("the run has no verdict")
		}
	})
}
