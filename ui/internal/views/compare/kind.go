package compare

import (
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Kind describes the view.
func Kind() *view.Kind {
	return &view.Kind{
		View: scene.View{
			Name: "compare", Timing: &scene.Timing{Name: "race", Verb: "race"}, Settings: settings(),
			Methods: func(s *scene.Scene) []solver.Method { return append(slices.Clip(s.Methods), s.Method) },
		},
		New: func(cache *playback.Cache) view.Viewer { return &viewer{cache: cache} },
		Keys: []view.Key{
			{Label: "x", Hint: "add/drop", Help: "add, drop the method", Presses: []view.Press{{Key: "x", Edit: toggleMethod}}},
		},
		Hints: []string{
			"play", "type", "method", "add/drop", "save", "enlarge", "pin", "select", "adjust", "unpin", "step", "command",
		},
		OnMethod: func(s *scene.Scene) string {
			if slices.Contains(s.Methods, s.Method) {
				return s.Method.Short() + " is in the comparison: x drops it."
			}
			return s.Method.Short() + " is not in the comparison: x adds it."
		},
		Command: &view.Command{
			Short: "Compare methods at their early iterates",
			Example: "  boxcar compare --iterates 5 --plot compare.png\n" +
				"  boxcar compare --methods dr,dr-b --pin method=dr:lambda=0.5",
			Freeze: func(s *scene.Scene) {
				if race := s.Clock(); race.Started() {
					s.Iterates = []int{min(race.Furthest(), s.MaxIter)}
				}
			},
		},
	}
}

func toggleMethod(s *scene.Scene, _ *view.Picture) (string, error) {
	i := slices.Index(s.Methods, s.Method)
	if i < 0 {
		s.Methods = append(slices.Clip(s.Methods), s.Method)
		return s.Method.Short() + " is added. Press m to choose another method.", nil
	}
	s.Methods = slices.Concat(s.Methods[:i], s.Methods[i+1:])
	return s.Method.Short() + " is dropped. Press x to have it back.", nil
}
