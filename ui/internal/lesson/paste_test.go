package lesson

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

func TestAPastedStepShowsTheSameScene(t *testing.T) {
	t.Chdir(t.TempDir())
	problem := write(t, filepath.Join("models", "spring.toml"), spring)
	path := write(t, filepath.Join("lessons", "lecture.toml"), "[[step]]\ntext = 'One.'")
	base := views.Default()
	base.Grid = 100
	lesson, err := Open(path, base)
	if err != nil {
		t.Fatal(err)
	}
	var scenes []scene.Scene
	for _, values := range []map[string]string{
		{"problem": problem, "bound": "1.234", "at": "end", "tol": "1e-9"},
		{"view": "compare", "pin": "method=dr:lambda=0.5" + scene.Again + "aac", "iterates": "1,20", "to": "0,free"},
		{"formula": "ũ = P_B(λ*u)  # \"clip\", \\beta\nbig = ũ\nu = u + rho*(P_A(2*big - u) - ũ)", "param": "rho=1.5"},
	} {
		s := views.Default()
		if err := s.Apply(values); err != nil {
			t.Fatal(err)
		}
		scenes = append(scenes, s)
	}
	for _, name := range Names() {
		for _, step := range BuiltIn(name).Steps {
			scenes = append(scenes, step.Scene)
		}
	}
	for i, s := range scenes {
		width := 30 + i%7
		lines := lesson.StepFor(s, width)
		pasted, err := Open(write(t, path, strings.Join(lines, "\n")), base)
		if err != nil {
			t.Fatalf("%v in\n%s", err, strings.Join(lines, "\n"))
		}
		got := pasted.Steps[0]
		if !reflect.DeepEqual(got.Scene.Study, s.Study) || got.Scene.Key() != s.Key() ||
			got.Scene.Enlarged != s.Enlarged || !reflect.DeepEqual(got.Scene.Clock(), s.Clock()) {
			t.Errorf("%s\ngives %+v\nwant %+v", strings.Join(lines, "\n"), got.Scene.Study, s.Study)
		}
		for _, line := range lines {
			if len(line) > width {
				t.Errorf("%q is wider than %d", line, width)
			}
		}
	}
}
