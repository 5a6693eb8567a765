package sweep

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
	"boxcar/ui/internal/scene"
)

const (
	scanSteps     = 200 // intervals
	narrowestScan = 1e-8
)

func settings() []scene.Setting {
	curve := scene.Whole(scene.Setting{
		Name: "curve", Label: "on curve", Cursor: true, Help: "the curve that the cursor is on",
	}, scene.Counting{Least: 1, Most: 6, Origin: 1}, func(s *scene.Scene) *int { return &s.Scan.Curve })
	curve.Adjuster = func(s *scene.Scene, by scene.Nudge) error {
		curves := len(problems(s))
		s.Scan.Curve = (min(s.Scan.Curve, curves-1) + by.Sign() + curves) % curves
		return nil
	}
	limit := scene.Whole(scene.Setting{
		Name: "limit", Label: "limit", Help: "give up on each run of a sweep after this many iterations",
	}, scene.Counting{Least: 1, Most: scene.Billion, Step: scene.ByRounds},
		func(s *scene.Scene) *int { return &s.Scan.Limit })
	spikes := scene.Toggle(scene.Setting{
		Name: "spikes", Label: "spikes", Help: "search the cursor's curve for narrow minima",
	}, func(s *scene.Scene) *bool { return &s.Scan.Spikes })

	settings := []scene.Setting{
		cursorSetting(), rowSetting(), curve, rangeSetting(), boundsSetting(), limit, spikes,
	}
	for i := range settings {
		settings[i].Group = "Sweep"
	}
	// This setting comes first, because the cursor and the range are values of the parameter that it names.
	return append([]scene.Setting{alongSetting()}, settings...)
}

func alongSetting() scene.Setting {
	parameters := func(s *scene.Scene) []solver.Parameter {
		return slices.Sorted(slices.Values(scene.UsedParameters(swept(s))))
	}
	choose := func(s *scene.Scene, p solver.Parameter) {
		if p != along(s).Name {
			s.Tuned = p
			s.Scan = scene.Scan{Bounds: s.Scan.Bounds, Limit: s.Scan.Limit, Curve: s.Scan.Curve}
		}
	}
	return scene.Setting{
		Name: "along", Label: "sweep along", Group: scene.MethodGroup,
		Help: "the parameter to scan", Range: "a parameter of the method, such as lambda",
		Getter: func(s *scene.Scene, _ scene.Writer) string { return string(along(s).Name) },
		Setter: func(s *scene.Scene, text string) error {
			p, _ := solver.ParameterNamed(text)
			if !slices.Contains(parameters(s), p) {
				return scene.Blame("along", fmt.Errorf("along: %s has no parameter %s; give %s",
					swept(s).Short(), plain.Quote(text), plain.Or(scene.Names(parameters(s)))))
			}
			choose(s, p)
			return nil
		},
		Adjuster: func(s *scene.Scene, by scene.Nudge) error {
			choose(s, scene.After(parameters(s), along(s).Name, by))
			return nil
		},
		Display: func(s *scene.Scene, _ bool) string { return along(s).Symbol },
		Listed: func(s *scene.Scene) bool {
			return s.Typed() && len(parameters(s)) > 1 || s.Tuned != solver.NoParameter
		},
	}
}

// interval is a part of a parameter's range.
type interval struct{ from, to float64 }

// scanned returns the interval that the scene scans. If that lies outside the parameter's range, as it may after
// a change of method, it returns the whole range.
func scanned(s *scene.Scene) interval {
	p := along(s)
	if s.Scan.From == s.Scan.To || s.Scan.From < p.Min || s.Scan.To > p.Max {
		return interval{p.Min, p.Max}
	}
	return interval{s.Scan.From, s.Scan.To}
}

func (in interval) width() float64 { return in.to - in.from }

// point returns a scan's i-th value, rounded so that it prints with few digits.
func (in interval) point(i int) float64 {
	return number.Round(in.from+in.width()*float64(i)/scanSteps, 13)
}

// nearest returns the index of the point of a scan that is nearest to v.
func (in interval) nearest(v float64) int {
	return int(math.Round((v - in.from) / in.width() * scanSteps))
}

// rowValue returns the value on a row of the heat map, counting from 1.
func rowValue(p solver.Tunable, row int) float64 {
	return number.Round(p.Min+(p.Max-p.Min)*float64(min(max(row, 1), heatRows))/heatRows, 13)
}

// rowOf returns the row of the heat map that is nearest to a value.
func rowOf(p solver.Tunable, v float64) int {
	return min(max(int(math.Round((v-p.Min)/(p.Max-p.Min)*heatRows)), 1), heatRows)
}

func cursorSetting() scene.Setting {
	t := place("cursor", "cursor", "the value to read off; auto is the quickest known",
		func(s *scene.Scene) *float64 { return &s.Scan.Cursor }, along)
	t.Adjuster = func(s *scene.Scene, by scene.Nudge) error {
		points := 2
		if by.Fine {
			points = 1
		}
		at := scanned(s).nearest(cmp.Or(s.Scan.Cursor, by.Found[t.Name])) + points*by.Sign()
		s.Scan.Cursor = scanned(s).point(min(max(at, 1), scanSteps))
		return nil
	}
	return t
}

