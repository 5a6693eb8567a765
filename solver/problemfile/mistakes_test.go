package problemfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boxcar/solver"
)

func TestMistakesNameTheirPlaceAndCause(t *testing.T) {
	const horizon = "6.283185307179586"
	for _, c := range [][2]string{
		{edited("horizon", "horizn"), `line 6: unknown key "horizn": did you mean horizon?`},
		{edited("horizon", "T"), `line 6: unknown key "T": did you mean horizon?`},
		{edited("horizon = "+horizon+"\n", ""), "the key horizon is missing"},
		{edited("to = [0.0, 0.0]", ""), `write to = "free" if there is none`},
		{edited("horizon", "T") + "xmin = 0\numax = 1", "(Also write state_lower on line 8 and upper on line 9.)"},
		{clean + "constants = 'import numpy as np'", "delete this line"},
		{clean + "constants = 'nx, nu = 2, 1'", "assigns only one name"},
		{edited(horizon, "2*pi"), `line 6: not valid TOML`},
		{edited(horizon, "2026-12-20"), `line 6: horizon: "2026-12-20" is a date, not a number`},
		{edited(`"ressort à fil"`, "“spring”"), "straight quotes"},
		{edited("[-1.0, 0.0]", "[-1.0]"), "line 2: A needs as many numbers in each row as it has rows (2), but has 1"},
		{edited(cleanB, "[0, 1, 0]"), "line 3: B needs as many rows as there are states (2), but has 3"},
		{edited("to = [0.0, 0.0]", "to = [0]"), "line 5: to needs as many numbers"},
		{edited("to = [0.0", "to = [inf"), `line 5: to: "Inf" is not a finite number`},
		{edited("from = [0.0", "from = ['free'"), "only an entry of to may be free"},
		{edited("-1.0", "nan"), `line 2: A: "NaN" is not a finite number`},
		{edited("0.26", "-1"), "line 7: bound must be from 0"},
		{edited("0.26", "true"), "line 7: bound:"},
		{edited("0.26", "['', 1]"), `line 7: bound: "" is not a number`},
		{edited("0.26", "[-0.3, 0.3]"), "for a range, give lower and upper"},
		{edited(cleanA, `"0 0; 0 0"`, "to = [0.0", "to = [1"), "line 5: to cannot be reached at any bound"},
		{edited("[-1.0, 0.0]]", "[-1.0, 0.0]"), "line 2: not valid TOML: a [ is never closed"},
		{edited("à", "\xe0"), "line 1: this is neither UTF-8 nor UTF-16"},
		{clean + "Bound = 1", `line 8: "bound" is already set on line 7`},
		{clean + "levels = [0, 1]", "line 7: give one of"},
		{clean + "states = ['x']", "line 8: states needs a name for each of the 2"},
		{clean + "name = “mine”", "line 8: not valid TOML: use straight quotes"},
		{clean + "% mine", "line 8: not valid TOML: begin a comment with #"},
		{edited("0.26", "0.26 % newtons"), "line 7: not valid TOML: begin a comment with #"},
		{clean + "grid = 500", "give it as the flag --grid"},
		{clean + "version = 2", "line 8: version"},
		{"[[step]]\n" + clean, "line 1: only a lesson has steps: give this file with --lesson"},
		{"[problem]\n" + clean, "line 1: a problem file has no [sections]"},
		{"```toml\n" + clean + "```", "line 1: not valid TOML: remove the lines with ```"},
		{"", "the key A is missing"},

		{clean + "Q = [1, 2, 3]", "line 8: Q has 3 numbers for 2 states"},
		{clean + "Q = '[1 2; 3 4]'", "line 8: Q must be symmetric"},
		{clean + "Qf = 'eye(3)'", "line 8: Qf needs as many rows as there are states (2)"},
		{clean + "r = 0", "line 8: R must be positive definite"},
		{clean + "drift = 1", "line 8: drift needs as many numbers as there are states"},
		{clean + "state_lower = 1\nstate_upper = 0", "line 8: state_lower must be at most state_upper"},

		// Pasted without quotes.
		{edited(cleanB, "[0; 1];"), `line 3: not valid TOML: put it in quotes, as B = "[0; 1];"`},
		{edited(cleanB, "[0 1]'"), `put it in quotes, as B = "[0 1]'"`},
		{edited(cleanB, "[0; 1]; % input"), `put it in quotes`},
		{edited(cleanB, "np.array([[0.], [1.]])"), `put it in quotes, as B = "np.array([[0.], [1.]])"`},
		{edited(cleanB, "[[0.], [1.]]"), `put it in quotes, as B = "[[0.], [1.]]"`},
		{edited(cleanA, "[0 1;\n -1 0];"), `line 2: not valid TOML: put a pasted matrix between triple quotes`},
		{edited(cleanA, "np.array([[0, 1],\n [-1, 0]])"), "between triple quotes"},
		{edited(cleanA, "\n\n 0 1\n -1 0"), "between triple quotes"},
		{edited(cleanA, "2×2 Matrix{Float64}:\n 0 1\n -1 0"), "between triple quotes"},
		{edited(cleanB, `'[0 1]''`), "put double quotes around"},
		{"import numpy as np\n" + clean, "line 1: not valid TOML: this is not a program"},

		// Named values.
		{"m = 2; k = 4;\n" + clean, `as constants = "m = 2; k = 4"`},
		{"m = 2\n" + clean, `unknown key "m": to name a value, write constants =`},
		{clean + "b = 0.1", "if it names a value, move it into constants"},
		{edited("-1.0", `"-k"`), `line 2: A: "k" is not a number: if it is a name, give it a value with constants = "k = 2"`},
		{edited("-1.0", `"-mas"`) + "constants = 'mass = 1'", "did you mean mass?"},
		{clean + "constants = '''\nm = 2\nc = k/m\nk = 4'''", `line 10: constants: "k" is not a number: give it a value`},
		{edited(cleanA, "'''\n0 1\n\n-1 0 0'''"), `line 5: A: the row "-1 0 0" needs as many numbers as those above it (2)`},

		{edited(cleanA, `"-2*I"`), "for Julia's I, write eye(n)"},

		// What would give a wrong answer.
		{edited("[0.0, 0.0]", `"[0]*2"`), `but has 1. to: "[0]*2" was read as 0. In Python it is [0 0]`},
		{edited("A =", "Ad =", "B =", "Bd ="), `line 2: unknown key "Ad": this looks like a discrete-time model`},
		{clean + "Ts = 0.1", "discrete-time"},
		{clean + "dt = 0.1", "discrete-time"},
		{edited(cleanA, "'''\n 1.0e+06 *\n\n 0 0.0000\n -2.0000 0'''"), "common factor, which has lost digits"},
	} {
		if _, err := Parse([]byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("error %v, want %q, from:\n%s", err, c[1], c[0])
		}
	}
}

func TestAMistakeCarriesItsKeyAndLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, []byte(edited("6.283185307179586", "-1")), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := Load(path)
	if place, ok := errors.AsType[*Error](err); !ok || place.Key != "horizon" || place.Line != 6 {
		t.Errorf("%#v", place)
	}
	if refusal, ok := errors.AsType[*solver.SettingError](err); !ok || refusal.Setting != "horizon" {
		t.Errorf("%#v", refusal)
	}
}

func TestABigFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.toml")
	if err := os.WriteFile(path, []byte(clean+strings.Repeat("#", 64<<10)), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := Load(path)
	if err == nil || !strings.Contains(err.Error(), "big.toml: the file is over the limit of 64 KiB") {
		t.Error(err)
	}
}
