package compare

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/views/plots"
)

// table returns a row for each run at each of the iterations.
func (c comparison) table(ks []int) table.Table {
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
	if c.measured() == 0 {
		t.Columns[t.Index("control_error")].Title = ""
		t.Columns[t.Index("state_error")].Title = ""
		t.Columns[t.Index("miss")].Extra = 0
	}
	longest := c.longest()
	weighted := false
	for _, r := range c.runners {
		weighted = weighted || !r.settings.CostIsEnergy()
		for i, k := range ks {
			s, known := r.stills[k]
			// Once every run has ended, a later k would only repeat a row.
			if !known || i > 0 && r.final != nil && ks[i-1] >= longest {
				continue
			}
			f := s.facts
			t.Rows = append(t.Rows, slices.Concat(
				[]table.Cell{table.Text(r.name), table.Text(string(r.settings.Method)), table.Count(min(k, max(f.K, longest)))},
				table.Numbers(f.ControlError, f.StateError, f.Miss, f.Energy, f.Cost, f.Overshoot),
				r.outcome()))
		}
	}
	plots.ChooseCost(&t, weighted)
	for _, key := range []string{"control_error", "state_error", "iterations", "projections"} {
		t.MarkLeast(t.Index(key), t.Index("k"))
	}
	return t
}

// outcome returns the cells of the whole run: its iterations, its status and its projections.
func (r *runner) outcome() []table.Cell {
	count, status := table.Number(iterations(r)), solver.Running
	if r.final != nil {
		status = r.final.Status
	}
	if status != solver.Running && status != solver.Converged {
		count.Text = status.String()
	}
	if r.astray() {
		count.Text = "not least"
	}
	return []table.Cell{count, table.Text(status.String()), table.Number(projections(r))}
}

// astray reports whether a typed formula has converged on something other than the solution, which wins no race.
func (r *runner) astray() bool {
	return r.final != nil && r.final.Doubt == solver.NotLeast && r.settings.Method == solver.Formula
}

// iterations returns how many a run takes to converge, or NaN if it does not.
func iterations(r *runner) float64 {
	if r.final == nil || r.final.Status != solver.Converged || r.astray() {
		return math.NaN()
	}
	return float64(r.final.K)
}

// projections returns how many a run makes to converge, or NaN if it does not or makes none.
func projections(r *runner) float64 {
	if math.IsNaN(iterations(r)) || r.final.Projections == 0 {
		return math.NaN()
	}
	return float64(r.final.Projections)
}
