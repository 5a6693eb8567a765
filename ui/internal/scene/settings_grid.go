package scene

import (
	"math"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

const billion = 1_000_000_000

func gridSettings() []Setting {
	sampled := toggle(
		Setting{Name: "sampled", Label: "sampled", Group: "Run", Help: "keep the car's control value by value, not as lines"},
		func(s *Scene) bool { return s.Sampled }, func(s *Scene, on bool) { s.Sampled = on })
	sampled.shown = func(s *Scene) bool { return s.IsCar() }
	scheme := choice(Setting{Name: "scheme", Label: "scheme", Group: "Run", Help: "the paper's Euler steps, or exact ones under a held control"},
		[]solver.Scheme{solver.Euler, solver.Hold}, map[string]solver.Scheme{"zeroorderhold": solver.Hold, "hold": solver.Hold},
		func(s *Scene) *solver.Scheme { return &s.Scheme })
	scheme.shown = func(s *Scene) bool { return s.IsCar() && (s.Grid != solver.Continuous || s.View == Refine) }
	return []Setting{
		gridSetting(), scheme,
		decimal(Setting{Name: "tol", Label: "tolerance", Group: "Run", Help: "stop when an iteration moves no more than this", Range: "a number from 1e-15 to 0.1"},
			func(s *Scene) *float64 { return &s.Tol },
			func(v float64, by Nudge) float64 {
				if by.Fine {
					return format.NextRound(v, by.Up)
				}
				return number.Round(v*math.Pow10(by.sign()), 10)
			}),
		whole(Setting{Name: "max-iter", Label: "max-iter", Group: "Run", Help: "give up after this many iterations"},
			1, billion, 0, func(s *Scene) *int { return &s.MaxIter }, byRounds),
		choice(Setting{Name: "start", Label: "start", Group: "Run", Help: "the control to start from"},
			solver.Starts(), map[string]solver.Start{"0": solver.Zero}, func(s *Scene) *solver.Start { return &s.Start }),
		sampled,
	}
}

func gridSetting() Setting {
	return Setting{
		Name: "grid", Label: "grid N", Group: "Run", Choices: []string{"inf"},
		Help: "the number of time steps", Range: "a whole number from 2 to 1e9, or inf for continuous time",
		get: func(s *Scene, _ writer) string { return GridText(s.Grid) },
		set: func(s *Scene, text string) (err error) {
			if s.Grid = solver.Continuous; text[:min(1, len(text))] == "-" || !is(text, "inf", "infinity", "continuous") {
				s.Grid, err = wholeBetween(text, 2, billion)
			}
			return err
		},
		adjust: func(s *Scene, by Nudge) error {
			switch {
			case s.Grid >= billion && by.Up:
				s.Grid = solver.Continuous
			case s.Grid == solver.Continuous:
				s.Grid = billion
			default:
				s.Grid = min(max(2, byRounds(s.Grid, by)), billion)
			}
			return nil
		},
		shown: func(s *Scene) bool { return s.View != Refine },
	}
}
