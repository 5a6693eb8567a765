package sweep

import (
	"fmt"
	"math"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Kind describes the view.
func Kind() *view.Kind {
	return &view.Kind{
		View: scene.View{
			Name: "sweep", Settings: settings(), SideCharts: true,
			Methods: func(s *scene.Scene) []solver.Method { return []solver.Method{swept(s).Method} },
		},
		New: func(cache *playback.Cache) view.Viewer { return &viewer{cache: cache} },
		Keys: []view.Key{
			{Label: "x", Hint: "spikes", Help: "search for spikes", Presses: []view.Press{{Key: "x", Edit: toggleSpikes}}},
			view.ZoomKey(zoom, nil),
		},
		Handles: map[string]view.Handle{curvesTag: pointAtCurves, mapTag: pointAtMap},
		Hints: []string{
			"adjust", "type", "zoom", "spikes", "select", "method", "save", "enlarge", "pin", "undo", "command",
		},
		Terms: []view.Term{
			{Name: "▲ predicted", Meaning: "the parameter that theory expects to be quickest"},
			{Name: "★ spike", Meaning: "a minimum of the iterations that is too narrow for a scan to show"},
		},
		Command: &view.Command{
			Short:   "Count iterations against a method's parameter, for several bounds",
			Example: "  boxcar sweep --bounds 3\n  boxcar sweep --method aac --spikes",
			Check:   check,
			Freeze:  func(s *scene.Scene) { s.Settings = swept(s) },
		},
	}
}

// swept returns the scene's settings, or Douglas–Rachford's if its method has no parameter.
func swept(s *scene.Scene) solver.Settings {
	if len(s.Tunables()) == 0 {
		return s.With(solver.DouglasRachford)
	}
	return s.Settings
}

// along returns the parameter on the horizontal axis.
func along(s *scene.Scene) solver.Tunable { return bounded(swept(s), swept(s).Tunables()[0]) }

// across returns the parameter of the heat map's rows, if the method has a second.
func across(s *scene.Scene) (solver.Tunable, bool) {
	if tunables := swept(s).Tunables(); len(tunables) > 1 {
		return bounded(swept(s), tunables[1]), true
	}
	return solver.Tunable{}, false
}

// bounded gives a formula's own parameter a range to scan, since it has no limits of its own.
func bounded(s solver.Settings, p solver.Tunable) solver.Tunable {
	if !math.IsInf(p.Max, 1) {
		return p
	}
	s.Tuned = p.Name
	p.Min, p.Max = s.SweepRange()
	p.OpenMax = p.Max == 0
	// The golden ratio gives a default that is unlikely to make a formula divide by zero.
	p.Default = (p.Min + p.Max) * 0.6180339887
	return p
}

// The tags of the two charts.
const curvesTag, mapTag = "curves", "map"

func pointAtCurves(s *scene.Scene, at view.Pointer) error {
	s.Scan.Cursor = scanned(s).point(min(max(scanned(s).nearest(at.X), 1), scanSteps))
	s.Scan.Row = 0
	return nil
}

func pointAtMap(s *scene.Scene, at view.Pointer) error {
	err := pointAtCurves(s, at)
	if p, mapped := across(s); mapped {
		s.Scan.Row = rowValue(p, rowOf(p, at.Y))
	}
	return err
}

func toggleSpikes(s *scene.Scene, _ *view.Picture) (string, error) {
	s.Scan.Spikes = !s.Scan.Spikes
	s.Scan.Cursor, s.Scan.Row = 0, 0
	return "", nil
}

func check(s *scene.Scene, given map[string]string) error {
	if len(s.Tunables()) == 0 {
		var tuned []string
		for _, method := range solver.Methods() {
			if len(s.With(method).Tunables()) > 0 {
				tuned = append(tuned, string(method))
			}
		}
		return fmt.Errorf("method: %s has no parameter to sweep; give %s", s.Method, plain.Or(tuned))
	}
	// A run stops at the lesser of --limit and --max-iter. If only one of them is given, it sets both.
	switch {
	case given["limit"] == "" && given["max-iter"] != "":
		s.Scan.Limit = s.MaxIter
	case given["limit"] != "" && given["max-iter"] == "":
		s.MaxIter = max(s.MaxIter, s.Scan.Limit)
	}
	return s.Validate()
}
