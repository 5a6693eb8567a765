package verdict

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/problem"
	"boxcar/solver/text/number"
)

func (r Run) infeasibleMessage() string {
	const none = "Infeasible: the problem itself has no solution"
	p, facts := r.Problem, r.Feasibility.Wait()
	if facts.Problem == farkas.Undecided {
		return "Infeasible on this grid. For the problem itself, feasibility could not be decided."
	}
	gridOnly := facts.Problem == farkas.Feasible
	if p.BoundsStates() {
		return infeasibleStatesMessage(p, facts)
	}
	onGrid, itself := number.Short(facts.GridLeastBound, 7), number.Short(facts.LeastBound, 7)
	if onGrid == itself && gridOnly {
		onGrid, itself = number.Short(facts.GridLeastBound, 12), number.Short(facts.LeastBound, 12)
	}
	oneBound := p.Convex() && p.Symmetric() && slices.Min(p.Upper) == slices.Max(p.Upper)
	shortfall := number.Short(facts.Widening, 5)
	switch {
	case gridOnly && oneBound:
		return fmt.Sprintf("Infeasible on this grid only: the grid needs a bound of %s, and the problem itself needs %s.",
			onGrid, itself)
	case gridOnly:
		return "Infeasible on this grid only: the problem itself has a solution."
	case oneBound:
		return fmt.Sprintf("Infeasible: the problem itself needs a bound of at least %s.", itself)
	case !p.Convex():
		return fmt.Sprintf("%s, as the outer levels fall short by %s.", none, shortfall)
	case slices.Min(p.WideningShares()) > 1-1e-6:
		return fmt.Sprintf("%s, as the bounds fall short by %s.", none, shortfall)
	}
	return fmt.Sprintf("%s. It would have one if every input had the bounds ±%s.", none, itself)
}

// infeasibleStatesMessage gives the cause when there are state bounds.
func infeasibleStatesMessage(p problem.Problem, facts model.Feasibility) string {
	for i := range p.From {
		lower, upper := p.StateBounds(i)
		if p.From[i] < lower || p.From[i] > upper {
			return fmt.Sprintf("Infeasible: state %d starts outside its bounds.", i+1)
		}
		if !p.IsFree(i) && (p.To[i] < lower || p.To[i] > upper) {
			return fmt.Sprintf("Infeasible: the target of state %d is outside its bounds.", i+1)
		}
	}
	switch {
	case facts.Problem == farkas.Feasible:
		return "Infeasible on this grid only: the problem itself has a solution within the state bounds."
	case math.IsInf(facts.LeastBound, 1):
		return "Infeasible: no control at all keeps the states within their bounds."
	case !(facts.Widening > 0):
		// The search for the least bound has failed.
		return "Infeasible: the inputs' bounds and the states' bounds cannot both be kept."
	}
	return fmt.Sprintf("Infeasible: to keep the states within their bounds, the inputs need a bound of at least %s.",
		number.Short(facts.LeastBound, 5))
}
