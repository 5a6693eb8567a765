package refine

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
		View:  scene.View{Name: "refine", Hides: []string{"grid"}, Methods: methods},
		New:   func(cache *playback.Cache) view.Viewer { return viewer{cache} },
		Hints: []string{"select", "adjust", "type", "method", "enlarge", "save", "tour", "command"},
		Terms: []view.Term{{Name: "2 to 5, c", Meaning: "the curves for N = 1e2 to 1e5, and for continuous time"}},
		Command: &view.Command{
			Short:   "Measure errors and times as the grid is refined",
			Example: "  boxcar refine --beta 0.9\n  boxcar refine --scheme zoh --format csv",
		},
	}
}

// methods returns the paper's three, the direct one, and the chosen one.
func methods(s *scene.Scene) []solver.Method {
	list := []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy, solver.Direct}
	if !slices.Contains(list, s.Method) {
		list = append(list, s.Method)
	}
	return list
}
