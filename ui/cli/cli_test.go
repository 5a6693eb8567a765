package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/ui/internal/views"
)

// Unless said, a test of this package expects the paper's counts, least bounds in closed form (1 + √2 on the
// base instance), and iterates, errors and energies from an independent computation in NumPy.

type outcome struct {
	t              *testing.T
	stdout, stderr string
	status         int
}

// boxcar runs a command line whose words are parted by spaces, and then the rest as they are.
func boxcar(t *testing.T, line string, rest ...string) outcome {
	var stdout, stderr bytes.Buffer
	a := &app{stdout: &stdout, stderr: &stderr, getenv: func(string) string { return "" }, base: views.Default(),
		pool: solver.NewPool(2)}
	status := a.run(t.Context(), append(strings.Fields(line), rest...))
	return outcome{t, stdout.String(), stderr.String(), status}
}

func (o outcome) exits(status int) outcome {
	o.t.Helper()
	if o.status != status {
		o.t.Fatalf("exit status %d, want %d\n%s%s", o.status, status, o.stdout, o.stderr)
	}
	return o
}

func (o outcome) prints(phrases ...string) outcome {
	o.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(o.stdout), " "), phrase) {
			o.t.Errorf("the output lacks %q:\n%s", phrase, o.stdout)
		}
	}
	return o
}

func decode[T any](o outcome) (object T) {
	o.t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &object); err != nil {
		o.t.Fatalf("%v in:\n%s%s", err, o.stdout, o.stderr)
	}
	return object
}

// records returns the CSV's rows by column name.
func (o outcome) records() (header string, rows []map[string]string) {
	o.t.Helper()
	all, err := csv.NewReader(strings.NewReader(o.stdout)).ReadAll()
	if err != nil || len(all) == 0 {
		o.t.Fatalf("%v in:\n%s%s", err, o.stdout, o.stderr)
	}
	for _, record := range all[1:] {
		row := map[string]string{}
		for i, key := range all[0] {
			row[key] = record[i]
		}
		rows = append(rows, row)
	}
	return strings.Join(all[0], ","), rows
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, within)
	}
}

