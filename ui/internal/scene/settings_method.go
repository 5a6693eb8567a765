package scene

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/examples"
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

// allMethods lists the built-in methods and then the typed formula. Only a scene that has a formula allows it.
func allMethods() []solver.Method { return append(solver.Methods(), solver.Formula) }

// ParseMethod returns the method that text names.
func ParseMethod(text string) (solver.Method, error) {
	return pick(text, allMethods(), methodAliases())
}

// With returns the scene's settings with another method.
func (s *Scene) With(method solver.Method) solver.Settings {
	settings := s.Settings
	settings.Method = method
	return settings
}

func methodSettings() []Setting {
	method := Choice(Setting{Name: "method", Label: "method", Group: MethodGroup, Help: "the algorithm"},
		allMethods(), methodAliases(), func(s *Scene) *solver.Method { return &s.Method })
	choose := method.Setter
	method.Setter = func(s *Scene, text string) error {
		if example, found := examples.Named(text); found {
			return Blame("method", fmt.Errorf("method %s is an example: give it as the formula instead", example.Name))
		}
		return choose(s, text)
	}
	settings := []Setting{formulaSetting(), paramSetting(), method}
	for _, p := range solver.Tunables() {
		settings = append(settings, parameterSetting(p))
	}
	return append(settings, accelerateSetting())
}

// Uses reports whether a run with the settings has the parameter.
func Uses(settings solver.Settings, p solver.Parameter) bool {
	return slices.Contains(UsedParameters(settings), p)
}

// runsAny reports whether the view runs a method whose settings pass a test.
func (s *Scene) runsAny(test func(solver.Settings) bool) bool {
	if s.View.Methods == nil {
		return test(s.Settings)
	}
	return slices.ContainsFunc(s.View.Methods(s), func(m solver.Method) bool { return test(s.With(m)) })
}

// ValueText writes the value of a parameter, or "auto".
func ValueText(s solver.Settings, p solver.Parameter, write Writer) string {
	value, automatic := s.Value(p)
	if automatic {
		return Auto
	}
	return write(value)
}

func parameterSetting(p solver.Tunable) Setting {
	t := Setting{Name: string(p.Name), Label: p.Symbol, Group: MethodGroup, Help: p.Help, Range: "a number " + p.Range()}
	if p.Automatic {
		t.Range += ", or " + Auto
		t.Choices = []string{Auto}
	}
	t.Getter = func(s *Scene, write Writer) string { return ValueText(s.Settings, p.Name, write) }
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
		step := 0.01
		if math.IsInf(p.Max, 1) {
			step = max(step, decade(value)/20)
		}
		s.Settings = s.WithValue(p.Name, min(p.Max, by.Move(value, step)))
		return nil
	}
	t.Listed = func(s *Scene) bool {
		return s.runsAny(func(settings solver.Settings) bool { return Uses(settings, p.Name) })
	}
	return t
}
