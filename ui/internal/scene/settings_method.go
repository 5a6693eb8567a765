package scene

import (
	"cmp"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

func methodAliases() map[string]solver.Method {
	aliases := map[string]solver.Method{
		"ap": solver.Alternating, "alternating": solver.Alternating, "aamr": solver.AragonArtachoCampoy,
		"interiorpoint": solver.Direct, "ipm": solver.Direct,
	}
	for _, m := range solver.Methods() {
		aliases[squeeze(m.Title())] = m
	}
	return aliases
}

// Tuned returns the method whose parameter is on show: the Sweep view falls back on
// Douglas–Rachford for a method that has none.
func (s *Scene) Tuned() solver.Method {
	if s.View == Sweep && s.Method.Parameter() == solver.NoParameter {
		return solver.DouglasRachford
	}
	return s.Method
}

func methodSettings() []Setting {
	alpha := decimal(
		Setting{Name: "alpha", Label: "α", Group: "Method", Help: "how far AAC moves in an iteration", Range: "a number above 0 and at most 1"},
		func(s *Scene) *float64 { return &s.Alpha },
		func(v float64, by Nudge) float64 { return min(1, by.move(v, 0.01)) })
	alpha.shown = func(s *Scene) bool { return s.uses(solver.Beta) }
	return []Setting{
		choice(Setting{Name: "method", Label: "method", Group: "Method", Help: "the algorithm"},
			solver.Methods(), methodAliases(), func(s *Scene) *solver.Method { return &s.Method }),
		parameter(solver.Lambda, "how much of u Douglas–Rachford keeps before it projects", "a number above 0 and at most 1, or auto",
			func(s *Scene) (*float64, *bool) { return &s.Lambda, &s.AutoLambda }),
		alpha,
		parameter(solver.Beta, "how strongly AAC reflects", "a number above 0 and below 1, or auto",
			func(s *Scene) (*float64, *bool) { return &s.Beta, &s.AutoBeta }),
	}
}

// uses reports whether the view runs a method that has the parameter.
func (s *Scene) uses(p solver.Parameter) bool {
	return s.Tuned().Parameter() == p || s.View == Compare || s.View == Refine
}

func parameter(p solver.Parameter, help, allowed string, fields func(*Scene) (value *float64, automatic *bool)) Setting {
	return Setting{
		Name: string(p), Label: Symbol(p), Group: "Method", Help: help, Range: allowed, Choices: []string{auto},
		get: func(s *Scene, f writer) string {
			if value, automatic := fields(s); !*automatic {
				return f(*value)
			}
			return auto
		},
		set: func(s *Scene, text string) (err error) {
			value, automatic := fields(s)
			if *automatic = is(text, auto); !*automatic {
				*value, err = number.Parse(text)
				return err
			}
			// This stands in where theory has no prediction, whatever came before.
			usual, _ := fields(&Scene{Study: Study{Settings: solver.Base()}})
			*value = *usual
			return nil
		},
		adjust: func(s *Scene, by Nudge) error {
			value, automatic := fields(s)
			if *automatic && s.Method.Parameter() == p && s.View != Sweep {
				*value = cmp.Or(s.Automatic, *value)
			}
			*value, *automatic = min(1, by.move(*value, 0.01)), false
			return nil
		},
		shown: func(s *Scene) bool { return s.uses(p) },
	}
}
