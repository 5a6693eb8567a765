package scene

import (
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

// startSetting is a choice of named controls, which also takes the values of a constant one.
func startSetting() Setting {
	named := Choice(Setting{Name: "start", Label: "start", Group: "Run", Help: "the control to start from"},
		solver.Starts(), nil, func(s *Scene) *solver.Start { return &s.Start })
	t := named
	t.Range = strings.Join(t.Choices, ", ") + ", or a number for each input"
	t.Setter = func(s *Scene, text string) error {
		values, err := number.List(text)
		if err != nil || len(values) == 0 {
			return named.Setter(s, text)
		}
		s.StartAt(values...)
		return nil
	}
	return t
}

// StartAt starts the run from the control that holds each input at its value.
func (s *Scene) StartAt(values ...float64) {
	s.Start = solver.StartAt(values...)
	if floats.Norm(values, 1) == 0 {
		s.Start = solver.Zero
	}
}
