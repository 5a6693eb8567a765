package plots

import (
	"math"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/view"
)

// IterationAxis returns an axis from 0 to a round number that is at least k.
func IterationAxis(k int) chart.Axis {
	end := number.RoundUp(float64(max(k, 5)), 1)
	if half := end * 0.75; end == 2*math.Pow10(int(math.Log10(end))) && half >= float64(k) && end > 10 {
		end = half
	}
	return chart.Axis{Label: "k", Max: end, Whole: true}
}

// TimeAxis returns the axis of a problem's horizon.
func TimeAxis(p solver.Problem) chart.Axis { return chart.Axis{Label: "t", Max: p.Horizon} }

// InputLabel names the axis of one of the inputs.
func InputLabel(inputs []string, input int) string {
	if len(inputs) == 1 && inputs[0] != "u" {
		return inputs[0] + " u"
	}
	return inputs[input]
}

// Allowed returns guides at an input's levels, or at its bounds, which can be dragged.
func Allowed(p solver.Problem, input int) []chart.Series {
	var guides []chart.Series
	for _, v := range p.Levels {
		guides = append(guides, chart.Level("level", TimeAxis(p), v))
	}
	if guides != nil {
		return guides
	}
	lower, upper := chart.Level("bound", TimeAxis(p), p.Lower[input]), chart.Level("bound", TimeAxis(p), p.Upper[input])
	lower.Handle, upper.Handle = view.BoundTag(view.Lower, input), view.BoundTag(view.Upper, input)
	return []chart.Series{lower, upper}
}

// Held returns the series of a control. On a coarse grid it shows the steps as they are held.
func Held(look chart.Series, name string, grid int, times, values []float64) chart.Series {
	if grid > Samples/2 {
		return look.Through(name, times, values)
	}
	var x, y []float64
	for i := range len(times) - 1 {
		x, y = append(x, times[i], times[i+1]), append(y, values[i], values[i])
	}
	return look.Through(name, x, y)
}
