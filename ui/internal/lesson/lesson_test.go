package lesson

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/views"
)

func TestEachStepStartsAfresh(t *testing.T) {
	lesson, err := Parse([]byte("\ufeffTitle = 'Mine'\r\n[[Step]]\r\ntext = '''One\r\ntwo'''\r\n"+
		"Max_Iter = 1e3\r\nbound = '2,75'\r\niterates = [4, 2]\r\npin = ['method=dr:lambda=0.5', 'aac']\r\n"+
		"[[step]]\r\ntext = \"\\u001b[2J\"\r\n"), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	first, second := lesson.Steps[0], lesson.Steps[1]
	s := first.Scene
	if lesson.Title != "Mine" || first.Text != "One two" || s.MaxIter != 1000 || s.Upper[0] != 2.75 ||
		!slices.Equal(s.Iterates, []int{2, 4}) || len(s.Pins) != 2 || s.Pins[0].Lambda != 0.5 {
		t.Errorf("%+v", first)
	}
	if second.Scene.Upper[0] != 2.5 || second.Text != "?[2J" {
		t.Errorf("%+v", second)
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	const step = "[[step]]\ntext = 'Look.'\n"
	for text, want := range map[string]string{
		step + "lamda = 0.5":                             `line 3: unknown key "lamda": did you mean lambda?`,
		step + step + "lambda = 2":                       "line 5: lambda must be above 0 and at most 1",
		step + "view = 'chart'":                          `line 3: view: "chart" is unknown`,
		step + "system='jerk'\ngrid = 'inf'":             "line 4: grid inf is only",
		step + "problem = 'secret.toml'":                 "line 3: problem names a file beside the lesson",
		step + "method = aac":                            `line 3: not valid TOML`,
		"\n[[step]]\nat = 3":                             "line 2: this step has no text",
		step + "λ = 0.5":                                 "line 3: not valid TOML: write the key",
		step + "k = 5":                                   "did you mean at?",
		step + "choices = 'a'":                           "line 3: choices must list 2 to 5",
		step + "choices = ['a', '']":                     "line 3: choice 2 is empty",
		step + "choices = ['a', 'a']":                    `line 3: choices has "a" twice`,
		step + "answer = 1":                              "line 3: answer needs choices",
		step + "choices = [5, 6]\nanswer = 3":            `line 4: answer "3" is not among`,
		step + "title = \"One\ntwo\"":                    `line 3: not valid TOML: close the quotes on this line, or put """`,
		"[[slide]]":                                      "line 1: unknown section",
		"text = 'x'":                                     "line 1: unknown key",
		step + "screen = 'big'":                          `line 3: screen: "big" is unknown; give own, before or none`,
		step + "screen = 'before'":                       "line 3: screen is \"before\", and this is the first step",
		step + "screen = 'none'\nat = 3":                 `line 3: screen is "none", so this step's settings would not show`,
		step + "explanation = 'So.'":                     "line 3: explanation needs choices",
		step + "challenge = true":                        `line 3: challenge: "true" is unknown; give problem or profile`,
		step + "challenge = 'profile'\nchoices = [1, 2]": "line 3: a step cannot have both",
		step + "challenge = 'problem'\nscreen = 'none'":  "line 3: a challenge starts from the step's own screen",
		"title = 'x'":                                    "there is no [[step]]",

		"[[step]]\ntext = '" + strings.Repeat("x", 451) + "'": "line 2: text has 451 characters",
	} {
		if _, err := Parse([]byte(text), views.Default()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("[[step]]\ntext = \"Look.\"\nlevels = [0, 1]\npin = \"aac:beta=0.5\"\nview = \"sweep\""))
	f.Add([]byte("[[step]]\ntext = 'a'\nchallenge = 'profile'\n[[step]]\ntext = '''b\nx = 1'''\nscreen = 'before'"))
	f.Add([]byte("[[step]]\ntext = \"\"\"a\n[[step]]\nat = x\nat = 1\nat = 2"))
	for _, formula := range formulas {
		f.Add([]byte("[[step]]\nchoices = [\"\\to\", 'b']\nanswer = 1\nexplanation = 'c'\ntext = \"" + formula.typed + `"`))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		lesson, err := Parse(data, views.Default())
		if err != nil {
			if mistakes, _ := errors.AsType[Mistakes](err); len(mistakes) == 0 {
				t.Fatalf("an error that lists no mistakes: %v", err)
			}
			return
		}
		for _, step := range lesson.Steps {
			if err := cmp.Or(step.Scene.Validate(), step.Opening.Validate()); err != nil {
				t.Fatalf("accepted %+v: %v", step, err)
			}
			for _, text := range append(step.Choices, step.Title, step.Text, step.Explanation) {
				if strings.ContainsFunc(Typeset(text, false), func(r rune) bool { return r != '\n' && !plain.Printable(r) }) ||
					strings.ContainsFunc(Typeset(text, true), func(r rune) bool { return r > '~' }) {
					t.Fatalf("%q is shown as %q and %q", text, Typeset(text, false), Typeset(text, true))
				}
			}
		}
		concealed, err := Parse([]byte(lesson.Concealed(func(int) bool { return false }).Source), views.Default())
		if err != nil || slices.ContainsFunc(concealed.Steps, func(s Step) bool { return s.Answer > 0 }) {
			t.Fatalf("without its answers, the lesson is %+v: %v", concealed, err)
		}
	})
}
