package solver

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/text/number"
)

func (r *Run) infeasibleMessage() string {
	facts := r.Feasibility()
	if r.settings.BoundsStates() {
		return infeasibleStatesMessage(facts)
	}
	onGrid, itself := number.Short(facts.GridLeastBound, 7), number.Short(facts.LeastBound, 7)
	if onGrid == itself && facts.Problem {
		onGrid, itself = number.Short(facts.GridLeastBound, 12), number.Short(facts.LeastBound, 12)
	}
	remedy, plain := r.settings.widen(facts)
	switch {
	case facts.Problem && plain:
		return fmt.Sprintf("Infeasible on this grid only: it needs a bound of %s, the problem itself %s. "+
			"%s, or raise the grid.", onGrid, itself, remedy)
	case facts.Problem:
		return fmt.Sprintf("Infeasible on this grid only: the problem itself has a solution. %s, or raise the grid.", remedy)
	case plain:
		return fmt.Sprintf("Infeasible: the problem itself has no solution, as its least feasible bound is %s. %s.",
			itself, remedy)
	}
	return fmt.Sprintf("Infeasible: the problem itself has no solution. %s. "+
		"Its least feasible bound of the form ±a is %s.", remedy, itself)
}

// widen says how to make the bounds feasible, and whether they are all the same ±a.
func (p Problem) widen(facts Feasibility) (remedy string, plain bool) {
	// What the user is told to type must be enough, so it is rounded up.
	enough := func(v float64) string { return number.Exact(number.RoundUp(v, 5)) }
	widths := floats.SubTo(make([]float64, len(p.Upper)), p.Upper, p.Lower)
	widest := slices.Max(widths)
	symmetric := slices.EqualFunc(p.Lower, p.Upper, func(lower, upper float64) bool { return lower == -upper })
	switch {
	case !p.convex():
		return "Move the outer levels out by " + enough(facts.Widening), false
	case slices.Min(widths) == 0 && widest > 0:
		return "Widen the bounds, above all those that leave an input no range", false
	case slices.Min(widths) != widest:
		return "Make each input's range " + enough(1+2*facts.Widening/widest) + " times as wide", false
	case !symmetric:
		return "Move lower and upper out by " + enough(facts.Widening), false
	}
	return "Raise the bound to " + enough(max(facts.LeastBound, facts.GridLeastBound)), true
}
