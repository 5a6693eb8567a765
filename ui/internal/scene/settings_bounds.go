package scene

import (
	"slices"
	"strings"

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

// perInput writes one number if all the inputs share it. In a list every number has a
// point, so that no comma can pass for a decimal one.
func perInput(values []float64, write Writer) string {
	if slices.Min(values) == slices.Max(values) {
		return write(values[0])
	}
	return format.Join(values, ",", func(v float64) string {
		if text := write(v); strings.ContainsAny(text, ".e") {
			return text
		}
		return write(v) + ".0"
	})
}

func boundSetting() Setting {
	return Setting{
		Name: "bound", Label: "bound a", Group: "Problem",
		Help: "the control must keep to |u| ≤ a", Range: "a number from 0 to 1e12, or one for each input",
		Getter: func(s *Scene, write Writer) string {
			if !Symmetric(s.Problem) || len(s.Levels) > 0 {
				return ""
			}
			return perInput(s.Upper, write)
		},
		Setter: func(s *Scene, text string) error {
			bounds, err := number.PerInput(text, len(s.Upper))
			if err == nil && (slices.Min(bounds) < 0 || slices.Max(bounds) > 1e12) {
				return OutOfRange(text)
			}
			s.Problem = WithBounds(s.Problem, bounds)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			s.Problem = WithBounds(s.Problem, nudged(s.Upper, by, s.Upper...))
			return nil
		},
	}
}

func oneBound(name, help string, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: name, Label: name, Group: "Allowed values", Help: help, Range: anyNumber + ", or one for each input",
		Getter: func(s *Scene, write Writer) string {
			if len(s.Levels) > 0 {
				return ""
			}
			return perInput(*field(s), write)
		},
		Setter: func(s *Scene, text string) (err error) {
			*field(s), err = number.PerInput(text, len(s.B[0]))
			s.Levels = nil
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			*field(s) = nudged(*field(s), by, slices.Concat(s.Lower, s.Upper)...)
			return nil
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
		// The arrows go through 3, 2 and 5 even levels, a fifth wider than the bounds.
		Adjuster: func(s *Scene, by Nudge) error {
			count := After([]int{0, 3, 2, 5}, len(s.Levels), by)
			s.Levels = nil
			if count > 0 {
				margin := (s.Upper[0] - s.Lower[0]) / 10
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
