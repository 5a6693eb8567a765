package scene

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/examples"
	"boxcar/ui/internal/format"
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
		text, formula := "method="+string(pin.Method), ""
		for _, change := range s.PinChanges(pin) {
			if change.Name == "formula" {
				formula = ":formula=" + change.Value
				continue
			}
			for value := range strings.SplitSeq(change.Value, Again) {
				text += ":" + change.Name + "=" + value
			}
		}
		pins = append(pins, text+formula)
	}
	return strings.Join(pins, Again)
}

// pinnedFormula finds a formula, which may hold spaces and semicolons, and the settings that follow it.
var pinnedFormula = regexp.MustCompile(`(?is)(?:^|[ ;:])formula=(.*?)((?::[\pL\d_-]+=[^\s:]*)*)\s*$`)

func setPins(s *Scene, text string) error {
	s.Pins = nil
	for flag := range strings.SplitSeq(text, Again) {
		formula := ""
		if at := pinnedFormula.FindStringSubmatchIndex(flag); at != nil {
			formula = flag[at[2]:at[3]]
			flag = flag[:at[2]] + flag[at[4]:]
		}
		for _, pin := range strings.FieldsFunc(flag, func(r rune) bool { return r == ' ' || r == ';' }) {
			if err := s.addPin(pin, formula); err != nil {
				return err
			}
		}
	}
	return nil
}

// addPin pins a run. The text has its settings, separated by colons. Its formula, if any, is given apart.
func (s *Scene) addPin(text, formula string) error {
	values := map[string]string{}
	for part := range strings.SplitSeq(text, ":") {
		name, value, named := strings.Cut(part, "=")
		if !named {
			name, value = "method", name
		}
		p, _ := solver.ParameterNamed(name)
		switch setting := s.Spell(name); {
		case setting == "formula":
			values[setting] = formula
		case setting == "param":
			values[setting] += Again + value
		case s.pinnable(setting) && !slices.Contains(OwnParameters(s.Settings), p):
			values[setting] = strings.ToLower(value)
		case slices.Contains(OwnParameters(s.Settings), p) || formula != "" && p != solver.NoParameter:
			values["param"] += Again + part
		default:
			return fmt.Errorf("%s cannot be pinned", plain.Quote(name))
		}
	}
	pinned := *s
	if err := pinned.setAll(values); err != nil {
		return Blame("pin", fmt.Errorf("pin: %w", err))
	}
	s.Pins = append(s.Pins, forPin(pinned.Settings))
	return nil
}

// forPin drops the formula and its parameters where a pinned run does not use them.
func forPin(s solver.Settings) solver.Settings {
	s.Tuned = solver.NoParameter
	if !s.Method.Typed() {
		s.Formula = ""
	}
	return keepParams(s, UsedParameters(s))
}

func (s *Scene) pinnable(name string) bool {
	return name != "system" &&
		slices.ContainsFunc(s.Table(), func(t Setting) bool { return t.Name == name && t.Scope == OfRun && !t.File })
}

// PinChanges returns the settings, other than the method, in which a pinned run differs from the scene.
func (s *Scene) PinChanges(pin solver.Settings) []Assignment {
	base := *s
	base.Pins = nil
	base.KeepsMethod = true
	base.Method = pin.Method
	base.KeepParams(OwnParameters(pin))
	pinned := base
	pinned.Settings = pin
	return pinned.Changes(base, OfEveryCommand)
}

// Pin adds the settings as they are now to the runs to compare.
func (s *Scene) Pin() error {
	pinned := forPin(s.Settings)
	if slices.ContainsFunc(s.Pins, func(pin solver.Settings) bool { return reflect.DeepEqual(pin, pinned) }) {
		return errors.New("these settings are already pinned: change one, then pin again")
	}
	s.Pins = append(slices.Clip(s.Pins), pinned)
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
	words := []string{s.formulaOrdinal(pin) + TunedName(pin)}
	for i, t := range pin.Tunables() {
		value := ValueText(pin, t.Name, number.Exact)
		if i > 0 && value != ValueText(s.Settings, t.Name, number.Exact) {
			words = append(words, t.Symbol+"="+value)
		}
	}
	for _, change := range s.PinChanges(pin) {
		if change.Group != MethodGroup {
			words = append(words, change.Symbol()+"="+change.Value)
		}
	}
	return strings.Join(words, " ")
}

// formulaOrdinal returns "2nd ", "3rd " and so on for a pinned formula that differs from the scene's formula.
func (s *Scene) formulaOrdinal(pin solver.Settings) string {
	var texts []string
	for _, settings := range append([]solver.Settings{s.Settings}, s.Pins...) {
		if settings.Formula != "" && examples.NameOf(settings.Formula) == "" && !slices.Contains(texts, settings.Formula) {
			texts = append(texts, settings.Formula)
		}
	}
	switch place := slices.Index(texts, pin.Formula) + 1; place {
	case 0, 1:
		return ""
	case 2:
		return "2nd "
	case 3:
		return "3rd "
	default:
		return strconv.Itoa(place) + "th "
	}
}

// RunName names a run by its method. A formula that is one of the examples goes by the example's name.
func RunName(s solver.Settings) string {
	if example := examples.NameOf(s.Formula); example != "" {
		return strings.Replace(s.Short(), solver.Formula.Short(), example, 1)
	}
	return s.Short()
}

// TunedName names a run by its method and the parameter that it is tuned by.
func TunedName(s solver.Settings) string {
	tunables := s.Tunables()
	if len(tunables) == 0 {
		return RunName(s)
	}
	return RunName(s) + " " + tunables[0].Symbol + "=" + ValueText(s, tunables[0].Name, format.To(8))
}
