package scene

import (
	"math"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

func gridSettings() []Setting {
	scheme := Choice(Setting{
		Name: "scheme", Label: "scheme", Group: "Run", Help: "the paper's Euler steps, or exact ones under a held control",
		Listed: func(s *Scene) bool {
			return s.Supports(solver.Euler) && (s.Grid != solver.Continuous || slices.Contains(s.View.Hides, "grid"))
		},
	}, []solver.Scheme{solver.Euler, solver.Hold},
		map[string]solver.Scheme{"zeroorderhold": solver.Hold, "hold": solver.Hold},
		func(s *Scene) *solver.Scheme { return &s.Scheme })

	tol := Decimal(Setting{
		Name: "tol", Label: "tolerance", Group: "Run",
		Help: "stop when an iteration moves no more than this", Range: "a number from 1e-15 to 0.1",
	}, func(s *Scene) *float64 { return &s.Tol }, byDecades)

	maxIter := Whole(Setting{
		Name: "max-iter", Label: "max-iter", Group: "Run", Help: "give up after this many iterations",
	}, Counting{Least: 1, Most: Billion, Step: ByRounds}, func(s *Scene) *int { return &s.MaxIter })

	sampled := Toggle(Setting{
		Name: "sampled", Label: "sampled", Group: "Run", Help: "keep the car's control value by value, not as lines",
		Listed: func(s *Scene) bool { return s.IsCar() },
	}, func(s *Scene) *bool { return &s.Sampled })

	return []Setting{gridSetting(), scheme, tol, maxIter, startSetting(), sampled}
}

func byDecades(v float64, by Nudge) float64 {
	if by.Fine {
		return format.NextRound(v, by.Up)
	}
	return number.Round(v*math.Pow10(by.Sign()), 10)
}

// TwoNumbers reports whether every iterate is two numbers that are constant in time, so that the grid and the
// scheme make no difference. That is so for the system x' = b1·u1 + b2·u2, from a constant start.
func TwoNumbers(s solver.Settings) bool {
	integrator := len(s.A) == 1 && s.A[0][0] == 0 && s.CostIsEnergy() && !s.BoundsStates()
	return integrator && len(s.Upper) == 2 && s.Start != solver.Ramp && s.Start != solver.Zigzag
}

func gridSetting() Setting {
	return Setting{
		Name: "grid", Label: "grid N", Group: "Problem", Choices: []string{"inf"},
		Help: "the number of time steps", Range: "a whole number from 2 to 1e9, or inf for continuous time",
		Listed: func(s *Scene) bool { return !TwoNumbers(s.Settings) },
		Getter: func(s *Scene, _ Writer) string { return GridText(s.Grid) },
		Setter: func(s *Scene, text string) (err error) {
			if Is(text, "inf", "infinity", "continuous") && !strings.HasPrefix(text, "-") {
				s.Grid = solver.Continuous
				return nil
			}
			s.Grid, err = WholeBetween(text, 2, Billion)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			switch {
			case s.Grid >= Billion && by.Up:
				s.Grid = solver.Continuous
			case s.Grid == solver.Continuous:
				s.Grid = Billion
			default:
				s.Grid = min(max(2, ByRounds(s.Grid, by)), Billion)
			}
			return nil
		},
	}
}

// GridText writes a grid as it is typed.
func GridText(grid int) string {
	if grid == solver.Continuous {
		return "inf"
	}
	return number.Exact(float64(grid))
}
