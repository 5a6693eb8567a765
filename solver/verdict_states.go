package solver

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver/text/number"
)

// mayStopShort reports whether the run's cost must be checked against the least. Beside the weight of
// a bounded state the pull towards less cost is weak, and a loose tolerance does not feel it.
func (r *Run) mayStopShort() bool {
	return r.unproven() || r.settings.BoundsStates() && r.settings.Projects()
}

func (it Iterate) breaksStateBounds() bool {
	w, ok := it.space.(onStates)
	return ok && w.BreaksStateBounds(it.register)
}

// stateFault is such as "takes state 1 past its bounds by 0.12", or empty if there is nothing to say.
func (it Iterate) stateFault() string {
	overshoots := it.StateOvershoot()
	worst := slices.Max(overshoots)
	if !(worst > 0) {
		return ""
	}
	return fmt.Sprintf("takes state %d past its bounds by %s", slices.Index(overshoots, worst)+1, number.Short(worst, 2))
}

// progressMessage says which conditions the control of a running method has yet to meet.
func (it Iterate) progressMessage() string {
	bounds := "keeps to the bounds"
	if overshoot := it.Overshoot(); overshoot > 0 {
		bounds = "breaks the bounds by " + number.Short(overshoot, 2)
	} else if fault := it.stateFault(); fault != "" {
		bounds = fault
	}
	if len(it.problem.fixedEnds()) == 0 {
		return fmt.Sprintf("The control %s, and has %s.", bounds, it.costPhrase())
	}
	return fmt.Sprintf("The control %s, and ends %s from the target.", bounds, number.Short(it.worstMiss(), 2))
}

// infeasibleStatesMessage gives the cause when there are state bounds.
func infeasibleStatesMessage(p Problem, facts Feasibility) string {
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
	case facts.Problem:
		return "Infeasible on this grid only: the problem itself has a solution within the state bounds."
	case math.IsInf(facts.LeastBound, 1):
		return "Infeasible: no control at all keeps the states within their bounds."
	}
	return fmt.Sprintf("Infeasible: with these state bounds, the least feasible bound ±a is %s.",
		number.Short(facts.LeastBound, 5))
}
