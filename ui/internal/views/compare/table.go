package compare

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/plots"
)

// table returns a row for each run at each of the iterations. The function ending says how a run ends.
func (c comparison) table(ks []int, ending func(*runner) *playback.Facts) table.Table {
	t := table.Table{Name: "iterates", Columns: []table.Column{
		{Key: "run", Title: "run"},
		{Key: "method"},
		{Key: "k", Title: "k", Format: table.Whole},
		{Key: "control_error", Title: "σ_u", Format: table.Small},
		{Key: "state_error", Title: "σ_x", Format: table.Small, Extra: 2},
		{Key: "miss", Title: "miss", Format: table.Small, Extra: 4},
		{Key: "energy", Title: "energy", Format: table.Ordinary, Extra: 3},
		{Key: "cost", Title: "cost", Format: table.Ordinary, Extra: 3},
		{Key: "overshoot", Title: "overshoot", Format: format.To(2), Extra: 1},
		{Key: "iterations", Title: "iters", Format: table.Whole},
		{Key: "status"},
		{Key: "projections", Title: "proj.", Format: table.Whole},
	}}
	if !c.anyMeasured() {
		t.Columns[t.Index("control_error")].Title = ""
		t.Columns[t.Index("state_error")].Title = ""
		t.Columns[t.Index("miss")].Extra = 0
	}
	longest := c.longest()
	weighted := false
	var tiedRows []int
	for _, r := range c.runners {
		weighted = weighted || !r.settings.CostIsEnergy()
		for i, k := range ks {
			s, known := r.snapshots[k]
			// Once every run has ended, a later k would only repeat a row.
			if !known || i > 0 && r.final != nil && ks[i-1] >= longest {
				continue
			}
			if c.tied(k) != nil {
				tiedRows = append(tiedRows, len(t.Rows))
			}
			f := s.facts
			at := table.Count(min(k, max(f.K, longest)))
			if f.Status == solver.Diverged { // its figures do not hold for any later k
				at.Text = table.Whole(float64(f.K))
			}
			t.Rows = append(t.Rows, slices.Concat(
				[]table.Cell{table.Text(r.name), table.Text(string(r.settings.Method)), at},
				table.Numbers(f.ControlError, f.StateError, f.Miss, f.Energy, f.Cost, f.Overshoot),
				outcome(ending(r))))
		}
	}
	plots.ChooseCost(&t, weighted)
	for _, key := range []string{"control_error", "state_error", "iterations", "projections"} {
		if key != "projections" || c.allProject() {
			t.MarkLeast(t.Index(key), t.Index("k"))
		}
	}
	for _, row := range tiedRows {
		t.Rows[row][t.Index("control_error")].Leader = false
		t.Rows[row][t.Index("state_error")].Leader = false
	}
	return t
}

// outcome returns the cells for a run's iterations, status and projections. end is nil if the run has not ended.
func outcome(end *playback.Facts) []table.Cell {
	count, status := table.Number(iterations(end)), solver.Running
	if end != nil {
		status = end.Status
	}
	if status != solver.Running && status != solver.Converged {
		count.Text = status.String()
	}
	work := table.Number(projections(end))
	if notLeast(end) {
		count.Text, work.Text = "not least", format.None
	}
	// If theory does not promise this method the least cost, programs still get its counts.
	if notLeast(end) && end.Settings.Caveat() != "" {
		count.Number, work.Number = float64(end.K), float64(end.Projections)
	}
	return []table.Cell{count, table.Text(status.String()), work}
}

// notLeast reports whether the run has converged on a control of more than the least cost. Such a run cannot win.
func notLeast(end *playback.Facts) bool {
	return end != nil && end.Doubt == solver.NotLeast
}

// iterations returns how many the run took to converge, or NaN if it has not.
func iterations(end *playback.Facts) float64 {
	if end == nil || end.Status != solver.Converged || notLeast(end) {
		return math.NaN()
	}
	return float64(end.K)
}

// projections returns how many the run made to converge, or NaN if it has not or makes none.
func projections(end *playback.Facts) float64 {
	if math.IsNaN(iterations(end)) || end.Projections == 0 {
		return math.NaN()
	}
	return float64(end.Projections)
}
