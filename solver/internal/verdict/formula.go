package verdict

import (
	"fmt"
	"math"

	"boxcar/solver/internal/model"
	"boxcar/solver/text/number"
)

// leastCost is the least cost on a run's own grid, and how far off that figure may be.
type leastCost struct {
	cost, slack float64
}

// least returns the least cost on the run's own grid, or else the reference's. The two differ by the grid's
// error, which could hide a wrong limit or be mistaken for one.
func (r Run) least() leastCost {
	if cost := r.LeastOnGrid(); !math.IsNaN(cost) {
		return leastCost{cost: cost, slack: 1e-5 * cost}
	}
	cost := r.Reference.Wait().Cost()
	return leastCost{cost: cost, slack: cost * max(1e-4, 1/float64(r.Grid.Steps))}
}

// excessCost returns how far the control's cost is above the least, in units of what the grid
// and the tolerance can explain.
func (r Run) excessCost() float64 {
	least := r.least()
	slack := least.slack + least.cost*min(1000*r.Tol, 0.01) + r.ScaledTol*r.Size*r.Problem.Horizon
	if r.Grid.Euler && r.Control.WorstMiss() > 1000*r.ScaledTol {
		// The paper's P_A lets a sound method end off the target, by the grid's error.
		slack += math.Abs(least.cost - r.Reference.Wait().Cost())
	}
	return (r.Control.Cost() - least.cost) / slack
}

// AboveLeast reports whether the control costs more than the least. The problem must have a reference.
func (r Run) AboveLeast() bool { return r.excessCost() > 1 }

// aboveLeastClause continues a sentence that has given the control's cost.
func (r Run) aboveLeastClause() string {
	clause := ", but the least is " + number.Short(r.least().cost, 6)
	if r.Grid.Steps != model.Continuous {
		clause += " on this grid"
	}
	if r.Tol > 1e-5 {
		return clause + ": the tolerance is loose. The control is feasible, but not the solution."
	}
	return clause + ": the control is feasible, but not the solution."
}

// stuck reports whether a typed formula's control has settled, and yet the run has not converged.
func (r Run) stuck() bool {
	return r.Formula != nil && r.Status != Converged && (r.Formula.Watch().AtRest() || r.Formula.Watch().OnlyUMoves())
}

func (r Run) stuckMessage() string {
	w, control := r.Formula.Watch(), r.Control
	opening := "The control"
	if r.Status != Running {
		opening = fmt.Sprintf("Stopped at the limit of %d iterations. The control", r.K)
	}
	if w.AtRest() || r.offTarget() {
		return fmt.Sprintf("%s has settled %s, so it is not a solution: change the formula.", opening, r.whereSettled())
	}
	motion := "cycles"
	if w.Drifts(r.Step) {
		motion = "drifts"
	}
	aboutU := fmt.Sprintf("u %s by %s in each iteration, and never settles.", motion, number.Short(r.Step, 2))
	if r.Reference.Wait() == nil {
		return fmt.Sprintf("%s has settled with %s, but %s", opening, r.costPhrase(control), aboutU)
	}
	if math.Abs(r.excessCost()) <= 1 {
		return fmt.Sprintf("%s is right, with %s, but %s", opening, r.costPhrase(control), aboutU)
	}
	return fmt.Sprintf("%s has settled with %s, but the least is %s. Meanwhile %s",
		opening, r.costPhrase(control), number.Short(r.least().cost, 6), aboutU)
}

func (r Run) whereSettled() string {
	control := r.Control
	if overshoot := control.Overshoot(); overshoot > 1000*r.ScaledTol {
		return "outside B, " + number.Short(overshoot, 2) + " beyond the bounds"
	}
	if control.BreaksStateBounds() {
		return "outside B, where it " + stateFault(control)
	}
	return "outside A, " + number.Short(control.WorstMiss(), 2) + " from the target"
}

// divergence gives the cause and the remedy.
func (r Run) divergence() string {
	if r.Formula == nil {
		return "the iterate grew without bound."
	}
	fault := r.Formula.Fault()
	if fault == nil {
		return "the iterate grew without bound. Make the formula's steps shorter."
	}
	place := fmt.Sprintf("at line %d, column %d", fault.Place.Pos.Line, fault.Place.Pos.Column)
	if fault.Variable == "" {
		return fmt.Sprintf("%s: %s for this k. Change that coefficient.", place, fault.Cause())
	}
	return fmt.Sprintf("%s has no value, since %s %s. Use if(condition, a, b) to give it one in that case.",
		fault.Variable, place, fault.Cause())
}
