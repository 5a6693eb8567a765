package lesson

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boxcar/ui/internal/views"
)

func TestAStepChoosesItsScreen(t *testing.T) {
	const asks = "choices = ['a', 'b']\n"
	steps := []struct {
		keys             string
		screen, revealed Screen
		bound            float64
	}{
		{asks, NoScreen, OwnScreen, 2.5},
		{"bound = 3", OwnScreen, OwnScreen, 3},
		{"screen = 'Before'", ScreenBefore, ScreenBefore, 3},
		{asks + "screen = 'before'", ScreenBefore, ScreenBefore, 3},
		{asks, ScreenBefore, OwnScreen, 2.5},
		{asks + "screen = 'own'\nbound = 4", OwnScreen, OwnScreen, 4},
		{asks + "screen = 'none'\nbound = 5", NoScreen, OwnScreen, 5},
		{"screen = 'none'", NoScreen, NoScreen, 5},
		{asks + "bound = 6", NoScreen, OwnScreen, 6},
	}
	var source string
	for _, step := range steps {
		source += "[[step]]\ntext = 'Look.'\n" + step.keys + "\n"
	}
	lesson, err := Parse([]byte(source), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range steps {
		got := lesson.Steps[i]
		if got.Screen != want.screen || got.Revealed != want.revealed || got.Scene.Upper[0] != want.bound {
			t.Errorf("step %d shows %s, then %s, at the bound %v; want %+v",
				i+1, got.Screen, got.Revealed, got.Scene.Upper, want)
		}
	}
}

func TestExplanationAndChallenge(t *testing.T) {
	question := firstStep(t, "text = 'Why?'\nchoices = [1, 2]\nexplanation = \"\"\"As\n\\theta falls.\"\"\"")
	if question.Explanation != `As \theta falls.` || question.Challenge != NoChallenge {
		t.Errorf("%+v", question)
	}
	if got := firstStep(t, "text = 'Go.'\nchallenge = 'Profile'").Challenge; got != ProfileChallenge {
		t.Errorf("the challenge is %q", got)
	}
}

const spring = "name = 'spring'\nA = '0 1; -4 0'\nB = '0; 1'\nhorizon = 3\nfrom = [1, 0]\nto = [0, 0]\nbound = 2\n"

func write(t *testing.T, path, contents string) string {
	t.Helper()
	err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(contents), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAProblemIsFoundBesideTheLesson(t *testing.T) {
	folder := t.TempDir()
	problem := write(t, filepath.Join(folder, "models", "spring.toml"), spring)
	path := write(t, filepath.Join(folder, "lecture.toml"), `[[step]]
text = "A spring."
problem = "models/spring.toml"
bound = 3
[[step]]
text = "As Windows writes it."
problem = 'models\spring.toml'
[[step]]
text = "The car."`)
	lesson, err := Open(path, views.Default())
	if err != nil {
		t.Fatal(err)
	}
	for i, bound := range []float64{3, 2} {
		if s := lesson.Steps[i].Scene; s.System.Name != "spring" || s.A[1][0] != -4 || s.Upper[0] != bound {
			t.Errorf("step %d has %+v", i+1, s.Problem)
		}
	}
	if !lesson.Steps[2].Scene.IsCar() || lesson.Problem(problem) == nil || lesson.Problem(path) != nil {
		t.Error("the problem belongs to the first two steps, and the lesson knows no other file")
	}
	write(t, problem, spring+"colour = 1")
	_, err = Open(path, views.Default())
	if want := "lecture.toml: line 3: " + problem + ": line 8: unknown key"; !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want %q", err, want)
	}
	if strings.Count(err.Error(), "line 8") != 1 {
		t.Errorf("two steps name the file, but it has one mistake: %v", err)
	}
}

func TestAllMistakesAreReportedAtOnce(t *testing.T) {
	_, err := Parse([]byte(`titel = "Mine"
[[step]]
text = "Two unknown keys, and two wrong values."
lamda = 0.5
colour = "red"
view = "chart"
bound = "wide"
[[step]]
text = "Syntax, and a value after it."
method = aac
at = 1
at = 2
speed = 100
[[step]]
text = """These quotes are never closed.
u = 1
[[step]]
text = """
The target suits the system that was meant."""
system = "crain"
to = [1, 0, 0, 0]
[[step]]
choices = ["a", "a", ""]
answer = 7
[[step]]
text = "The parameter suits the formula that was meant."
formula = "u = P_A(rho*u"
param = "rho=1"
`), views.Default())
	mistakes, _ := errors.AsType[Mistakes](err)
	want := []string{
		`line 1: unknown key "titel"`, `line 4: unknown key "lamda"`, `line 5: unknown key "colour"`, "line 6: view",
		"line 7: bound", "line 10: not valid TOML", `line 12: "at" is already set on line 11`, "line 13: speed",
		"line 15: not valid TOML: this text is never closed", "line 20: system",
		"line 22: this step has no text", `line 23: choices has "a" twice`,
		"line 23: choice 3 is empty", `line 24: answer "7"`, "line 27: formula",
	}
	if len(mistakes) != len(want) {
		t.Fatalf("%d mistakes, want %d:\n%v", len(mistakes), len(want), err)
	}
	for i, mistake := range mistakes {
		if !strings.HasPrefix(mistake.Error(), want[i]) {
			t.Errorf("%q, want %q", mistake, want[i])
		}
	}
}

func TestConcealedLeavesOutOnlyTheAnswersThatAreNotRevealed(t *testing.T) {
	const question = "[[step]]\ntext = 'Which?'\nchoices = ['a', 'b']\n"
	const secrets = "Answer = 'b' # of course\nexplanation = '''\nBecause\nx = 1'''\n"
	lesson, err := Parse([]byte(question+secrets+"at = 3\n"+question+secrets+question+secrets), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	concealed := lesson.Concealed(func(step int) bool { return step == 2 })
	if want := question + "at = 3\n" + question + secrets + question; concealed.Source != want {
		t.Errorf("the source is\n%s\nwant\n%s", concealed.Source, want)
	}
	if steps := concealed.Steps; steps[0].Answer != 0 || steps[2].Explanation != "" || steps[1].Answer != 2 {
		t.Errorf("%+v", steps)
	}
	if lesson.Steps[0].Answer != 2 {
		t.Error("the lesson itself has changed")
	}
}
