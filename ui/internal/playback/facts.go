package playback

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
)

// Facts are a run's figures at one iteration. They outlive the run's next step.
type Facts struct {
	Record
	Settings  solver.Settings
	Status    solver.Status
	Done      bool
	Tolerance float64
	Misses    []float64
	Overshoot float64
	// Far means that the run has converged, yet plainly fails the target or the bounds.
	Far bool

	Reference   *solver.Reference  // nil with levels
	Feasibility solver.Feasibility // only if the problem is infeasible
	Best        *Best              // only with levels
}

// Best is the allowed control that has come closest to the target.
type Best struct {
	K        int
	Energy   float64
	Misses   []float64
	Switches []float64
}

// FactsOf returns the facts of a run as it stands.
func FactsOf(run *solver.Run) Facts {
	control := run.Control()
	f := Facts{
		Record: record(run), Settings: run.Settings(), Status: run.Status(), Done: run.Done(), Tolerance: run.Tolerance(),
		Misses: control.Miss(), Overshoot: control.Overshoot(), Reference: run.Reference(),
	}
	f.Miss = slices.Max(f.Misses)
	switch f.Status {
	case solver.Infeasible:
		f.Feasibility = run.Feasibility()
	case solver.Converged:
		trace := control.Trace(65)
		var travel float64
		for _, state := range trace.States {
			travel = max(travel, slices.Max(state)-slices.Min(state))
		}
		values := chart.Range{}.With(trace.Control...)
		// With nothing to do there is no scale, and the solver takes its tolerance as absolute.
		if f.Reference != nil && f.Reference.Energy() == 0 {
			travel, values = max(travel, 1), values.With([]float64{1})
		}
		f.Far = f.Miss > travel/100 && f.Miss > 1e-12*floats.Norm(f.Settings.To, 1) || f.Overshoot > max(-values.Min, values.Max)/100
	}
	if best, k := run.Best(); k > 0 {
		f.Best = &Best{K: k, Energy: best.Energy(), Misses: best.Miss(), Switches: best.Switches()}
	}
	return f
}

// TraceTable returns a trace under the names t, u and x1, x2 and so on, which no
// system changes. People see the system's own.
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
