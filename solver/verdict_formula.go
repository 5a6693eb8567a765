package solver

import (
	"fmt"
	"math"

	"boxcar/solver/text/number"
)

// unproven reports whether theory leaves open that the method's limit is the solution.
func (r *Run) unproven() bool { return r.method.typed || r.settings.Caveat() != "" }

// leastCost is the least cost on a run's own grid, and how far off that figure may be.
type leastCost struct {
	cost, slack float64
}

// leastOnGrid asks Newton's or the direct method, since the reference differs by the grid's error,
// which could hide a wrong limit or pass for one. Where neither can say, the reference must do.
func (r *Run) leastOnGrid() leastCost {
	if r.least != nil {
		return *r.least
	}
	reference := r.Reference().Cost()
	r.least = &leastCost{cost: reference, slack: reference * max(1e-4, 1/float64(r.settings.Grid))}
	s := r.settings
	s.Method, s.Start, s.Sampled = Newton, Zero, false
	if s.onTrajectories() {
		s.Method = Direct
	}
	s.Tol, s.MaxIter = 1e-9, 100
	if exact, err := r.With(s); err == nil && exact.Finish() == Converged {
		cost := exact.Control().Cost()
		r.least = &leastCost{cost: cost, slack: 1e-5 * cost}
	}
	return *r.least
}

// excessCost returns how far the control's cost is above the least, in units of what the grid
// and the tolerance can explain.
func (r *Run) excessCost() float64 {
	s, least := r.settings, r.leastOnGrid()
	slack := least.slack + least.cost*min(1000*s.Tol, 0.01) + r.tol*r.instance.size*s.Horizon
	if s.Scheme == Euler && r.Control().worstMiss() > 1000*r.tol {
		// The paper's P_A lets a sound method end off the target, by the grid's error.
		slack += math.Abs(least.cost - r.Reference().Cost())
	}
	return (r.Control().Cost() - least.cost) / slack
}

func (r *Run) aboveLeast() bool { return r.excessCost() > 1 }

// aboveLeastClause continues a sentence that has given the control's cost.
func (r *Run) aboveLeastClause() string {
	clause := ", but the least is " + number.Short(r.leastOnGrid().cost, 6)
	if r.settings.Grid != Continuous {
		clause += " on this grid"
	}
	if r.settings.Tol > 1e-5 {
		return clause + ": the control is feasible, but not the solution, and the tolerance is loose."
	}
	return clause + ": the control is feasible, but not the solution."
}

// watch returns nil unless the method is a typed formula.
func (r *Run) watch() *watch {
	if p, ok := r.iterator.(*projecting); ok {
		return p.watch
	}
	return nil
}

// stuck reports whether a typed formula's control has settled, and yet the run has not converged.
func (r *Run) stuck() bool {
	w := r.watch()
	return w != nil && r.status != Converged && (w.atRest || w.restless())
}

func (r *Run) stuckMessage() string {
	w, control := r.watch(), r.Control()
	opening := "The control"
	if r.Done() {
		opening = fmt.Sprintf("Stopped at the limit of %d iterations. The control", r.k)
	}
	if w.atRest || r.offTarget() || r.Reference() == nil {
		return fmt.Sprintf("%s has settled %s, so it is no solution: change the formula.", opening, r.whereSettled())
	}
	motion := "cycles"
	if w.drifts(r.step) {
		motion = "drifts"
	}
	restless := fmt.Sprintf("u %s, by %s an iteration, and never settles.", motion, number.Short(r.step, 2))
	if math.Abs(r.excessCost()) <= 1 {
		return fmt.Sprintf("%s is right, with %s, but %s", opening, control.costPhrase(), restless)
	}
	return fmt.Sprintf("%s has settled with %s, where the least is %s, and %s",
		opening, control.costPhrase(), number.Short(r.leastOnGrid().cost, 6), restless)
}

func (r *Run) whereSettled() string {
	control := r.Control()
	if overshoot := control.Overshoot(); overshoot > 1000*r.tol {
		return "outside B, " + number.Short(overshoot, 2) + " beyond the bounds"
	}
	if control.breaksStateBounds() {
		return "outside B, where it " + control.stateFault()
	}
	return "outside A, " + number.Short(control.worstMiss(), 2) + " from the target"
}

// divergence gives the cause and the remedy.
func (r *Run) divergence() string {
	p, _ := r.iterator.(*projecting)
	switch {
	case p == nil || p.watch == nil:
		return "the iterate grew without bound."
	case p.fault != nil:
		return fmt.Sprintf("at %v for this k. Change that coefficient.", p.fault)
	}
	return "the iterate grew without bound. Make the formula's steps shorter."
}
