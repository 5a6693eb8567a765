package lesson

import (
	"os"
	"slices"
	"strings"
	"testing"

	"boxcar/ui/internal/views"
)

func firstStep(t *testing.T, keys string) Step {
	t.Helper()
	lesson, err := Parse([]byte("[[step]]\n"+keys), views.Default())
	if err != nil {
		t.Fatalf("%s: %v", keys, err)
	}
	return lesson.Steps[0]
}

func TestTextKeepsItsParagraphsAndLists(t *testing.T) {
	for typed, want := range map[string]string{
		"One\ntwo.\n\n \nThree.\n":              "One two.\n\nThree.",
		"Try:\n- this,\n  and more\n* that":     "Try:\n- this, and more\n* that",
		"Do:\n1. this\n2) that\n\nThen\n3. no":  "Do:\n1. this\n2) that\n\nThen 3. no",
		"It takes\n91. That is luck, as\n-3 is": "It takes 91. That is luck, as -3 is",
	} {
		if got := firstStep(t, "text = '''\n"+typed+"'''").Text; got != want {
			t.Errorf("%q became %q, want %q", typed, got, want)
		}
	}
}

func TestEscapesKeepTheirMeaning(t *testing.T) {
	for typed, want := range map[string]string{
		`"first\nu is\tnext\nto it"`:  "first u is next to it",
		`"\"\u03bb\" \\beta\r\nNext"`: `"λ" \beta Next`,
		"\"\"\"one \\\n  line\"\"\"":  "one line",
	} {
		if got := firstStep(t, "text = "+typed).Text; got != want {
			t.Errorf("%s is read as %q, want %q", typed, got, want)
		}
	}
}

func TestAnswerIsATextOrANumber(t *testing.T) {
	for keys, want := range map[string]int{
		"choices = ['up', 'down']":                0,
		"choices = ['up', 'down']\nanswer = 2":    2,
		"choices = ['up', 'down']\nanswer = 'up'": 1,
		"choices = [30, 2, 1]\nanswer = 1":        3,
	} {
		if step := firstStep(t, "text = 'Which?'\n"+keys); step.Answer != want {
			t.Errorf("%q: answer %d, want %d", keys, step.Answer, want)
		}
	}
}

func TestAFileComesBeforeABuiltInLesson(t *testing.T) {
	t.Chdir(t.TempDir())
	if lesson, err := Open("Tour", views.Default()); err != nil || lesson != Tour() || !slices.Contains(Names(), "tour") {
		t.Errorf("no built-in tour: %v", err)
	}
	if _, err := Open("tuor", views.Default()); err == nil || !strings.Contains(err.Error(), "a built-in lesson: ") {
		t.Errorf("error %v", err)
	}
	const mine = "[[step]]\ntext = \"\\to\"\n"
	if err := os.WriteFile("tour", []byte(mine), 0o600); err != nil {
		t.Fatal(err)
	}
	if lesson, err := Open("tour", views.Default()); err != nil || lesson.Source != mine {
		t.Errorf("%+v, %v", lesson, err)
	}
}
