// Package viewtest makes scenes and pictures for tests.
package viewtest

import (
	"cmp"
	"strings"
	"testing"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Scene returns a scene with flags such as "paused method=aac at=5".
func Scene(t testing.TB, s scene.Scene, flags string) scene.Scene {
	t.Helper()
	values := map[string]string{}
	for flag := range strings.FieldsSeq(flags) {
		name, value, _ := strings.Cut(flag, "=")
		values[name] = cmp.Or(value, "true")
	}
	if err := s.Apply(values); err != nil {
		t.Fatal(err)
	}
	return s
}

// Picture returns a viewer's finished picture of a scene.
func Picture(t testing.TB, v view.Viewer, s scene.Scene) *view.Picture {
	t.Helper()
	p, err := v.Picture(t.Context(), s, func(*view.Picture) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}
