package cli

import (
	"cmp"
	"math"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
)

// result is what solve prints. Its JSON names are a contract.
type result struct {
	Status         string         `json:"status"`
	Method         solver.Method  `json:"method"`
	Iterations     int            `json:"iterations"`
	Projections    int            `json:"projections"`
	Energy         table.Figure   `json:"energy"`
	Cost           table.Figure   `json:"cost"`
	Step           table.Figure   `json:"step"`
	ControlError   table.Figure   `json:"control_error"`
	StateError     table.Figure   `json:"state_error"`
	Miss           []table.Figure `json:"miss"`
	Overshoot      table.Figure   `json:"overshoot"`
	StateOvershoot []table.Figure `json:"state_overshoot"`
	CriticalBound  table.Figure   `json:"critical_bound"`
	GridCritical   table.Figure   `json:"grid_critical_bound"`
	Seconds        table.Figure   `json:"seconds"`
	Message        string         `json:"message"`
	Notes          []string       `json:"notes"`
	Remedy         []string       `json:"remedy"`

	System     string              `json:"system"`
	States     []string            `json:"states"`
	Inputs     []string            `json:"inputs"`
	Grid       table.Figure        `json:"grid"`
	Scheme     solver.Scheme       `json:"scheme"`
	Lambda     table.Figure        `json:"lambda"`
	Alpha      table.Figure        `json:"alpha"`
	Beta       table.Figure        `json:"beta"`
	Formula    string              `json:"formula,omitempty"`
	Accelerate solver.Acceleration `json:"accelerate,omitempty"`
	// Parameters holds all that the method has, by name.
	Parameters map[solver.Parameter]table.Figure `json:"parameters"`

	Angle         table.Figure `json:"angle"`
	PredictedRate table.Figure `json:"predicted_rate"`
	ObservedRate  table.Figure `json:"observed_rate"`
	PredictedBest table.Figure `json:"predicted_best"`

	Reference *reference   `json:"reference"`
	Best      *best        `json:"best"`
	History   *table.Table `json:"history,omitempty"`
	Samples   *table.Table `json:"samples,omitempty"`

	facts   playback.Facts
	control solver.Iterate // the one that the figures are of
}

type reference struct {
	Kind      string         `json:"kind"`
	Grid      table.Figure   `json:"grid"`
	Energy    table.Figure   `json:"energy"`
	Cost      table.Figure   `json:"cost"`
	Gap       table.Figure   `json:"gap"`
	Junctions []table.Figure `json:"junctions"`
}

type best struct {
	K           int            `json:"k"`
	Energy      table.Figure   `json:"energy"`
	Miss        []table.Figure `json:"miss"`
	SwitchTimes []table.Figure `json:"switch_times"`
}

func gridFigure(grid int) table.Figure {
	if grid == solver.Continuous {
		return table.Figure(math.Inf(1))
	}
	return table.Figure(grid)
}

func newResult(player *playback.Player, system *problemfile.File, seconds float64) *result {
	run := player.Run()
	f, limits, theory := playback.FactsOf(run), run.Feasibility(), run.Prediction()
	r := &result{
		// A run that --at stopped early has the status "limit".
		Status: cmp.Or(f.Status, solver.IterationLimit).String(),
		Method: f.Settings.Method, Iterations: f.K, Projections: f.Projections, Step: table.Figure(f.Step),
		ControlError: table.Figure(f.ControlError), StateError: table.Figure(f.StateError),
		CriticalBound: table.Figure(limits.LeastBound), GridCritical: table.Figure(limits.GridLeastBound),
		Seconds: table.Figure(seconds), Message: f.Message, Notes: append([]string{}, f.Notes...), Remedy: []string{},
		Accelerate: f.Settings.Accelerate,
		System:     system.Name, States: system.States, Inputs: system.Inputs,
		Grid: gridFigure(f.Settings.Grid), Scheme: f.Settings.Scheme, Parameters: map[solver.Parameter]table.Figure{},
		Angle: table.Figure(theory.Angle), PredictedRate: table.Figure(theory.Rate), PredictedBest: table.Figure(theory.Best),
		ObservedRate: table.Figure(player.History().Rate()), facts: f, control: run.Control(),
	}
	for _, t := range f.Settings.Tunables() {
		value, _ := f.Settings.Value(t.Name)
		r.Parameters[t.Name] = table.Figure(value)
	}
	if r.Method.Typed() {
		r.Formula = f.Settings.Formula
	}
	r.Lambda, r.Alpha, r.Beta = r.parameter(solver.Lambda), r.parameter(solver.Alpha), r.parameter(solver.Beta)
	if exact := f.Reference; exact != nil {
		r.Reference = &reference{
			Kind: string(exact.Kind), Grid: gridFigure(exact.Grid),
			Energy: table.Figure(exact.Energy), Cost: table.Figure(exact.Cost),
			Gap: table.Figure(exact.Gap), Junctions: table.Figures(exact.Junctions),
		}
	}
	if b := f.Best; b != nil {
		r.Best = &best{b.K, table.Figure(b.Energy), table.Figures(b.Misses), table.Figures(b.Switches)}
		r.control, _ = run.Best()
	}
	r.measure(run)
	return r
}

// measure fills in the control's figures. If an infeasible run was not stepped, they are of the closest control.
func (r *result) measure(run *solver.Run) {
	f, none := r.facts, table.Figure(math.NaN())
	unstepped := f.Status == solver.Infeasible && f.K == 0
	hasClosest := f.Reference != nil && f.Reference.Kind == playback.Closest
	if unstepped {
		r.ControlError, r.StateError = none, none
	}
	if unstepped && hasClosest {
		r.control = run.Reference().Iterate
		r.Notes = append(r.Notes, "The figures are those of the control within the bounds that comes closest.")
	}
	r.Energy, r.Cost = table.Figure(r.control.Energy()), table.Figure(r.control.Cost())
	r.Miss = table.Figures(r.control.Miss())
	r.Overshoot = table.Figure(r.control.Overshoot())
	r.StateOvershoot = table.Figures(r.control.StateOvershoot())
	if unstepped && !hasClosest {
		r.Energy, r.Cost, r.Overshoot = none, none, none
		r.Notes = append(r.Notes,
			"The method was not run, so the figures describe its starting control. Add --history to run it.")
	}
}

// parameter returns a parameter's value. The figure is missing if the method has no such parameter.
func (r *result) parameter(name solver.Parameter) table.Figure {
	if value, has := r.Parameters[name]; has {
		return value
	}
	return table.Figure(math.NaN())
}
