package scene

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/format"
)

// ScanSteps is the number of intervals in a sweep.
const ScanSteps = 200

const narrowestScan = 1e-8

func sweepSettings() []Setting {
	curve := whole(Setting{Name: "curve", Label: "on curve", Cursor: true, Help: "the curve that the cursor is on"},
		1, 6, 1, func(s *Scene) *int { return &s.Scan.Curve }, byOne)
	curve.adjust = func(s *Scene, by Nudge) error {
		curves := len(s.Scanned())
		s.Scan.Curve = (min(s.Scan.Curve, curves-1) + by.sign() + curves) % curves
		return nil
	}
	cursorAlpha := cursor("cursor-alpha", "cursor α", "the cursor's α on the heat map",
		func(s *Scene) *float64 { return &s.Scan.Alpha },
		func(s *Scene, by Nudge) float64 {
			return min(max(Nudge{Up: by.Up}.move(math.Round(cmp.Or(s.Scan.Alpha, s.Alpha)*20)/20, 0.05), 0.05), 1)
		})
	settings := []Setting{
		cursor("cursor", "cursor", "the λ or β to read off; auto is the quickest",
			func(s *Scene) *float64 { return &s.Scan.Cursor },
			func(s *Scene, by Nudge) float64 {
				step, points := (s.Scan.To-s.Scan.From)/ScanSteps, 2
				if by.Fine {
					points = 1
				}
				at := math.Round((cmp.Or(s.Scan.Cursor, s.Automatic)-s.Scan.From)/step) + float64(points*by.sign())
				return s.Scan.Point(int(min(max(at, 1), ScanSteps)))
			}),
		cursorAlpha, curve,
		{
			Name: "range", Label: "range", Help: "the part of λ or β to scan", Range: "two ascending numbers from 0 to 1, such as 0.7,0.8",
			get: func(s *Scene, f writer) string { return f(s.Scan.From) + "," + f(s.Scan.To) },
			set: func(s *Scene, text string) error {
				ends, err := number.List(text)
				if err != nil || len(ends) != 2 || ends[0] < 0 || ends[1] > 1 || ends[1]-ends[0] < narrowestScan {
					return cmp.Or(err, outOfRange(text))
				}
				s.Scan.From, s.Scan.To = ends[0], ends[1]
				return nil
			},
			adjust: func(s *Scene, by Nudge) error { return s.Zoom(by.Up) },
		},
		boundsSetting(),
		whole(Setting{Name: "limit", Label: "limit", Help: "give up on each run of a sweep after this many iterations"},
			1, billion, 0, func(s *Scene) *int { return &s.Scan.Limit }, byRounds),
		toggle(Setting{Name: "spikes", Label: "spikes", Help: "search the cursor's curve for narrow minima"},
			func(s *Scene) bool { return s.Scan.Spikes }, func(s *Scene, on bool) { s.Scan.Spikes = on }),
	}
	for i := range settings {
		onHeatMap := settings[i].Name == cursorAlpha.Name
		settings[i].Group, settings[i].Scope = "Sweep", OfSweep
		settings[i].shown = func(s *Scene) bool {
			return s.View == Sweep && (!onHeatMap || s.Method.Parameter() == solver.Beta)
		}
	}
	return settings
}

// Point returns the scan's i-th value, without the rounding that would spoil its digits.
func (s Scan) Point(i int) float64 {
	return number.Round(s.From+(s.To-s.From)*float64(i)/ScanSteps, 13)
}

func cursor(name, label, help string, field func(*Scene) *float64, moved func(*Scene, Nudge) float64) Setting {
	return Setting{
		Name: name, Label: label, Cursor: true, Help: help, Range: "a number above 0 and at most 1, or auto",
		get: func(s *Scene, f writer) string {
			if *field(s) == 0 {
				return auto
			}
			return f(*field(s))
		},
		set: func(s *Scene, text string) error {
			if *field(s) = 0; is(text, auto) {
				return nil
			}
			v, err := number.Parse(text)
			if *field(s) = v; err == nil && (v <= 0 || v > 1) {
				return outOfRange(text)
			}
			return err
		},
		adjust: func(s *Scene, by Nudge) error {
			*field(s) = moved(s, by)
			return nil
		},
	}
}

func boundsSetting() Setting {
	return Setting{
		Name: "bounds", Label: "bounds", Help: "a curve for each; auto is the bound and four wider ones",
		Range: "1 to 6 numbers from 0 to 1e12, such as 2.5,3,4, or auto",
		get: func(s *Scene, f writer) string {
			if len(s.Scan.Bounds) == 0 {
				return auto
			}
			return format.Join(s.Scan.Bounds, ",", f)
		},
		set: func(s *Scene, text string) error {
			if s.Scan.Bounds = nil; is(text, auto) {
				return nil
			}
			bounds, err := number.List(text)
			switch {
			case err != nil:
				return err
			case len(bounds) < 1 || len(bounds) > 6:
				return fmt.Errorf("%s has %d numbers", plain.Quote(text), len(bounds))
			case slices.Min(bounds) < 1e-100 || slices.Max(bounds) > 1e12:
				return outOfRange(text)
			}
			s.Scan.Bounds = bounds
			return nil
		},
	}
}

// Scanned returns the problem of each of the sweep's curves.
func (s *Scene) Scanned() []solver.Problem {
	var problems []solver.Problem
	for _, bound := range s.Scan.Bounds {
		problems = append(problems, WithBounds(s.Problem, slices.Repeat([]float64{bound}, len(s.Upper))))
	}
	if len(problems) > 0 {
		return problems
	}
	problems = []solver.Problem{s.Problem}
	if len(s.Levels) > 0 || slices.Equal(s.Lower, s.Upper) || floats.Norm(slices.Concat(s.Lower, s.Upper), math.Inf(1)) > 6e11 {
		return problems
	}
	// On the paper's instance these give 2.75, 3, 3.5 and 4, where the bound stops mattering.
	for _, wider := range [...]float64{0.1, 0.2, 0.4, 0.6} {
		p := s.Problem
		p.Lower, p.Upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
		for i := range p.Lower {
			margin := wider * (s.Upper[i] - s.Lower[i]) / 2
			p.Lower[i], p.Upper[i] = number.Round(s.Lower[i]-margin, 12), number.Round(s.Upper[i]+margin, 12)
		}
		problems = append(problems, p)
	}
	return problems
}

// Zoom narrows the scan fivefold around the cursor, or widens it.
func (s *Scene) Zoom(in bool) error {
	width := min(1, (s.Scan.To-s.Scan.From)*5)
	if in {
		width = (s.Scan.To - s.Scan.From) / 5
	}
	if width < narrowestScan {
		return errors.New("range cannot be narrower than 1e-8: press < to zoom out")
	}
	width = number.Round(width, 6)
	centre := cmp.Or(s.Scan.Cursor, s.Automatic, (s.Scan.From+s.Scan.To)/2)
	from := min(max(math.Round(centre/width*20)/20*width-width/2, 0), 1-width)
	s.Scan.From, s.Scan.To = number.Round(from, 13), number.Round(from+width, 13)
	return nil
}
