package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// deviation is how an iterate's curves differ from the solution's: its controls, or its states.
type deviation struct {
	curves [][]float64 // the iterate's curves minus the solution's
	sizes  []float64   // the greatest absolute value of any of those curves, at each time
}

func deviationOf(times []float64, curves [][]float64, exactTimes []float64, exact [][]float64) deviation {
	d := deviation{sizes: make([]float64, len(times))}
	for i := range exact {
		difference := resample(exactTimes, exact[i], times)
		floats.SubTo(difference, curves[i], difference)
		for j, v := range difference {
			d.sizes[j] = max(d.sizes[j], math.Abs(v))
		}
		d.curves = append(d.curves, difference)
	}
	return d
}

// resample returns a curve at other times, which ascend and lie within its own.
func resample(times, values, at []float64) []float64 {
	resampled := make([]float64, len(at))
	i := 1
	for j, t := range at {
		for i < len(times)-1 && times[i] < t {
			i++
		}
		along := (t - times[i-1]) / (times[i] - times[i-1])
		resampled[j] = (1-along)*values[i-1] + along*values[i]
	}
	return resampled
}

func newSnapshot(facts playback.Facts, trace, exact solver.Trace) snapshot {
	return snapshot{
		facts: facts, trace: trace,
		control: deviationOf(trace.Times, trace.Control, exact.Times, exact.Control),
		states: sync.OnceValue(func() deviation {
			return deviationOf(trace.Times, trace.States, exact.Times, exact.States)
		}),
	}
}

// state returns the state to draw. By default it is the state with the greatest error.
func (c comparison) state() int {
	return plots.States(&c.Scene, 1, func(state int) (greatest float64) {
		for _, r := range c.runners {
			for _, s := range r.snapshots {
				if s.states().curves != nil {
					greatest = max(greatest, floats.Norm(s.states().curves[state], math.Inf(1)))
				}
			}
		}
		return greatest
	})[0]
}

// multiples returns a row of charts for each run, with one for each k, all on the same axes.
func (c comparison) multiples() [][]chart.Chart {
	variable := plots.Input(&c.Scene)
	label := plots.InputLabel(c.System.Inputs, variable)
	switch c.Charts {
	case states:
		variable = c.state()
		label = c.System.States[variable]
	case differences:
		label = "u − u*"
	}
	if c.Charts != states && len(c.Upper) > 1 { // the errors are those of all the inputs
		label += fmt.Sprintf(" (%d of %d)", variable+1, len(c.Upper))
	}
	rows := make([][]chart.Chart, len(c.runners))
	var values, sizes chart.Range
	for _, k := range c.ks {
		for i, r := range c.runners {
			wrappable := strings.Replace(r.name, "+", " + ", 1) // as in DR + Anderson
			multiple := chart.Chart{
				Row: chart.Head{Text: wrappable, Role: theme.Series(i)}, X: plots.TimeAxis(r.settings.Problem),
				Column: chart.Head{Text: view.Count(c.reached(k)), Role: theme.Title},
			}
			if s, known := r.snapshots[k]; known {
				values = values.Join(c.fill(&multiple, r, s, variable))
			}
			if multiple.Bars != nil {
				sizes = sizes.With(multiple.Bars.Y)
			}
			multiple.Badge = c.badge(r, k)
			rows[i] = append(rows[i], multiple)
		}
	}
	for _, row := range rows {
		for j := range row {
			row[j].Y = values.Axis(label)
			if row[j].Bars != nil {
				row[j].Bars.Full = max(sizes.Max, (values.Max-values.Min)/10) // so that small errors look small
			}
		}
	}
	return rows
}

// fill gives a small multiple its title and its curves, and returns the range that they need.
func (c comparison) fill(multiple *chart.Chart, r *runner, s snapshot, variable int) chart.Range {
	name, value := c.errorOf(s)
	multiple.Title = name + " " + format.Spoken(value)
	look, preview, times := chart.Series{Role: multiple.Row.Role}, r.preview, s.trace.Times

	var iterate chart.Series
	var backdrop, exact []chart.Series
	var values chart.Range
	sizes := s.control.sizes
	switch {
	case c.Charts == states:
		iterate = look.Through("", times, s.trace.States[variable])
		backdrop = plots.StateBounds(r.settings.Problem, variable, c.System.States[variable])
		exact = preview.ExactCurve(preview.Exact.States, variable)
		values, sizes = plots.Holding(preview.States[variable], iterate.Y), s.states().sizes
	case c.Charts == differences && s.control.curves != nil:
		iterate = plots.Held(look, "", r.settings.Grid, times, s.control.curves[variable])
		exact = preview.ExactCurve(preview.Exact.Control, variable)
		exact[0].X, exact[0].Y = []float64{0, r.settings.Horizon}, []float64{0, 0}
		reach := number.RoundUp(max(floats.Norm(iterate.Y, math.Inf(1)), 1e-300), 1)
		values, sizes = values.With([]float64{-reach, reach}), nil
	default:
		iterate = plots.Held(look, "", r.settings.Grid, times, s.trace.Control[variable])
		exact = preview.ExactCurve(preview.Exact.Control, variable)
		values = preview.Control[variable]
	}
	multiple.Series = slices.Concat(backdrop, exact, []chart.Series{iterate})
	if exact != nil {
		multiple.Regions = []chart.Region{chart.Between(iterate, exact[0])}
	}
	if exact != nil && sizes != nil {
		multiple.Bars = &chart.Bars{Name: "error", X: times, Y: sizes, Role: look.Role}
	}
	return values
}

// columnsOf returns the small multiples column by column, for enlarging. The heads move into the titles.
func columnsOf(rows [][]chart.Chart) [][]chart.Chart {
	columns := make([][]chart.Chart, len(rows[0]))
	for _, row := range rows {
		for j, c := range row {
			c.Labels = []chart.Label{{Text: strings.TrimSpace(c.Title + " " + c.Badge), X: c.X.Min, Y: c.Y.Max}}
			c.Title = c.Row.Text + ", " + c.Column.Text
			c.Row, c.Column = chart.Head{}, chart.Head{}
			columns[j] = append(columns[j], c)
		}
	}
	return columns
}
