package scene

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

// Symmetric reports whether every input's bounds are of the form ±a.
func Symmetric(p solver.Problem) bool {
	return slices.EqualFunc(p.Lower, p.Upper, func(lower, upper float64) bool { return lower == -upper })
}

// WithBounds returns the problem with |u| bounded, input by input.
func WithBounds(p solver.Problem, bounds []float64) solver.Problem {
	p.Lower, p.Upper = make([]float64, len(bounds)), bounds
	p.Levels = nil
	for i, bound := range bounds {
		p.Lower[i] = 0 - bound
	}
	return p
}

// orNone returns the text, unless it is "none". Then it returns the given value as text.
func orNone(text string, none float64) string {
	if Is(text, None, "off") {
		return number.Exact(none)
	}
	return text
}

var errUnbounded = errors.New("there is no bound here to move: press enter, and type one")

// nudgedBounds moves each finite bound by one step. The step is a twentieth of the power of ten at or below the
// scale.
func nudgedBounds(bounds []float64, by Nudge, scale ...float64) ([]float64, error) {
	if !slices.ContainsFunc(bounds, isFinite) {
		return nil, errUnbounded
	}
	moved := slices.Clone(bounds)
	for i, v := range bounds {
		if isFinite(v) {
			moved[i] = by.Move(v, decade(scale...)/20)
		}
	}
	return moved, nil
}

func boundSetting() Setting {
	return Setting{
		Name: "bound", Label: "bound a", Group: "Problem", Bound: true,
		Help: "the control must keep to |u| ≤ a", Range: "a number from 0 to 1e12 or inf, or one for each input",
		Getter: func(s *Scene, write Writer) string {
			if !Symmetric(s.Problem) || len(s.Levels) > 0 {
				return ""
			}
			return number.Each(s.Upper, write)
		},
		Setter: func(s *Scene, text string) error {
			bounds, err := number.PerInput(orNone(text, math.Inf(1)), len(s.Upper))
			if slices.ContainsFunc(bounds, func(a float64) bool { return a < 0 }) {
				return OutOfRange(text)
			}
			s.Problem = WithBounds(s.Problem, bounds)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			bounds, err := nudgedBounds(s.Upper, by, s.Upper...)
			s.Problem = WithBounds(s.Problem, bounds)
			return err
		},
	}
}

// oneBound returns the setting for the inputs' lower or upper bounds. absent is the infinity that means no bound.
func oneBound(side, extreme string, absent float64, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: side, Label: side, Group: "Allowed values", Help: "the " + extreme + " value of the control", Bound: true,
		Range: anyNumber + " or " + number.Exact(absent) + ", or one for each input",
		Getter: func(s *Scene, write Writer) string {
			if len(s.Levels) > 0 {
				return ""
			}
			return number.Each(*field(s), write)
		},
		Setter: func(s *Scene, text string) (err error) {
			*field(s), err = number.PerInput(orNone(text, absent), len(s.B[0]))
			s.Levels = nil
			return err
		},
		Adjuster: func(s *Scene, by Nudge) (err error) {
			*field(s), err = nudgedBounds(*field(s), by, slices.Concat(s.Lower, s.Upper)...)
			return err
		},
	}
}

func levelsSetting() Setting {
	return Setting{
		Name: "levels", Label: "levels", Group: "Allowed values",
		Help: "allow only these values, which is nonconvex", Range: "2 to 16 numbers such as -3,0,3, or none",
		Getter: func(s *Scene, write Writer) string {
			if len(s.Levels) == 0 {
				return None
			}
			return format.Join(s.Levels, ",", write)
		},
		Setter: func(s *Scene, text string) (err error) {
			s.Levels = nil
			if !Is(text, None, "off", "") {
				s.Levels, err = number.List(text)
				slices.Sort(s.Levels)
			}
			return err
		},
		// The arrows offer 3, 2 or 5 evenly spaced levels, which reach a fifth beyond the bounds.
		Adjuster: func(s *Scene, by Nudge) error {
			count := After([]int{0, 3, 2, 5}, len(s.Levels), by)
			s.Levels = nil
			if count > 0 {
				margin := (s.Upper[0] - s.Lower[0]) / 10
				if !isFinite(margin) {
					return errors.New("there are no bounds to spread levels between: press enter, and type some")
				}
				least, greatest := number.Round(s.Lower[0]-margin, 3), number.Round(s.Upper[0]+margin, 3)
				s.Levels = floats.Span(make([]float64, count), least, greatest)
				for i, level := range s.Levels {
					s.Levels[i] = number.Round(level, 10)
				}
			}
			return nil
		},
	}
}
