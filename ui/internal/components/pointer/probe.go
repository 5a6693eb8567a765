package pointer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/format"
)

// probe reads a chart's values at a cell, frame after frame, until the next action.
type probe struct {
	chart int // among those placed
	at    component.Cell
}

// DrawProbe marks the cell that is probed, and returns the reading. There is none if the chart has moved away.
func (m *Model) DrawProbe(f *component.Frame) string {
	a := m.probe
	if a.chart >= len(f.Placed) || !a.at.In(f.Placed[a.chart].Area) {
		return ""
	}
	p := f.Placed[a.chart]
	f.Set(a.at.Column, a.at.Row, '+', theme.Selected)
	x, y := p.At(a.at.Column, a.at.Row)
	if p.Chart.X.Whole {
		x = math.Round(x)
	}
	var readings []string
	for _, series := range slices.Backward(p.Chart.Series) {
		if v, found := valueAt(series, x); found && series.Name != "" && p.Chart.Aspect == chart.Unrelated {
			readings = append(readings, series.Name+" "+format.Spoken(v))
		}
	}
	if len(readings) == 0 {
		readings = []string{p.Chart.Y.Label + " " + format.Spoken(y)}
	}
	return "At " + cmp.Or(p.Chart.X.Label, "x") + " = " + number.Short(x, 3) + ": " + strings.Join(readings, ", ") + "."
}

// valueAt returns a curve's height at x, if it is a curve that has one there.
func valueAt(s chart.Series, x float64) (float64, bool) {
	if s.Stroke == chart.Guide || s.Stroke == chart.Points || !slices.IsSorted(s.X) {
		return 0, false
	}
	i, exact := slices.BinarySearch(s.X, x)
	switch {
	case exact:
		return s.Y[i], true
	case i == 0 || i == len(s.X):
		return 0, false
	}
	share := (x - s.X[i-1]) / (s.X[i] - s.X[i-1])
	return s.Y[i-1] + share*(s.Y[i]-s.Y[i-1]), true
}
