package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
)

// describe gives the reference's cost, and how it was found.
func (r *reference) describe(p solver.Problem) string {
	about := "energy " + number.Short(float64(r.Energy), 10)
	if !p.CostIsEnergy() {
		about = "cost " + number.Short(float64(r.Cost), 10)
	}
	at := " at N = " + number.Exact(float64(r.Grid))
	switch {
	case math.IsInf(float64(r.Grid), 1):
		return about
	case !p.CostIsEnergy() || p.BoundsStates():
		return about + ", by an interior-point method" + at
	}
	return about + ", by Newton's method on the dual" + at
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
	method := s.Title()
	for _, t := range s.Tunables() {
		method += ", " + t.Symbol + " = " + number.Exact(float64(r.Parameters[t.Name]))
	}
	line("status", r.Status)
	line("method", method)
	line("problem", fmt.Sprintf("%s, N = %s, %s", r.System, scene.GridText(s.Grid), s.Scheme))
	line("iterations", strconv.Itoa(r.Iterations))
	if r.Projections > 0 {
		line("projections", strconv.Itoa(r.Projections))
	}
	if r.Best != nil {
		line("best iterate", "k = "+strconv.Itoa(r.Best.K))
		line("switch times", times(r.Best.SwitchTimes))
	}
	if !s.CostIsEnergy() {
		line("cost", digits(r.Cost, 10))
	}
	line("energy", digits(r.Energy, 10))
	line("miss", list(r.Miss, r.States, small))
	line("overshoot", small(r.Overshoot))
	if s.BoundsStates() {
		line("state overshoot", list(r.StateOvershoot, r.States, small))
	}
	line("step", small(r.Step))
	line("control error", small(r.ControlError))
	line("state error", small(r.StateError))
	if exact := r.Reference; exact != nil {
		line(exact.Kind, exact.describe(s.Problem))
		line("junctions", times(exact.Junctions))
	}
	if !math.IsInf(float64(r.CriticalBound), 0) {
		line("least bound", digits(r.CriticalBound, 7)+" in continuous time, "+digits(r.GridCritical, 7)+" on this grid")
	}
	line("angle", number.Short(float64(r.Angle)*180/math.Pi, 4)+"° between the sets")
	line("rate", digits(r.PredictedRate, 4)+" predicted, "+digits(r.ObservedRate, 4)+" seen")
	line("best parameter", digits(r.PredictedBest, 4)+" predicted")
	line("time", format.Seconds(float64(r.Seconds)))
	return out.String() + "\n" + spell(strings.Join(append([]string{r.Message}, r.Notes...), "\n")) + "\n"
}
