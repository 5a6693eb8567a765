package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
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

// comparison is the runs as they stand, on their way into a picture.
type comparison struct {
	scene.Scene
	runners []*runner
	ks      []int
	leftOut string // why a method is left out
}

func (b comparison) racing() bool { return b.Clock().Started() }

// longest returns the most iterations that any run has made.
func (b comparison) longest() int {
	longest := 0
	for _, r := range b.runners {
		longest = max(longest, r.history.Last())
	}
	return longest
}

// measured returns how many of the runs have a solution to measure their errors against.
func (b comparison) measured() int {
	count := 0
	for _, r := range b.runners {
		if r.measured() {
			count++
		}
	}
	return count
}

func (b comparison) picture() *view.Picture {
	p := &view.Picture{Tone: theme.Text, Progress: b.progress()}
	p.Count = "k = " + joinCounts(b.ks, ", ")
	if b.racing() {
		p.K = min(b.ks[0], b.longest())
		p.Count = view.Count(p.K)
		p.Ended = p.Progress == 1 && p.K == b.longest()
		if p.Ended {
			p.Status = "finished"
		}
	}
	for _, r := range b.runners {
		if r.final != nil {
			p.Note(r.final.Status)
		}
	}
	p.Guide = "σ_u and σ_x are the greatest errors of the control and of the states. " +
		"Miss is how far from the target the states end, and overshoot how far the control breaks its bounds. " +
		"Iters is the number of iterations to converge. To add a method, choose it with m and press x."
	controls, errors := b.controlCharts(), b.errorCharts()
	all := b.table(b.ks)
	last := b.table(b.ks[len(b.ks)-1:])
	p.Sentence, p.Tone = b.sentence(last)
	p.Charts = [][]chart.Chart{controls, errors}
	p.Caption = func() string { return view.Caption(b.Scene, "Iterates at "+p.Count) }
	p.Tables = func() []table.Table { return []table.Table{all} }

	// The chosen method's latest run is kept in view. If it has none, the last of all is.
	focus := placeFor(b.runners, b.Method) - 1
	p.Joined, p.Focus = true, focus
	p.Draw = func(canvas *view.Canvas, area screen.Rect) {
		shown, height := all, all.Height()
		if height > area.H*2/5 {
			shown, height = last, min(last.Height(), max(5, area.H*2/5-2))
		}
		below, above := area.Bottom(height)
		shown.Draw(canvas.Screen, below, focus, shown.Key())
		top, middle := above.Top((above.H + 1) * 6 / 11)
		canvas.Place(chart.DrawRow(canvas.Screen, top, controls, focus))
		fitting := errors
		if area.W < 100 && len(errors) > 1 {
			fitting = errors[:len(errors)-1] // the states' error gives way
		}
		canvas.Place(chart.DrawRow(canvas.Screen, middle, fitting, 0))
	}
	return p
}

func (b comparison) progress() float64 {
	done := 0
	for _, r := range b.runners {
		for _, k := range b.ks {
			if _, known := r.stills[k]; known {
				done++
			}
		}
		if r.final != nil {
			done++
		}
	}
	return float64(done) / float64(len(b.runners)*(len(b.ks)+1))
}

func (b comparison) sentence(last table.Table) (string, theme.Role) {
	for _, r := range b.runners {
		if r.final != nil && view.Tone(r.final.Verdict) == theme.Bad {
			return r.name + ": " + r.final.Message, theme.Bad
		}
	}
	if b.leftOut != "" {
		return b.leftOut, theme.Warning
	}
	leaders := func(column int) string {
		var names []string
		for _, row := range last.Rows {
			if row[column].Leader {
				names = append(names, row[nameColumn].Text)
			}
		}
		return plain.And(names)
	}
	sentence := ""
	if b.measured() < len(b.runners) {
		sentence = "Levels are nonconvex, so theory gives no guarantee. "
	}
	if closest := leaders(errorColumn); closest != "" {
		sentence += fmt.Sprintf("Closest at k = %d: %s. ", int(last.Rows[0][kColumn].Number), closest)
	}
	if first := leaders(iterationsColumn); first != "" {
		sentence += "First to converge: " + first + "."
	}
	return strings.TrimSpace(sentence), theme.Text
}

