package lesson

import (
	"slices"
	"strings"
	"testing"

	"boxcar/ui/internal/scene"
)

func TestEachStepStartsAfresh(t *testing.T) {
	lesson, err := Parse([]byte("\ufeffTitle = 'Mine'\r\n[[Step]]\r\ntext = '''One\r\ntwo'''\r\nMax_Iter = 1e3\r\nbound = '2,75'\r\n"+
		"iterates = [4, 2]\r\npin = ['method=dr:lambda=0.5', 'aac']\r\n[[step]]\r\ntext = \"\\u001b[2J\"\r\n"), scene.Default())
	if err != nil {
		t.Fatal(err)
	}
	first, second := lesson.Steps[0], lesson.Steps[1]
	if s := first.Scene; lesson.Title != "Mine" || first.Text != "One two" || s.MaxIter != 1000 || s.Upper[0] != 2.75 ||
		!slices.Equal(s.Iterates, []int{2, 4}) || len(s.Pins) != 2 || s.Pins[0].Lambda != 0.5 {
		t.Errorf("%+v", first)
	}
	if second.Scene.Upper[0] != 2.5 || second.Text != "?[2J" {
		t.Errorf("%+v", second)
	}
}

func TestBackslashesCanBeWritten(t *testing.T) {
	lesson, err := Parse([]byte("[[step]]\n"+`title = '\beta'`+"\n"+`text = "\\beta"`), scene.Default())
	if err != nil || lesson.Steps[0].Title != `\beta` || lesson.Steps[0].Text != `\beta` {
		t.Errorf("%+v, %v", lesson, err)
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	const step = "[[step]]\ntext = 'Look.'\n"
	for text, want := range map[string]string{
		step + "lamda = 0.5":                 `line 3: unknown key "lamda": did you mean lambda?`,
		step + step + "lambda = 2":           "line 5: lambda must be above 0 and at most 1",
		step + "view = 'chart'":              `line 3: view: "chart" is unknown`,
		step + "system='jerk'\ngrid = 'inf'": "line 4: grid inf is only",
		step + "problem = 'secret.toml'":     `line 3: unknown key "problem"`,
		step + "method = aac":                `line 3: not valid TOML`,
		"\n[[step]]\nat = 3":                 "line 2: this step has no text",
		step + "λ = 0.5":                     "line 3: not valid TOML: write the key",
		step + "k = 5":                       "did you mean at?",
		step + `title = "Take \lambda"`:      "line 3: not valid TOML: TOML reads a backslash",
		step + `title = "Take \beta"`:        "line 3: TOML reads a backslash",
		step + "title = \"One\ntwo\"":        `line 3: not valid TOML: close the quotes on this line, or put """`,
		"[[slide]]":                          "line 1: unknown section",
		"text = 'x'":                         "line 1: unknown key",
		"title = 'x'":                        "there is no [[step]]",
		"[[step]]\ntext = '" + strings.Repeat("x", 451) + "'": "line 2: text has 451 characters",
	} {
		if _, err := Parse([]byte(text), scene.Default()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("[[step]]\ntext = \"Look.\"\nlevels = [0, 1]\npin = \"aac:beta=0.5\"\nview = \"sweep\""))
	f.Fuzz(func(t *testing.T, data []byte) {
		lesson, err := Parse(data, scene.Default())
		if err != nil {
			return
		}
		for _, step := range lesson.Steps {
			if err := step.Scene.Validate(); err != nil || strings.ContainsRune(step.Text+step.Title, '\x1b') {
				t.Fatalf("accepted %+v: %v", step, err)
			}
		}
	})
}
