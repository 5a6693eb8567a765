package scene

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/plain"
)

// PinSetting returns the row for the pinned runs, each written by how it differs from the scene's.
func PinSetting() Setting {
	return Setting{
		Name: "pin", Repeats: true,
		Help: "one more run to compare, by how it differs", Range: "settings such as method=dr:lambda=0.5",
		Getter: getPins, Setter: setPins,
	}
}

func getPins(s *Scene, _ Writer) string {
	var pins []string
	for _, pin := range s.Pins {
		parts := []string{"method=" + string(pin.Method)}
		for _, change := range s.PinChanges(pin) {
			parts = append(parts, change.Name+"="+change.Value)
		}
		pins = append(pins, strings.Join(parts, ":"))
	}
	return strings.Join(pins, " ")
}

func setPins(s *Scene, text string) error {
	s.Pins = nil
	for _, pin := range strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ';' }) {
		values := map[string]string{}
		for part := range strings.SplitSeq(pin, ":") {
			name, value, named := strings.Cut(strings.ToLower(part), "=")
			if !named {
				name, value = "method", name
			}
			name = s.Spell(name)
			if !s.pinnable(name) {
				return fmt.Errorf("%s cannot be pinned", plain.Quote(name))
			}
			values[name] = value
		}
		pinned := *s
		if err := pinned.setAll(values); err != nil {
			return Blame("pin", fmt.Errorf("pin: %w", err))
		}
		s.Pins = append(s.Pins, pinned.Settings)
	}
	return nil
}

func (s *Scene) pinnable(name string) bool {
	return name != "system" &&
		slices.ContainsFunc(s.Table(), func(t Setting) bool { return t.Name == name && t.Scope == OfRun && !t.File })
}

// PinChanges returns how a pinned run differs from the scene's, but for its method.
func (s *Scene) PinChanges(pin solver.Settings) []Assignment {
	base := *s
	base.Pins = nil
	base.Method = pin.Method
	pinned := base
	pinned.Settings = pin
	return pinned.Changes(base, OfEveryCommand)
}

// Pin adds the settings as they are now to the runs to compare.
func (s *Scene) Pin() error {
	if slices.ContainsFunc(s.Pins, func(pin solver.Settings) bool { return reflect.DeepEqual(pin, s.Settings) }) {
		return errors.New("these settings are already pinned: change one, then pin again")
	}
	s.Pins = append(slices.Clip(s.Pins), s.Settings)
	return nil
}

// Unpin removes the latest pin.
func (s *Scene) Unpin() error {
	if len(s.Pins) == 0 {
		return errors.New("nothing is pinned: p pins the settings as they are")
	}
	s.Pins = s.Pins[:len(s.Pins)-1]
	return nil
}

// PinName names a pinned run by its method, its tuning, and whatever else sets it apart.
func (s *Scene) PinName(pin solver.Settings) string {
	words := []string{TunedName(pin)}
	for _, change := range s.PinChanges(pin) {
		parameter := solver.Parameter(change.Name)
		isParameter := slices.ContainsFunc(solver.Tunables(), func(t solver.Tunable) bool { return t.Name == parameter })
		if !isParameter || Uses(pin, parameter) && parameter != pin.Tunables()[0].Name {
			words = append(words, change.Symbol()+"="+change.Value)
		}
	}
	return strings.Join(words, " ")
}

// TunedName names a run by its method and the parameter that it is tuned by.
func TunedName(s solver.Settings) string {
	tunables := s.Tunables()
	if len(tunables) == 0 {
		return s.Method.Short()
	}
	value := parameterSetting(tunables[0]).Show(&Scene{Study: Study{Settings: s}}, 8)
	return s.Method.Short() + " " + tunables[0].Symbol + "=" + value
}
