package live

import (
	"cmp"
	"slices"

	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/plots"
)

// weightChart shows how far ADMM's weights have grown, for the signals whose weights have grown most.
func (f frame) weightChart() chart.Chart {
	const mostCurves, greatestGrowth = 3, 1e16
	names := slices.Concat(f.System.Inputs, f.System.States)
	var signals []int
	for i, growth := range f.weights {
		if growth != nil {
			signals = append(signals, i)
		}
	}
	slices.SortStableFunc(signals, func(i, j int) int {
		return cmp.Compare(slices.Max(f.weights[j]), slices.Max(f.weights[i]))
	})
	signals = signals[:min(len(signals), mostCurves)]
	slices.Sort(signals) // so that each keeps its colour
	axis := chart.Range{}.WithPositive(1, greatestGrowth).Decades().LogAxis("growth")
	c := chart.Chart{Title: "Growth of weights ρ", X: plots.TimeAxis(f.Problem), Y: axis}
	for n, i := range signals {
		c.Series = append(c.Series, chart.Nth(n, len(signals)).Through(names[i], f.trace.Times, f.weights[i]))
	}
	return c
}
