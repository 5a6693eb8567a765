package refine

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/views/plots"
)

func twoDecimals(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return format.None
	}
	return strconv.FormatFloat(math.Round(100*v)/100+0, 'f', 2, 64)
}

func eightDigits(v float64) string { return format.Steady(v, 8) }

func (r refinement) table() table.Table {
	t := table.Table{Name: "runs", Columns: []table.Column{
		{Key: "name", Title: "method"},
		{Key: "method"},
		{Key: "grid", Title: "N", Format: table.Whole},
		{Key: "control_error", Title: "σ_u", Format: table.Small},
		{Key: "state_error", Title: "σ_x", Format: table.Small, Extra: 1},
		{Key: "order", Title: "order", Format: twoDecimals},
		{Key: "energy", Title: "energy", Format: eightDigits, Extra: 2},
		{Key: "cost", Title: "cost", Format: eightDigits, Extra: 2},
		{Key: "iterations", Title: "iters", Format: table.Whole},
		{Key: "seconds", Title: "time", Format: func(v float64) string { return fmt.Sprintf("%7s", format.Seconds(v)) }},
		{Key: "status"},
	}}
	for _, trials := range r.methods {
		coarser := math.NaN()
		for _, trial := range trials {
			s := trial.settings
			grid := table.Cell{Number: float64(s.Grid), Text: gridName(s.Grid)}
			if s.Grid == solver.Continuous {
				grid.Number = math.Inf(1)
				coarser = math.NaN() // continuous time has no order
			}
			t.Rows = append(t.Rows, slices.Concat(
				[]table.Cell{table.Text(s.Short()), table.Text(string(s.Method)), grid}, trial.cells(coarser)))
			coarser = trial.gridError()
		}
	}
	plots.ChooseCost(&t, !r.CostIsEnergy())
	return t
}

// gridError returns the control's error once the run has converged. Until then it returns NaN, as the error is
// partly the method's.
func (t *trial) gridError() float64 {
	if t.final == nil || t.final.Status != solver.Converged {
		return math.NaN()
	}
	return t.final.ControlError
}

// cells returns a trial's figures and its status, given the error on a grid ten times coarser.
func (t *trial) cells(coarser float64) []table.Cell {
	none := math.NaN()
	figures := table.Numbers(none, none, none, none, none)
	iterations, seconds := table.Number(none), table.Number(none)
	status := solver.Running
	if t.final != nil {
		status = t.final.Status
	}
	if f := t.final; f != nil && status != solver.Infeasible {
		figures = table.Numbers(f.ControlError, f.StateError, math.Log10(coarser/t.gridError()), f.Energy, f.Cost)
		iterations, seconds = table.Count(f.K), table.Number(t.seconds)
	}
	if status != solver.Running && status != solver.Converged {
		iterations.Text = status.String()
	}
	return append(figures, iterations, seconds, table.Text(status.String()))
}