func value(text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// solved spells out the JSON names that programs rely on.
type solved struct {
	Status        string    `json:"status"`
	Method        string    `json:"method"`
	Iterations    int       `json:"iterations"`
	Energy        float64   `json:"energy"`
	Step          *float64  `json:"step"`
	ControlError  *float64  `json:"control_error"`
	StateError    *float64  `json:"state_error"`
	Miss          []float64 `json:"miss"`
	CriticalBound float64   `json:"critical_bound"`
	Seconds       float64   `json:"seconds"`
	Best          *struct {
		SwitchTimes []float64 `json:"switch_times"`
	} `json:"best"`
}

func TestSolveAsJSON(t *testing.T) {
	r := decode[solved](boxcar(t, "solve --format json --grid 1000").exits(0))
	if r.Status != "converged" || r.Method != "dr" || r.Iterations != 126 || *r.Step > 1e-8 || len(r.Miss) != 2 ||
		r.Seconds <= 0 {
		t.Errorf("%+v", r)
	}
	near(t, "σ_u", *r.ControlError, 2.516e-2, 1e-5)
	near(t, "σ_x", *r.StateError, 3.592e-3, 1e-6)
	near(t, "least bound", r.CriticalBound, 1+math.Sqrt2, 1e-14)

	o := boxcar(t, "solve --format json --bound 1 --max-iter 1e9").exits(3)
	r = decode[solved](o)
	if r.Status != "infeasible" || r.Step != nil || r.ControlError != nil || !strings.Contains(o.stderr, "2.414214") {
		t.Errorf("%+v\n%s", r, o.stderr)
	}
	for _, flags := range []string{"--max-iter 5", "--at 5"} {
		if r = decode[solved](boxcar(t, "solve --format json "+flags).exits(4)); r.Status != "limit" || r.Iterations != 5 {
			t.Errorf("%+v", r)
		}
	}
}

func TestVerdictsNameTheCause(t *testing.T) {
	boxcar(t, "solve --grid 20").exits(0).prints("too coarse")
	boxcar(t, "solve --system oscillator --horizon 1e6").exits(0).prints("too quick")
	boxcar(t, "solve --lambda 0.999999999 --grid inf").exits(0).prints("too near 1")
	if o := boxcar(t, "solve --method aac --lambda 0.5").exits(0); !strings.Contains(o.stderr, "has no effect") {
		t.Errorf("a needless flag gets the message %q", o.stderr)
	}
	if o := boxcar(t, "solve --v0 0 --start upper").exits(0); strings.Contains(o.stdout, "coarse") {
		t.Errorf("a car with nothing to do blames the grid:\n%s", o.stdout)
	}
}

func TestSolveAsCSV(t *testing.T) {
	header, rows := boxcar(t, "solve --format csv --at 5").records()
	if header != "t,u,x1,x2" || len(rows) != 2001 || rows[1400]["t"] != "0.7" || rows[2000]["t"] != "1" {
		t.Fatalf("%s, %d rows", header, len(rows))
	}
	near(t, "u(0.7)", value(rows[1400]["u"]), 0.168994573, 1e-9)
	for flags, want := range map[string]int{"--grid 1e4": 10001, "--grid 10001": 1001, "--grid 1e9": 1001,
		"--grid inf": 1001, "--samples 11": 11} {
		if _, rows := boxcar(t, "solve --format csv "+flags).exits(0).records(); len(rows) != want {
			t.Errorf("%s: %d rows, want %d", flags, len(rows), want)
		}
	}
	header, _ = boxcar(t, "solve --format csv --system masses --grid 100").exits(0).records()
	if header != "t,u1,u2,x1,x2,x3,x4" {
		t.Error(header)
	}
	header, rows = boxcar(t, "solve --format csv --history").exits(0).records()
	if header != "k,step,control_error,state_error,energy" || len(rows) != 91 {
		t.Fatalf("%s, %d rows", header, len(rows))
	}
	near(t, "energy at k = 15", value(rows[14]["energy"]), 2.356320756, 1e-9)
}

func TestWhatPeopleType(t *testing.T) {
	for want, spellings := range map[int][][]string{
		91: {{"--method", "DR"}, {"--method", " Douglas-Rachford "}, {"--bound", "2,5"}, {"--bound", "5 / 2"},
			{"--lower", "−2.5"},
			{"--grid", "2e3"}, {"--grid", "2 000"}, {"--tol", "10^-8"}, {"--format", "JSON"}, {"--system", "Car"},
			{"--bound", "2.5", "--levels", "NONE"}},
		64:  {{"--method", "Aragón Artacho–Campoy"}, {"--method", "aac_b"}},
		126: {{"--lambda", "AUTO"}, {"--grid", "10^3"}},
		121: {{"--grid", "∞"}, {"--scheme", "ZOH"}},
	} {
		for _, flags := range spellings {
			if r := decode[solved](boxcar(t, "solve --format json", flags...).exits(0)); r.Iterations != want {
				t.Errorf("%q: k = %d, want %d", flags, r.Iterations, want)
			}
		}
	}
}

func TestBadInputGetsOneLine(t *testing.T) {
	for line, want := range map[string]string{
		"solve --lambda NaN": `lambda: "NaN" is not a finite number; ` +
			"give a number above 0 and at most 1",
		"solve --beta 1":                           "beta must be above 0 and below 1",
		"solve --v0 -inf":                          "v0: \"-inf\" is not a finite number; give a number from -1e12 to 1e12",
		"solve --sf 1e13":                          "sf: \"1e13\" is out of range",
		"solve --bound -1":                         "bound: \"-1\" is out of range; give a number from 0",
		"solve --lower 3 --upper 1":                "lower must be at most upper (1)",
		"solve --grid 1":                           "from 2 to 1e9",
		"solve --grid 2e9":                         "from 2 to 1e9",
		"solve --grid -inf":                        "from 2 to 1e9",
		"solve --grid 2,000":                       "ambiguous: write 2000 or 2",
		"solve --grid 2.5":                         "not a whole number",
		"solve --method simplex":                   "give dykstra, dr, aac",
		"solve --method direct --grid 2e6":         "at most 1000000 for the direct method",
		"solve --system crane --scheme euler":      "euler is only for the car",
		"solve --system crane --grid inf":          "inf is only for",
		"solve --vf free --grid inf":               "a free end",
		"solve --method direct --grid inf":         "not for the direct method",
		"solve --system crane --s0 1":              "use from and to",
		"solve --system masses --bound 1,2":        "ambiguous",
		"solve --levels 1,2 --bound 3":             "cannot both be given",
		"solve --format xml":                       "give text, json or csv",
		"solve --samples 1":                        "from 2 to",
		"solve --plot out.jpg":                     ".png, .svg or .pdf",
		"solve --problem missing.toml":             "missing.toml: ",
		"solve --metod dr":                         "did you mean --method?",
		"solve --method \x1b[2J":                   `"?[2J" is unknown`,
		"solve mine.toml":                          "--problem",
		"solve --system oscillator --grid 2":       "grid 2 will not do",
		"completion foo":                           "neither a command nor a flag",
		"help slove":                               "did you mean solve?",
		"solve --history --samples 3 --format CSV": "CSV holds one",
		"sweep --range 0.5,0.500000001":            "narrower than 1e-8",
		"slove":                                    "did you mean solve?",
		"sweep --method dykstra":                   "no parameter to sweep",
		"compare --iterates 0":                     "iterates: ",
		"compare --pin theme=mono":                 "cannot be pinned",
		"system bicycle":                           "give car, oscillator",
		"--speed 61":                               "from 1 to 60",
		"":                                         "boxcar solve",
	} {
		o := boxcar(t, line)
		if o.status != 2 || o.stdout != "" || !strings.Contains(o.stderr, want) || strings.Count(o.stderr, "\n") != 1 {
			t.Errorf("%q: status %d, output %q, message %q", line, o.status, o.stdout, o.stderr)
		}
	}
}

func TestTextInASCII(t *testing.T) {
	for _, line := range []string{"solve --history", "compare", "sweep --limit 50", "refine --max-iter 3", "paper",
		"solve --lambda λ"} {
		o := boxcar(t, line+" --ascii")
		text := o.stdout + o.stderr
		if text == "" || strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("%s:\n%s", line, text)
		}
	}
}

