package scene

import (
	"cmp"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

// MethodGroup heads the method and its parameters in the panel.
const MethodGroup = "Method"

func methodAliases() map[string]solver.Method {
	aliases := map[string]solver.Method{}
	for _, m := range solver.Methods() {
		for _, alias := range append([]string{m.Title()}, m.Aliases()...) {
			aliases[squeeze(alias)] = m
		}
	}
	return aliases
}

// ParseMethod returns the method that text names.
func ParseMethod(text string) (solver.Method, error) {
	return pick(text, solver.Methods(), methodAliases())
}

// With returns the scene's settings with another method.
func (s *Scene) With(method solver.Method) solver.Settings {
	settings := s.Settings
	settings.Method = method
	return settings
}

func methodSettings() []Setting {
	settings := []Setting{Choice(
		Setting{Name: "method", Label: "method", Group: MethodGroup, Help: "the algorithm"},
		solver.Methods(), methodAliases(), func(s *Scene) *solver.Method { return &s.Method })}
	for _, p := range solver.Tunables() {
		settings = append(settings, parameterSetting(p))
	}
	return settings
}

// Uses reports whether a run with the settings has the parameter.
func Uses(settings solver.Settings, p solver.Parameter) bool {
	return slices.ContainsFunc(settings.Tunables(), func(t solver.Tunable) bool { return t.Name == p })
}

// runsWith reports whether the view runs a method that has the parameter.
func (s *Scene) runsWith(p solver.Parameter) bool {
	if s.View.Methods == nil {
		return Uses(s.Settings, p)
	}
	return slices.ContainsFunc(s.View.Methods(s), func(m solver.Method) bool { return Uses(s.With(m), p) })
}

func parameterSetting(p solver.Tunable) Setting {
	t := Setting{Name: string(p.Name), Label: p.Symbol, Group: MethodGroup, Help: p.Help, Range: "a number " + p.Range()}
	if p.Automatic {
		t.Range += ", or " + Auto
		t.Choices = []string{Auto}
	}
	t.Getter = func(s *Scene, write Writer) string {
		value, automatic := s.Value(p.Name)
		if automatic {
			return Auto
		}
		return write(value)
	}
	t.Setter = func(s *Scene, text string) error {
		if p.Automatic && Is(text, Auto) {
			s.Settings = s.WithAutomatic(p.Name)
			return nil
		}
		value, err := number.Parse(text)
		s.Settings = s.WithValue(p.Name, value)
		return err
	}
	t.Adjuster = func(s *Scene, by Nudge) error {
		value, automatic := s.Value(p.Name)
		if automatic {
			value = cmp.Or(by.Found[t.Name], value)
		}
		s.Settings = s.WithValue(p.Name, min(p.Max, by.Move(value, 0.01)))
		return nil
	}
	t.Listed = func(s *Scene) bool { return s.runsWith(p.Name) }
	return t
}
