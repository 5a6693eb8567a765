package scene

import (
	"math"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

// Symmetric reports whether every input's bounds are of the form ±a.
func Symmetric(p solver.Problem) bool {
	return slices.EqualFunc(p.Lower, p.Upper, func(lower, upper float64) bool { return lower == -upper })
}

// WithBounds returns the problem with |u| bounded, input by input.
func WithBounds(p solver.Problem, bounds []float64) solver.Problem {
	p.Lower, p.Upper, p.Levels = make([]float64, len(bounds)), bounds, nil
	for i, bound := range bounds {
		p.Lower[i] = 0 - bound
	}
	return p
}

// Short returns a method's name for tight places.
func Short(m solver.Method) string {
	switch m {
	case solver.Dykstra:
		return "Dykstra"
	case solver.DykstraB:
		return "Dykstra-b"
	case solver.Direct:
		return "direct"
	}
	return strings.Replace(strings.ToUpper(string(m)), "-B", "-b", 1)
}

// Symbol returns a parameter's letter.
func Symbol(p solver.Parameter) string {
	return map[solver.Parameter]string{solver.Lambda: "λ", solver.Beta: "β"}[p]
}

// Parameter returns the value of λ or β, whichever the method has, or NaN.
func Parameter(s solver.Settings) float64 {
	switch s.Method.Parameter() {
	case solver.Lambda:
		return s.Lambda
	case solver.Beta:
		return s.Beta
	}
	return math.NaN()
}

// GridText writes a grid as it is typed.
func GridText(grid int) string {
	if grid == solver.Continuous {
		return "inf"
	}
	return number.Exact(float64(grid))
}
