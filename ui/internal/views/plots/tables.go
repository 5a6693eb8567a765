package plots

import (
	"math"
	"slices"
	"strconv"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
)

// TraceTable returns a trace. Programs get the keys t, u, x1, x2 and so on for every system. People see the names
// that the system gives its inputs and states.
func TraceTable(trace solver.Trace, inputs, states []string) table.Table {
	t := table.Table{Name: "samples", Columns: []table.Column{{Key: "t", Title: "t", Format: format.To(6)}}}
	for i, name := range inputs {
		key := "u"
		if len(inputs) > 1 {
			key += strconv.Itoa(i + 1)
		}
		t.Columns = append(t.Columns, table.Column{Key: key, Title: name, Format: table.Ordinary})
	}
	for i, name := range states {
		t.Columns = append(t.Columns, table.Column{Key: "x" + strconv.Itoa(i+1), Title: name, Format: table.Ordinary})
	}
	curves := slices.Concat([][]float64{trace.Times}, trace.Control, trace.States)
	for i := range trace.Times {
		row := make([]table.Cell, len(curves))
		for j, curve := range curves {
			row[j] = table.Number(curve[i])
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// HistoryTable returns a history from the first iteration on, with the cost if that is not the energy.
func HistoryTable(h playback.History) table.Table {
	t := table.Table{Name: "history", Columns: []table.Column{
		{Key: "k", Title: "k", Format: table.Whole},
		{Key: "step", Title: "step", Format: table.Small},
		{Key: "control_error", Title: "σ_u", Format: table.Small},
		{Key: "state_error", Title: "σ_x", Format: table.Small},
		{Key: "energy", Title: "energy", Format: table.Ordinary},
	}}
	if slices.ContainsFunc(h, func(r playback.Record) bool { return r.Cost != r.Energy && !math.IsNaN(r.Cost) }) {
		t.Columns = append(t.Columns, table.Column{Key: "cost", Title: "cost", Format: table.Ordinary})
	}
	for _, r := range h {
		if r.K > 0 {
			row := table.Numbers(float64(r.K), r.Step, r.ControlError, r.StateError, r.Energy, r.Cost)
			t.Rows = append(t.Rows, row[:len(t.Columns)])
		}
	}
	return t
}
