package live

import (
	"math"
	"slices"
	"strconv"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/view"
)

// readouts lists the figures, those that a small window has room for first.
func (f frame) readouts() view.Readouts {
	facts, theory := f.facts, f.preview.Prediction
	var list view.Readouts
	list.Heading("Now")
	minimised := "energy"
	if !f.CostIsEnergy() {
		minimised = "cost"
	}
	list.Add(minimised, format.Steady(facts.Cost, 7))
	list.Add("miss", table.Small(facts.Miss))
	if facts.Reference == nil {
		return append(list, f.bestReadouts()...)
	}
	list.Add("σ_u", table.Small(facts.ControlError))
	list.Add("σ_x", table.Small(facts.StateError))
	if !math.IsNaN(theory.Rate) {
		list.Add("rate seen", format.Steady(f.history.Rate(), 4))
		list.Add("in theory", format.Steady(theory.Rate, 4))
		list.Add("angle", format.Steady(theory.Angle*180/math.Pi, 3)+"°")
		if tunables := f.Tunables(); len(tunables) > 0 {
			list.Add("best "+tunables[0].Symbol, number.Exact(theory.Best))
		}
	}
	list.Add("step", table.Small(facts.Step))
	list.Add("overshoot", table.Small(facts.Overshoot))
	if !f.CostIsEnergy() {
		list.Add("energy", format.Steady(facts.Energy, 7))
	}

	reference := facts.Reference
	list.Heading(map[playback.ReferenceKind]string{
		playback.Exact: "Exact solution", playback.Numerical: "Reference", playback.Closest: "Closest control",
	}[reference.Kind])
	if reference.Grid != solver.Continuous {
		list.Add("its grid N", strconv.Itoa(reference.Grid))
	}
	list.Add(minimised, format.Steady(reference.Cost, 7))
	if reference.Kind == playback.Closest {
		list.Add("gap", format.Steady(reference.Gap, 6))
	}
	addTimes(&list, "junction", reference.Junctions)
	return list
}

func (f frame) bestReadouts() (list view.Readouts) {
	if best := f.facts.Best; best != nil {
		list.Heading("Best, at " + view.Count(best.K))
		list.Add("energy", format.Steady(best.Energy, 7))
		list.Add("miss", table.Small(slices.Max(best.Misses)))
		addTimes(&list, "switch", best.Switches)
	}
	return list
}

func addTimes(list *view.Readouts, name string, times []float64) {
	const most = 4
	if len(times) > most {
		list.Add(name+" count", strconv.Itoa(len(times)))
	}
	for i, t := range times[:min(most, len(times))] {
		list.Add(name+" "+strconv.Itoa(i+1), format.Steady(t, 5))
	}
}