func (b comparison) controlCharts() []chart.Chart {
	input := min(b.Input, len(b.Upper)-1)
	var values chart.Range
	for _, r := range b.runners {
		if r.preview != nil {
			values = values.Join(r.preview.Control)
		}
	}
	var charts []chart.Chart
	for _, r := range b.runners {
		c := chart.Chart{
			Title: r.name, X: plots.TimeAxis(r.settings.Problem), Y: values.Axis(plots.InputLabel(b.System.Inputs, input)),
			Series: plots.Allowed(r.settings.Problem, input),
		}
		if r.preview != nil {
			c.Series = append(c.Series, r.preview.ExactCurve(r.preview.Exact.Control, input)...)
		}
		for i, k := range b.ks {
			// The iterates take the last colours, so that none is mistaken for a run's below.
			look, name := chart.Nth(i, len(b.ks)), "k="+strconv.Itoa(k)
			look.Role = theme.Series(5 - i)
			if b.racing() {
				look, name = chart.Series{Role: theme.Series(len(charts)), Stroke: chart.Bold}, ""
			}
			if still, known := r.stills[k]; known {
				c.Series = append(c.Series, plots.Held(look, name, r.settings.Grid, still.trace.Times, still.trace.Control[input]))
				if r.measured() {
					c.Detail = "σ_u = " + number.Short(still.facts.ControlError, 3) + " at " + view.Count(still.facts.K)
				}
			}
		}
		charts = append(charts, c)
	}
	return charts
}

// errorCharts returns the control's error, the miss of runs that have no error, and the states'
// error, on the same axes. That of k is logarithmic too, or the early iterates would be lost.
func (b comparison) errorCharts() []chart.Chart {
	var charts []chart.Chart
	var values chart.Range
	add := func(title string, figure playback.Figure, measured bool) {
		c := chart.Chart{Title: title, Handle: view.IterationTag}
		for i, r := range b.runners {
			if r.measured() != measured {
				continue
			}
			k, errors := r.records().Curve(figure)
			values = values.WithPositive(errors...)
			if b.racing() {
				run, _ := slices.BinarySearch(k, float64(b.ks[0])+0.5)
				k, errors = k[:run], errors[:run]
			}
			c.Series = append(c.Series, chart.Nth(i, len(b.runners)).Through(r.name, k, errors))
		}
		if len(c.Series) > 0 {
			charts = append(charts, c)
		}
	}
	add("Control error σ_u", playback.ControlError, true)
	add("Miss", playback.Miss, false)
	add("State error σ_x", playback.StateError, true)
	for j := range charts {
		c := &charts[j]
		c.X = chart.Axis{Label: "k", Min: 1, Max: max(10, float64(b.longest())), Log: true, Whole: true}
		c.Y = values.LogAxis("error")
		for _, k := range b.ks {
			if !b.racing() {
				c.Series = slices.Insert(c.Series, 0, chart.Upright("k shown", c.Y, float64(k)))
			}
		}
	}
	return charts
}

// The table's columns that the sentence reads.
const (
	nameColumn = iota
	_
	kColumn
	errorColumn
	stateErrorColumn
	_
	_
	_
	iterationsColumn
)

// table returns a row for each run at each of the iterations.
func (b comparison) table(ks []int) table.Table {
	t := table.Table{Name: "iterates", Columns: []table.Column{
		{Key: "run", Title: "run"},
		{Key: "method"},
		{Key: "k", Title: "k", Format: table.Whole},
		{Key: "control_error", Title: "σ_u", Format: table.Small},
		{Key: "state_error", Title: "σ_x", Format: table.Small, Extra: 2},
		{Key: "miss", Title: "miss", Format: table.Small, Extra: 3},
		{Key: "energy", Title: "energy", Format: table.Ordinary, Extra: 1},
		{Key: "overshoot", Title: "overshoot", Format: format.To(2)},
		{Key: "iterations", Title: "iters", Format: table.Whole},
		{Key: "status"},
	}}
	if b.measured() == 0 {
		t.Columns[errorColumn].Title, t.Columns[stateErrorColumn].Title, t.Columns[stateErrorColumn+1].Extra = "", "", 0
	}
	for _, r := range b.runners {
		iterations, status := table.Number(math.NaN()), solver.Running
		if r.final != nil {
			status = r.final.Status
			if status == solver.Converged {
				iterations = table.Count(r.final.K)
			} else {
				iterations.Text = status.String()
			}
		}
		for i, k := range ks {
			// Once every run has ended, a later k would only repeat a row.
			if still, known := r.stills[k]; known && (i == 0 || r.final == nil || ks[i-1] < b.longest()) {
				f := still.facts
				t.Rows = append(t.Rows, slices.Concat(
					[]table.Cell{table.Text(r.name), table.Text(string(r.settings.Method))},
					table.Numbers(float64(min(k, max(f.K, b.longest()))), f.ControlError, f.StateError, f.Miss, f.Energy, f.Overshoot),
					[]table.Cell{iterations, table.Text(status.String())}))
			}
		}
	}
	for _, column := range []int{errorColumn, stateErrorColumn, iterationsColumn} {
		t.MarkLeast(column, kColumn)
	}
	return t
}
