package scene

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/plain"
)

func items(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; []", r) })
}

func compareSettings() []Setting {
	inCompare := func(s *Scene) bool { return s.View == Compare }
	return []Setting{
		{
			Name: "iterates", Label: "k", Group: "Compare", Scope: OfCompare, shown: inCompare,
			Help: "the iterates to compare", Range: "1 to 5 whole numbers from 1 to 1e9, such as 3,5,15",
			get: func(s *Scene, _ writer) string {
				texts := make([]string, len(s.Iterates))
				for i, k := range s.Iterates {
					texts[i] = strconv.Itoa(k)
				}
				return strings.Join(texts, ",")
			},
			set: setIterates,
			adjust: func(s *Scene, by Nudge) error {
				if s.Iterates[0]+by.sign() >= 1 && s.Iterates[len(s.Iterates)-1]+by.sign() <= billion {
					s.Iterates = slices.Clone(s.Iterates)
					for i := range s.Iterates {
						s.Iterates[i] += by.sign()
					}
				}
				return nil
			},
		},
		{
			Name: "methods", Label: "methods", Group: "Compare", Scope: OfCompare, shown: inCompare,
			Help: "the methods to compare", Range: "names such as dykstra,dr,aac, or none", Choices: names(solver.Methods()),
			get: func(s *Scene, _ writer) string {
				if len(s.Methods) == 0 {
					return none
				}
				return strings.Join(names(s.Methods), ",")
			},
			set: setMethods,
		},
		{
			Name: "pin", Scope: OfCompare, Repeats: true,
			Help: "one more run to compare, by how it differs", Range: "settings such as method=dr:lambda=0.5",
			get: func(s *Scene, _ writer) string {
				var pins []string
				for _, pin := range s.Pins {
					parts := []string{"method=" + string(pin.Method)}
					for _, change := range s.PinChanges(pin) {
						parts = append(parts, change.Name+"="+change.Value)
					}
					pins = append(pins, strings.Join(parts, ":"))
				}
				return strings.Join(pins, " ")
			},
			set: setPins,
		},
	}
}

func setIterates(s *Scene, text string) error {
	s.Iterates = nil
	for _, item := range items(text) {
		if len(item) > 1 && item[0] == '0' {
			return fmt.Errorf("%s is ambiguous: write thousands without a comma", plain.Quote(text))
		}
		k, err := wholeBetween(item, 1, billion)
		if err != nil {
			return err
		}
		s.Iterates = append(s.Iterates, k)
	}
	slices.Sort(s.Iterates)
	if s.Iterates = slices.Compact(s.Iterates); len(s.Iterates) < 1 || len(s.Iterates) > 5 {
		return fmt.Errorf("%s has %d numbers", plain.Quote(text), len(s.Iterates))
	}
	return nil
}

func setMethods(s *Scene, text string) error {
	if s.Methods = nil; is(text, none) {
		return nil
	}
	for _, item := range items(text) {
		m, err := pick(item, solver.Methods(), methodAliases())
		if err != nil {
			return err
		}
		if !slices.Contains(s.Methods, m) {
			s.Methods = append(s.Methods, m)
		}
	}
	return nil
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
			if !slices.ContainsFunc(Settings(), func(t Setting) bool { return t.Name == name && t.Scope == OfRun && !t.File && name != "system" }) {
				return fmt.Errorf("%s cannot be pinned", plain.Quote(name))
			}
			values[name] = value
		}
		pinned := *s
		if err := pinned.setAll(values); err != nil {
			return explained{fmt.Errorf("pin: %w", err)}
		}
		s.Pins = append(s.Pins, pinned.Settings)
	}
	return nil
}

// PinChanges returns how a pinned run differs from the scene's, but for its method.
func (s *Scene) PinChanges(pin solver.Settings) []Assignment {
	pinned, base := *s, *s
	pinned.Settings, pinned.Pins, base.Pins, base.Method = pin, nil, nil, pin.Method
	return pinned.Changes(base, OfRun)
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

// ToggleMethod adds the chosen method to those compared, or removes it.
func (s *Scene) ToggleMethod() error {
	if i := slices.Index(s.Methods, s.Method); i >= 0 {
		s.Methods = slices.Concat(s.Methods[:i], s.Methods[i+1:])
	} else {
		s.Methods = append(slices.Clip(s.Methods), s.Method)
	}
	return nil
}