func rowSetting() scene.Setting {
	parameter := func(s *scene.Scene) solver.Tunable {
		if p, found := across(s); found {
			return p
		}
		return along(s)
	}
	t := place("cursor-alpha", "cursor row", "the cursor's row on the heat map",
		func(s *scene.Scene) *float64 { return &s.Scan.Row }, parameter)
	t.Adjuster = func(s *scene.Scene, by scene.Nudge) error {
		p := parameter(s)
		value, _ := s.Value(p.Name)
		s.Scan.Row = rowValue(p, rowOf(p, cmp.Or(s.Scan.Row, value))+by.Sign())
		return nil
	}
	t.Listed = func(s *scene.Scene) bool {
		_, mapped := across(s)
		return mapped
	}
	return t
}

// place returns a setting for the cursor's value of a parameter.
func place(name, label, help string, field func(*scene.Scene) *float64, of func(*scene.Scene) solver.Tunable,
) scene.Setting {
	return scene.Setting{
		Name: name, Label: label, Cursor: true, Help: help, Range: "a number within the chart, or auto",
		Getter: func(s *scene.Scene, write scene.Writer) string {
			if *field(s) == 0 {
				return scene.Auto
			}
			return write(*field(s))
		},
		Setter: func(s *scene.Scene, text string) error {
			if scene.Is(text, scene.Auto) {
				*field(s) = 0
				return nil
			}
			v, err := number.Parse(text)
			if err == nil && (v <= of(s).Min || v > of(s).Max) {
				return scene.OutOfRange(text)
			}
			*field(s) = v
			return err
		},
	}
}

func rangeSetting() scene.Setting {
	return scene.Setting{
		Name: "range", Label: "range",
		Help: "the values to scan", Range: "two ascending numbers within the chart, such as 0.7,0.8",
		Getter: func(s *scene.Scene, write scene.Writer) string {
			return write(scanned(s).from) + "," + write(scanned(s).to)
		},
		Setter: func(s *scene.Scene, text string) error {
			ends, err := number.List(text)
			switch {
			case err != nil:
				return err
			case len(ends) != 2 || ends[0] < along(s).Min || ends[1] > along(s).Max || ends[1] <= ends[0]:
				return scene.OutOfRange(text)
			case ends[1]-ends[0] < narrowestScan:
				return fmt.Errorf("%s is narrower than 1e-8", plain.Quote(text))
			}
			s.Scan.From, s.Scan.To = ends[0], ends[1]
			return nil
		},
		Adjuster: zoom,
	}
}

// zoom narrows the scan fivefold around the cursor, or widens it.
func zoom(s *scene.Scene, by scene.Nudge) error {
	p, now := along(s), scanned(s)
	width := min(p.Max-p.Min, now.width()*5)
	if by.Up {
		width = now.width() / 5
	}
	if width < narrowestScan {
		return errors.New("range cannot be narrower than 1e-8: press < to zoom out")
	}
	width = number.Round(width, 6)
	centre := cmp.Or(s.Scan.Cursor, by.Found["cursor"], (now.from+now.to)/2)
	from := min(max(math.Round(centre/width*20)/20*width-width/2, p.Min), p.Max-width)
	s.Scan.From, s.Scan.To = number.Round(from, 13), number.Round(from+width, 13)
	return nil
}

func boundsSetting() scene.Setting {
	return scene.Setting{
		Name: "bounds", Label: "bounds", Help: "a curve for each; auto is the bound and four wider ones",
		Range: "1 to 6 numbers from 0 to 1e12, such as 2.5,3,4, or auto",
		Getter: func(s *scene.Scene, write scene.Writer) string {
			return cmp.Or(format.Join(s.Scan.Bounds, ",", write), scene.Auto)
		},
		Setter: setBounds,
	}
}

func setBounds(s *scene.Scene, text string) error {
	if scene.Is(text, scene.Auto) {
		s.Scan.Bounds = nil
		return nil
	}
	bounds, err := number.List(text)
	switch {
	case err != nil:
		return err
	case len(bounds) < 1 || len(bounds) > 6:
		return fmt.Errorf("%s has %d numbers", plain.Quote(text), len(bounds))
	case slices.Min(bounds) < 0 || slices.Max(bounds) > 1e12:
		return scene.OutOfRange(text)
	case slices.ContainsFunc(bounds, func(bound float64) bool { return bound > 0 && bound < 1e-100 }):
		return fmt.Errorf("%s is too small: a bound is 0, or at least 1e-100", plain.Quote(text))
	}
	s.Scan.Bounds = bounds
	return nil
}

// problems returns the problem of each of the sweep's curves.
func problems(s *scene.Scene) []solver.Problem {
	var problems []solver.Problem
	for _, bound := range s.Scan.Bounds {
		problems = append(problems, scene.WithBounds(s.Problem, slices.Repeat([]float64{bound}, len(s.Upper))))
	}
	if len(problems) > 0 {
		return problems
	}
	problems = []solver.Problem{s.Problem}
	widest := floats.Norm(slices.Concat(s.Lower, s.Upper), math.Inf(1))
	if len(s.Levels) > 0 || slices.Equal(s.Lower, s.Upper) || widest > 6e11 {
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
