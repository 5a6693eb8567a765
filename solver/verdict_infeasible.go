package solver

import (
	"fmt"
	"slices"

	"boxcar/solver/text/number"
)

func (r *Run) infeasibleMessage() string {
	const none = "Infeasible: the problem itself has no solution"
	p, facts := r.settings.Problem, r.Feasibility()
	if p.BoundsStates() {
		return infeasibleStatesMessage(p, facts)
	}
	onGrid, itself := number.Short(facts.GridLeastBound, 7), number.Short(facts.LeastBound, 7)
	if onGrid == itself && facts.Problem {
		onGrid, itself = number.Short(facts.GridLeastBound, 12), number.Short(facts.LeastBound, 12)
	}
	oneBound := p.convex() && p.symmetric() && slices.Min(p.Upper) == slices.Max(p.Upper)
	shortfall := number.Short(facts.Widening, 5)
	switch {
	case facts.Problem && oneBound:
		return fmt.Sprintf("Infeasible on this grid only: it needs a bound of %s, the problem itself %s.", onGrid, itself)
	case facts.Problem:
		return "Infeasible on this grid only: the problem itself has a solution."
	case oneBound:
		return fmt.Sprintf("Infeasible: the problem itself needs a bound of at least %s.", itself)
	case !p.convex():
		return fmt.Sprintf("%s, as the outer levels fall short by %s.", none, shortfall)
	case slices.Min(p.wideningShares()) > 1-1e-6:
		return fmt.Sprintf("%s, as the bounds fall short by %s.", none, shortfall)
	}
	return fmt.Sprintf("%s. Its least feasible bound of the form ±a is %s.", none, itself)
}
