package cli

import (
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

func TestOnlyAPlainSolveTurnsToADMM(t *testing.T) {
	const admm, released = "admm", "dr anderson"
	for flags, want := range map[string]string{
		"": admm, "--tol 1e-7": admm, "--method admm --at 3": admm,
		"--method dr": released, "--lambda 0.5": released, "--start ramp": released, "--at 3": released,
		"--at end": released, "--history": released, "--accelerate none": "dr",
	} {
		r := decode[struct{ Method, Accelerate string }](boxcar(t, "solve --system wall --grid 20 --format json "+flags))
		if got := strings.TrimSpace(r.Method + " " + r.Accelerate); got != want {
			t.Errorf("with %q the method is %s, want %s", flags, got, want)
		}
	}
}

func applied(t *testing.T, s scene.Scene, settings string) scene.Scene {
	t.Helper()
	for setting := range strings.FieldsSeq(settings) {
		name, value, _ := strings.Cut(setting, "=")
		if err := s.Apply(given{name: value}); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

// The second base is that of a class whose server opens on the wall.
func TestTheCommandForAScreenWithStateBoundsOpensIt(t *testing.T) {
	for _, base := range []scene.Scene{views.Default(), applied(t, views.Default(), "system=wall")} {
		for _, edits := range []string{
			"", "at=7", "lambda=0.5", "method=dr", "method=dr at=7", "method=dr methods=dr,dr-b,direct", "method=direct",
			"accelerate=none", "pin=method=dr", "view=compare at=2", "system=car at=3", "system=car method=admm",
		} {
			shown := applied(t, base, "system=wall "+edits)
			values := given{}
			for _, change := range shown.Changes(base, scene.Every) {
				values[change.Name] = change.Value
			}
			opened, err := (&app{base: base}).scene(values)
			if err != nil || opened.Key() != shown.Key() {
				t.Errorf("after %q, the flags %v open %q, not %q: %v", edits, values, opened.Key(), shown.Key(), err)
			}
		}
	}
}

func TestALessonsStepKeepsItsMethod(t *testing.T) {
	const file = "[[step]]\ntext = 'The wall.'\n[[step]]\ntext = 'The lander.'\nsystem = 'lander'\n"
	parsed, err := lesson.Parse([]byte(file), applied(t, views.Default(), "system=wall"))
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range parsed.Steps {
		if s := step.Scene; s.Method != solver.DouglasRachford || s.Accelerate != solver.Anderson {
			t.Errorf("%s opens with %s", step.Text, s.Title())
		}
	}
}
