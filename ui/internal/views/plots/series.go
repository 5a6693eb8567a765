package plots

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views/view"
)

// IterationAxis returns an axis from 0 to a round number between k and 2k.
func IterationAxis(k int) chart.Axis {
	axis := chart.Axis{Label: "k", Whole: true}
	for decade := 1.0; axis.Max < float64(max(k, 2)); decade *= 10 {
		for _, multiple := range [...]float64{10, 6, 4, 2} {
			if multiple*decade >= float64(k) {
				axis.Max = multiple * decade
			}
		}
	}
	return axis
}

// LogIterationAxis returns an axis up to k that spreads out the early iterations.
func LogIterationAxis(k int) chart.Axis {
	return chart.Axis{Label: "k", Min: 1, Max: float64(k), Log: true, Whole: true}
}

// GridErrorName names the guide at the error that the grid leaves.
const GridErrorName = "grid error"

// GridErrorTerm explains that guide.
func GridErrorTerm() view.Term {
	return view.Term{Name: GridErrorName, Meaning: "the error that the grid leaves, however long a method runs"}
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

// Allowed returns guides at an input's levels, or at those of its bounds that it has.
func Allowed(p solver.Problem, input int) []chart.Series {
	var guides []chart.Series
	for _, v := range p.Levels {
		guides = append(guides, chart.Level("level", TimeAxis(p), v))
	}
	if guides != nil {
		return guides
	}
	return slices.Concat(
		bound(p, "bound", p.Lower[input], view.BoundTag(view.Lower, input)),
		bound(p, "bound", p.Upper[input], view.BoundTag(view.Upper, input)))
}

// StateBounds returns guides at those of a state's bounds that it has.
func StateBounds(p solver.Problem, state int, name string) []chart.Series {
	lower, upper := p.StateBounds(state)
	return slices.Concat(
		bound(p, name+" ≥ "+number.Short(lower, 4), lower, view.StateBoundTag(view.Lower, state)),
		bound(p, name+" ≤ "+number.Short(upper, 4), upper, view.StateBoundTag(view.Upper, state)))
}

// bound returns a guide that can be dragged, or none if it is infinite.
func bound(p solver.Problem, name string, at float64, tag string) []chart.Series {
	if math.IsInf(at, 0) {
		return nil
	}
	guide := chart.Level(name, TimeAxis(p), at)
	guide.Handle = tag
	return []chart.Series{guide}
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
