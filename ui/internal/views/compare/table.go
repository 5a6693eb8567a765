package compare

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
)

// table returns a row for each run at each of the iterations.
func (c comparison) table(ks []int) table.Table {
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
	if c.measured() == 0 {
		t.Columns[t.Index("control_error")].Title = ""
		t.Columns[t.Index("state_error")].Title = ""
		t.Columns[t.Index("miss")].Extra = 0
	}
	for _, r := range c.runners {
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
			if still, known := r.stills[k]; known && (i == 0 || r.final == nil || ks[i-1] < c.longest()) {
				f := still.facts
				t.Rows = append(t.Rows, slices.Concat(
					[]table.Cell{table.Text(r.name), table.Text(string(r.settings.Method))},
					table.Numbers(float64(min(k, max(f.K, c.longest()))), f.ControlError, f.StateError, f.Miss, f.Energy, f.Overshoot),
					[]table.Cell{iterations, table.Text(status.String())}))
			}
		}
	}
	for _, key := range []string{"control_error", "state_error", "iterations"} {
		t.MarkLeast(t.Index(key), t.Index("k"))
	}
	return t
}
