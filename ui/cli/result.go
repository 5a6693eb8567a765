package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// result is what solve prints. Its JSON names are a contract.
type result struct {
	Status        string         `json:"status"`
	Method        solver.Method  `json:"method"`
	Iterations    int            `json:"iterations"`
	Energy        table.Figure   `json:"energy"`
	Step          table.Figure   `json:"step"`
	ControlError  table.Figure   `json:"control_error"`
	StateError    table.Figure   `json:"state_error"`
	Miss          []table.Figure `json:"miss"`
	Overshoot     table.Figure   `json:"overshoot"`
	CriticalBound table.Figure   `json:"critical_bound"`
	GridCritical  table.Figure   `json:"grid_critical_bound"`
	Seconds       table.Figure   `json:"seconds"`
	Message       string         `json:"message"`
	Notes         []string       `json:"notes"`

	System string        `json:"system"`
	States []string      `json:"states"`
	Inputs []string      `json:"inputs"`
	Grid   table.Figure  `json:"grid"`
	Scheme solver.Scheme `json:"scheme"`
	Lambda table.Figure  `json:"lambda"`
	Alpha  table.Figure  `json:"alpha"`
	Beta   table.Figure  `json:"beta"`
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
	run, none := player.Run(), table.Figure(math.NaN())
	f, limits, theory := playback.FactsOf(run), run.Feasibility(), run.Prediction()
	r := &result{
		Method: f.Settings.Method, Iterations: f.K, Step: table.Figure(f.Step),
		ControlError: table.Figure(f.ControlError), StateError: table.Figure(f.StateError),
		CriticalBound: table.Figure(limits.LeastBound), GridCritical: table.Figure(limits.GridLeastBound),
		Seconds: table.Figure(seconds), Message: f.Message, Notes: append([]string{}, f.Notes...),
		System: system.Name, States: system.States, Inputs: system.Inputs,
		Grid: gridFigure(f.Settings.Grid), Scheme: f.Settings.Scheme, Parameters: map[solver.Parameter]table.Figure{},
		Angle: table.Figure(theory.Angle), PredictedRate: table.Figure(theory.Rate), PredictedBest: table.Figure(theory.Best),
		ObservedRate: table.Figure(player.History().Rate()), facts: f, control: run.Control(),
	}
	// A run that --at has stopped has met a limit, too.
	r.Status = cmp.Or(f.Status, solver.IterationLimit).String()
	for _, t := range f.Settings.Tunables() {
		value, _ := f.Settings.Value(t.Name)
		r.Parameters[t.Name] = table.Figure(value)
	}
	r.Lambda, r.Alpha, r.Beta = r.parameter(solver.Lambda), r.parameter(solver.Alpha), r.parameter(solver.Beta)
	if exact := f.Reference; exact != nil {
		r.Reference = &reference{string(exact.Kind), gridFigure(exact.Grid),
			table.Figure(exact.Energy), table.Figure(exact.Gap), table.Figures(exact.Junctions)}
	}
	if b := f.Best; b != nil {
		r.Best = &best{b.K, table.Figure(b.Energy), table.Figures(b.Misses), table.Figures(b.Switches)}
		r.control, _ = run.Best()
	}
	unstepped := f.Status == solver.Infeasible && f.K == 0
	if unstepped {
		r.ControlError, r.StateError = none, none
	}
	if unstepped && f.Reference != nil && f.Reference.Kind == playback.Closest {
		r.control = run.Reference().Iterate
		unstepped = false
		r.Notes = append(r.Notes, "The figures are those of the control within the bounds that comes closest.")
	}
	r.Energy = table.Figure(r.control.Energy())
	r.Miss = table.Figures(r.control.Miss())
	r.Overshoot = table.Figure(r.control.Overshoot())
	if unstepped {
		r.Energy, r.Overshoot = none, none
		r.Notes = append(r.Notes, "The method was not run, so the miss and any samples are those of its start; --history runs it.")
	}
	return r
}

// parameter returns a parameter's value, which does not exist if the method does not have it.
func (r *result) parameter(name solver.Parameter) table.Figure {
	if value, has := r.Parameters[name]; has {
		return value
	}
	return table.Figure(math.NaN())
}

// text returns the result for people.
func (r *result) text(spell func(string) string) string {
	var out strings.Builder
	line := func(label, value string) {
		if value != "" && !strings.HasPrefix(value, format.None) {
			fmt.Fprintf(&out, "%-16s%s\n", spell(label), spell(value))
		}
	}
	digits := func(f table.Figure, n int) string { return number.Short(float64(f), n) }
	small := func(f table.Figure) string { return table.Small(float64(f)) }
	list := func(figures []table.Figure, names []string, format func(table.Figure) string) string {
		parts := make([]string, len(figures))
		for i, f := range figures {
			parts[i] = format(f)
			if names != nil {
				parts[i] = names[i] + " " + parts[i]
			}
		}
		return strings.Join(parts, ", ")
	}
	times := func(figures []table.Figure) string {
		return list(figures, nil, func(f table.Figure) string { return digits(f, 7) })
	}
	s := r.facts.Settings
	method := s.Method.Title()
	for _, t := range s.Tunables() {
		method += ", " + t.Symbol + " = " + number.Exact(float64(r.Parameters[t.Name]))
	}
	line("status", r.Status)
	line("method", method)
	line("problem", fmt.Sprintf("%s, N = %s, %s", r.System, scene.GridText(s.Grid), s.Scheme))
	line("iterations", strconv.Itoa(r.Iterations))
	if r.Best != nil {
		line("best iterate", "k = "+strconv.Itoa(r.Best.K))
		line("switch times", times(r.Best.SwitchTimes))
	}
	line("energy", digits(r.Energy, 10))
	line("miss", list(r.Miss, r.States, small))
	line("overshoot", small(r.Overshoot))
	line("step", small(r.Step))
	line("control error", small(r.ControlError))
	line("state error", small(r.StateError))
	if exact := r.Reference; exact != nil {
		about := "energy " + digits(exact.Energy, 10)
		if !math.IsInf(float64(exact.Grid), 1) {
			about += ", by Newton's method on the dual at N = " + digits(exact.Grid, 10)
		}
		line(exact.Kind, about)
		line("junctions", times(exact.Junctions))
	}
	line("least bound", digits(r.CriticalBound, 7)+", and "+digits(r.GridCritical, 7)+" on this grid")
	line("angle", number.Short(float64(r.Angle)*180/math.Pi, 4)+"° between the sets")
	line("rate", digits(r.PredictedRate, 4)+" predicted, "+digits(r.ObservedRate, 4)+" seen")
	line("best parameter", digits(r.PredictedBest, 4)+" predicted")
	line("time", format.Seconds(float64(r.Seconds)))
	return out.String() + "\n" + spell(strings.Join(append([]string{r.Message}, r.Notes...), "\n")) + "\n"
}
