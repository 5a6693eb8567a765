package refine

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// refinement holds the trials as they stand, and makes their picture.
type refinement struct {
	scene.Scene
	grids   []int
	marks   string     // one for each grid
	methods [][]*trial // each from its coarsest grid to its finest
	limited bool       // whether a class's limits left some out
}

func gridName(grid int) string {
	if grid == solver.Continuous {
		return "inf"
	}
	return format.Scientific(float64(grid), 1)
}

func (r refinement) picture() *view.Picture {
	chosen := func(trials []*trial) bool { return trials[0].settings.Method == r.Method }
	focus := max(0, slices.IndexFunc(r.methods, chosen))
	all := slices.Concat(r.methods...)
	done := slices.DeleteFunc(slices.Clone(all), func(t *trial) bool { return t.final == nil })
	p := &view.Picture{Method: r.Settings, Count: "k = " + format.None, Progress: float64(len(done)) / float64(len(all))}
	if finest := r.methods[focus][len(r.methods[focus])-1]; finest.final != nil {
		p.Count = view.Count(finest.final.K)
	}
	for _, t := range done {
		p.Note(t.final.Status)
	}
	p.Guide = "N is the number of time steps. σ_u and σ_x are the greatest errors of the control and of the states. " +
		"The order is the number of digits that σ_u gains when N grows tenfold. " +
		"The time is measured here and now, for the iterations alone."
	p.Sentence, p.Tone = r.sentence(done)
	p.Charts = [][]chart.Chart{r.charts("σ_u", playback.ControlError)}
	if len(r.Levels) > 0 {
		p.Charts[0] = r.charts("miss", playback.Miss)
	} else {
		p.Charts = append(p.Charts, r.charts("σ_x", playback.StateError))
	}
	p.Caption = func() string { return view.Caption(r.Scene, "Errors as the grid is refined") }
	p.Joined, p.Focus = true, focus
	results := r.table()
	p.Tables = func() []table.Table { return []table.Table{results} }
	focusRow := len(slices.Concat(r.methods[:focus]...)) + len(r.methods[focus])/2
	p.Draw = func(canvas *view.Canvas, area screen.Rect) {
		// The charts come first, but the table always shows the chosen method's rows.
		const chartRows = 18
		below, above := area.Bottom(min(results.Height(), max(len(r.grids)+2, area.H-chartRows)))
		results.Draw(canvas.Screen, below, focusRow, "order 1: ten times N, a tenth of the error")
		rows := p.Charts[:min(len(p.Charts), max(1, above.H/12))]
		for i, charts := range rows {
			var part screen.Rect
			part, above = above.Top(above.H / (len(rows) - i))
			canvas.Place(chart.DrawRow(canvas.Screen, part, charts, focus))
		}
	}
	return p
}

func (r refinement) sentence(done []*trial) (string, theme.Role) {
	for _, t := range done {
		if view.Tone(t.final.Verdict) == theme.Bad {
			return "N = " + gridName(t.settings.Grid) + ": " + t.final.Message, theme.Bad
		}
	}
	var sentence string
	switch {
	case len(r.Levels) > 0:
		sentence = "Levels are nonconvex, so theory gives no guarantee, and there is no solution to measure against."
	case slices.ContainsFunc(done, func(t *trial) bool { return t.final.Status == solver.IterationLimit }):
		sentence = "Runs marked limit have not converged: raise max-iter."
	case !r.IsCar():
		sentence = "Errors are against a reference solution on a much finer grid."
	default:
		sentence = "Each error falls until it meets its grid's own error. N = inf has none."
	}
	if slices.ContainsFunc(done, (*trial).blurred) {
		sentence += " The projection methods stop too early for their order to be reliable: tighten tol."
	}
	if r.limited {
		sentence += fmt.Sprintf(" A class runs sampled grids up to %d.", r.Limits.SampledGrid)
	}
	return sentence, theme.Text
}

// blurred reports whether a finished run's error may come from its tolerance, and not from its grid.
func (t *trial) blurred() bool {
	// Next to a state bound, the control's error is far above the tolerance that causes it.
	nearTolerance := t.final.ControlError < 30*t.final.Tolerance || t.settings.BoundsStates()
	return t.settings.Grid != solver.Continuous && t.settings.Projects() && nearTolerance
}

// charts returns one chart for each method, with a curve for each grid. The charts share both axes. The axis of k
// is logarithmic, because one method may take a hundred times the iterations of another.
func (r refinement) charts(figure string, of playback.Figure) []chart.Chart {
	var charts []chart.Chart
	var errors chart.Range
	longest := 10
	for _, trials := range r.methods {
		c := chart.Chart{Title: trials[0].settings.Short() + " " + figure}
		for _, t := range trials {
			k, values := t.history.Curve(of)
			errors = errors.WithPositive(values...)
			longest = max(longest, t.history.Last())
			nth := slices.Index(r.grids, t.settings.Grid)
			look := chart.Series{Role: theme.Series(nth), Mark: rune(r.marks[nth])}
			// The coarser grids are drawn last, so that each curve shows where it levels off.
			c.Series = slices.Insert(c.Series, 0, look.Through("N="+gridName(t.settings.Grid), k, values))
			if !math.IsNaN(t.gridError()) && t.settings.Grid != solver.Continuous && !t.blurred() {
				// The guide ends where the run does, which leaves room for the curve's name.
				run := chart.Axis{Min: 1, Max: float64(t.final.K)}
				c.Series = append(c.Series, chart.Level(plots.GridErrorName, run, of(t.final.Record)))
			}
		}
		charts = append(charts, c)
	}
	for i := range charts {
		charts[i].X = plots.LogIterationAxis(12 * longest) // which leaves room for the names
		charts[i].Y = errors.LogAxis(figure)
	}
	return charts
}