func writeFile(t *testing.T, contents string) string {
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBuiltInSystemsAsFiles(t *testing.T) {
	for name, want := range map[string][2]float64{
		"oscillator": {0.16881729, 0.25}, "damped": {0.00395217, 0.044018}, "jerk": {395.26397871, 32},
		"pendulum": {0.34710747, 0.986633}, "crane": {0.86503980, 0.879560}, "masses": {0.35397817, 0.275783},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := writeFile(t, boxcar(t, "system "+name).exits(0).stdout)
			r := decode[solved](boxcar(t, "solve --format json --problem", path).exits(0))
			near(t, "energy", r.Energy, want[0], 1e-6*want[0])
			near(t, "least bound", r.CriticalBound, want[1], 1e-4*want[1])
		})
	}
	car := writeFile(t, string(problemfile.Source("car")))
	builtIn := boxcar(t, "solve --format csv --scheme zoh").stdout
	if boxcar(t, "solve --format csv --problem", car).exits(0).stdout != builtIn {
		t.Error("the car as a file differs from the built-in one")
	}
}

func TestLevelsAreNeverCalledOptimal(t *testing.T) {
	const flags = "solve --levels=-3,0,3 --scheme zoh --lambda 0.5 --max-iter 100"
	r := decode[solved](boxcar(t, flags+" --format json").exits(4))
	near(t, "miss", slices.Max(r.Miss), 0, 5.001e-4)
	near(t, "first switch", r.Best.SwitchTimes[0], 0.430964, 1e-3)
	near(t, "second switch", r.Best.SwitchTimes[1], 0.902369, 1e-3)
	o := boxcar(t, flags).prints("no guarantee", "energy 2.37825")
	if strings.Contains(o.stdout, "optim") || r.ControlError != nil {
		t.Error(o.stdout)
	}
}

func TestPlots(t *testing.T) {
	folder := t.TempDir()
	hostile := writeFile(t, strings.Replace(string(problemfile.Source("oscillator")), `"position"`, `"<script>\u001b"`, 1))
	for file, c := range map[string]struct{ line, begins, holds string }{
		"a.png": {"compare", "\x89PNG", ""},
		"b.pdf": {"sweep --method aac --bounds 4 --limit 20", "%PDF", ""},
		"c.SVG": {"refine --max-iter 2", "<?xml", ">N=inf<"},
		"d.svg": {"solve --problem " + hostile, "<?xml", ">&lt;script&gt;?<"},
	} {
		path := filepath.Join(folder, file)
		o := boxcar(t, c.line+" --plot", path)
		data, err := os.ReadFile(path)
		if err != nil || !bytes.HasPrefix(data, []byte(c.begins)) || !bytes.Contains(data, []byte(c.holds)) {
			t.Errorf("%s: %v %s", c.line, err, o.stderr)
		}
	}
	o := boxcar(t, "solve --plot", filepath.Join(folder, "missing", "e.png")).exits(1).prints("converged")
	if left, _ := os.ReadDir(folder); len(left) != 4 || !strings.Contains(o.stderr, "could not save") {
		t.Errorf("%v, %s", left, o.stderr)
	}
}

func TestHelpCompletionAndManual(t *testing.T) {
	boxcar(t, "--help").exits(0).prints("Examples:", "--lambda", "(default 0.7466)")
	boxcar(t, "--version").exits(0).prints("boxcar version")
	boxcar(t, "completion zsh").exits(0).prints("#compdef boxcar")
	boxcar(t, "man").exits(0).prints(".TH BOXCAR 1", "teacher-keys", "EXIT STATUS")
	for flag, want := range map[string]string{"solve --method": "dr-b", "sweep --system": "crane", "--theme": "contrast"} {
		boxcar(t, "__complete "+flag, "").exits(0).prints(want)
	}
}
