package views

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// essence leaves out of a scene what no screen shows, and so no flag tells.
func essence(s scene.Scene) scene.Scene {
	underLevels := func(settings solver.Settings) solver.Settings {
		if len(settings.Levels) > 0 {
			settings.Lower, settings.Upper = nil, nil
		}
		return settings
	}
	s.Settings = underLevels(s.Settings)
	s.Suspended, s.KeepsMethod = scene.Suspended{}, false
	s.Tuned = solver.Parameter(s.Find("along").Get(&s))
	s.Pins = slices.Clone(s.Pins)
	for i, pin := range s.Pins {
		s.Pins[i] = underLevels(pin)
	}
	if s.Scan.From == 0 && s.Scan.To == 1 {
		s.Scan.To = 0
	}
	var shown scene.Clock
	if clock := s.Clock(); clock != nil {
		shown = *clock
	}
	clear(s.Clocks[:])
	s.Clocks[0] = shown
	return s
}

// Whatever the arrow keys reach is valid, and its flags lead back to it. The scenes are
// compared field by field, as their keys are made by the getters under test.
func TestChangesRecreateAnyScene(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := Default()
	for range 2000 {
		setting := s.Table()[random.IntN(len(s.Table()))]
		before := s
		err := setting.Adjust(&s, scene.Nudge{Up: random.IntN(2) == 0, Fine: random.IntN(4) == 0})
		if random.IntN(30) == 0 {
			_ = s.Change((*scene.Scene).Pin) // there may be no room
		} else if err != nil && !reflect.DeepEqual(before, s) {
			t.Fatalf("a refused change of %s was kept", setting.Name)
		}
		again, values := Default(), map[string]string{}
		for _, change := range s.Changes(again, scene.Every) {
			values[change.Name] = change.Value
		}
		if err := again.ApplyCommand(values); err != nil || !reflect.DeepEqual(essence(again), essence(s)) {
			t.Fatalf("after %s, %v gives %v:\n%+v\nwant\n%+v", setting.Name, values, err, essence(again), essence(s))
		}
	}
}

func TestErrorsCarryTheirSetting(t *testing.T) {
	for name, text := range map[string]string{
		"lambda": "2", "grid": "many", "pin": "beta=7", "methods": "none", "problem": "missing.toml", "view": "plot",
	} {
		s := Default()
		if got := scene.AtFault(s.Apply(map[string]string{name: text})); got != name {
			t.Errorf("%s = %s is blamed on %q", name, text, got)
		}
	}
}
