package view

import (
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
)

// Figure returns the picture as a figure to save. If a chart is enlarged, the figure has only that chart.
func (p *Picture) Figure(s scene.Scene) figure.Figure {
	f := figure.Figure{Caption: p.Caption(), Rows: p.Charts, Beside: p.Beside}
	if parts := p.Enlarged(s.Enlarged); parts != nil {
		f.Rows = [][]chart.Chart{parts}
		f.Beside = nil
	}
	return f
}

// Caption returns the subject and then the settings that a reader needs to repeat the figure. It leaves out the
// settings that the figure varies.
func Caption(s scene.Scene, subject string, varies ...string) string {
	state := func(values []float64) string { return "(" + format.Join(values, ", ", format.To(4)) + ")" }
	problem := s.System.Name + " from " + state(s.From) + " to " + state(s.To)
	return subject + ":  " + strings.Join(append([]string{problem}, Conditions(s, varies...)...), ",  ")
}

// Conditions lists the parameters, the bounds and the grid. It leaves out the named settings.
func Conditions(s scene.Scene, without ...string) []string {
	wanted := []string{"bound", "levels", "grid"}
	if !scene.Symmetric(s.Problem) {
		wanted = append(wanted, "lower", "upper")
	}
	parameterNames := scene.OwnParameters(s.Settings)
	for _, t := range solver.Tunables() {
		parameterNames = append(parameterNames, t.Name)
	}
	var parameters, rest []string
	for _, t := range s.Rows() {
		isParameter := slices.Contains(parameterNames, solver.Parameter(t.Name))
		if !isParameter && !slices.Contains(wanted, t.Name) || slices.Contains(without, t.Name) {
			continue
		}
		switch condition := t.Symbol() + " = " + t.Show(&s, 8); {
		case !t.Shown(&s) || t.Get(&s) == scene.None:
		case isParameter:
			parameters = append(parameters, condition)
		default:
			rest = append(rest, condition)
		}
	}
	if s.Grid != solver.Continuous && !scene.TwoNumbers(s.Settings) && s.ProblemSet() == "" {
		rest = append(rest, string(s.Scheme))
	}
	return append(parameters, rest...)
}
