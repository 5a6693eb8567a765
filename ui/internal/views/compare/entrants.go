package compare

import (
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/scene"
)

// entrant is one of the things that are compared: a method on the scene's settings, or a pin.
type entrant struct {
	settings solver.Settings
	name     string
}

// entrantsOf lists what the scene compares, with each pin after the other runs of its method. It leaves
// out a method that the test refuses, and returns a sentence that says why. If none is left, that is an error.
func entrantsOf(s scene.Scene, test func(solver.Settings) error) (entrants []entrant, leftOut string, err error) {
	add := func(settings solver.Settings, name string) {
		if err = test(settings); err != nil {
			leftOut = strings.TrimSpace(leftOut + " " + settings.Method.Short() + " is left out: " + err.Error() + ".")
			return
		}
		if slices.ContainsFunc(entrants, func(e entrant) bool { return e.name == name }) {
			name += " (pin)"
		}
		entrants = slices.Insert(entrants, placeFor(entrants, settings.Method), entrant{settings, name})
	}
	for _, method := range s.Methods {
		settings := s.With(method)
		if slices.ContainsFunc(s.Pins, func(pin solver.Settings) bool { return pin.Method == method }) {
			add(settings, scene.TunedName(settings))
		} else {
			add(settings, scene.RunName(settings))
		}
	}
	for _, pin := range s.Pins {
		add(pin, s.PinName(pin))
	}
	if len(entrants) == 0 {
		return nil, "", err
	}
	return entrants, leftOut, nil
}

// placeFor returns the index after a method's last entrant, or after all if it has none.
func placeFor(entrants []entrant, method solver.Method) int {
	for i, e := range slices.Backward(entrants) {
		if e.settings.Method == method {
			return i + 1
		}
	}
	return len(entrants)
}

// focusOf returns the entrant that must stay in sight: the last of the chosen method, or else the last of all.
func focusOf(entrants []entrant, s *scene.Scene) int { return placeFor(entrants, s.Method) - 1 }
