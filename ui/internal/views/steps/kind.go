package steps

import (
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// Kind describes the view.
func Kind() *view.Kind {
	return &view.Kind{
		View: scene.View{Name: "steps", Timing: &scene.Timing{Name: "run", Halves: true}, Borrows: []string{"input"}},
		New:  func(cache *playback.Cache) view.Viewer { return &viewer{player: plots.NewPlayer(cache)} },
		Keys: []view.Key{plots.InputKey()},
		Hints: []string{
			"step", "play", "edit", "input", "select", "adjust", "method", "tour", "type", "restart/end", "enlarge", "save",
			"command",
		},
		Terms: []view.Term{
			{Name: "v, w", Meaning: "what an iteration's first and second projection are given"},
			{Name: "ũ, û", Meaning: "what they return"},
			{Name: "q", Meaning: "in Dykstra's steps, what clipping took off, which is added back next time"},
			{Name: "#", Meaning: "in a formula, a line in a branch of an if that this iteration did not take"},
		},
	}
}
