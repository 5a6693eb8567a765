package compare

import (
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The choices of charts. The first three are small multiples.
const (
	controls    = scene.Controls
	differences = "differences"
	states      = "states"
	overlaid    = "overlaid"
	convergence = "errors"
	performance = "profile"
)

func modeSetting() scene.Setting {
	return scene.Choice(scene.Setting{Name: "charts", Label: "charts", Group: "Compare", Help: "what the charts show"},
		[]string{controls, differences, states, overlaid, convergence, performance}, nil,
		func(s *scene.Scene) *string { return &s.Charts })
}

func showsProfile(s *scene.Scene) bool { return s.Charts == performance }

func problemSet(s *scene.Scene) string {
	if !showsProfile(s) {
		return ""
	}
	return "40 fixed problems: 10 systems, with tight and loose bounds and several ends."
}

// EnterProfile turns a scene to Compare's profile, and keeps only the methods of the scene and of its pins.
func EnterProfile(s *scene.Scene) error {
	keepOnlyMethods(s)
	return s.Apply(map[string]string{"view": "compare", "charts": performance, "enlarge": "0"})
}

func nextMode(s *scene.Scene, _ *view.Picture) (string, error) {
	err := s.Find("charts").Adjust(s, scene.Nudge{Up: true})
	return map[string]string{
		controls:    "Each iterate against the solution. The bars show where its error lies. Press o for the differences.",
		differences: "Each iterate minus the solution. Press o for the states, or 4 times for the profile on 40 problems.",
		states:      "Each iterate's state against the solution's. V draws another. Press o for the iterates overlaid.",
		overlaid:    "Each run's iterates in one chart. Press o for the errors and the table.",
		convergence: "The errors of the whole runs, and the numbers. Press o for the profile on 40 problems.",
	}[s.Charts], err
}
