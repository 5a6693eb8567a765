package live

import (
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// The overlays.
const (
	earlier   scene.Overlay = "earlier"
	governing scene.Overlay = "governing"
	adjoints  scene.Overlay = "adjoints"
	rate      scene.Overlay = "rate"
	weights   scene.Overlay = "weights"
)

// Kind describes the view.
func Kind() *view.Kind {
	overlay := scene.Choice(scene.Setting{Name: "overlay", Help: "what the Live view adds"},
		[]scene.Overlay{scene.NoOverlay, earlier, governing, adjoints, rate, weights}, nil,
		func(s *scene.Scene) *scene.Overlay { return &s.Overlay })
	return &view.Kind{
		View: scene.View{
			Name: "live", Timing: &scene.Timing{Name: "run"}, SideCharts: true,
			Settings: []scene.Setting{overlay, plots.InputSetting(), plots.StatesSetting()},
		},
		New: func(cache *playback.Cache) view.Viewer {
			return &viewer{player: plots.NewPlayer(cache), trail: map[int][][]float64{}}
		},
		Keys: []view.Key{
			{Label: "o", Hint: "overlay", Help: "overlays, in turn", Presses: []view.Press{{Key: "o", Edit: nextOverlay}}},
			plots.InputKey(), plots.StatesKey(2),
		},
		Hints: []string{
			"play", "step", "select", "adjust", "method", "tour", "type", "restart/end", "overlay", "enlarge", "best",
			"undo", "pin", "save", "command",
		},
		Terms: []view.Term{
			{Name: "step", Meaning: "how far the last iteration moved; the run stops when that is under tol"},
			plots.GridErrorTerm(),
			{Name: "before", Meaning: "the error under the settings before the last change"},
			{Name: "angle, rate", Meaning: "the angle θ between the sets; how much each iteration shrinks the step"},
			{Name: "λ1, λ2", Meaning: "the adjoints: what a small change of each state would cost"},
			{Name: "junction", Meaning: "a time at which the best control meets or leaves a bound"},
		},
		AlsoSaves: []string{"history"},
	}
}

func nextOverlay(s *scene.Scene, _ *view.Picture) (string, error) {
	err := s.Find("overlay").Adjust(s, scene.Nudge{Up: true})
	return map[scene.Overlay]string{
		scene.NoOverlay: "No overlay.",
		earlier:         "Overlay: the four iterates before this one.",
		governing:       "Overlay: the governing sequence, which the method carries from one iteration to the next.",
		adjoints:        "Overlay: the adjoints, if there is a solution. For the car, the best control is −λ2, clipped.",
		rate:            "Overlay: the slope that theory predicts for the step, if it has a prediction.",
		weights:         "Overlay: ADMM's weights, which grow where a bound is active. Other methods have none.",
	}[s.Overlay], err
}
