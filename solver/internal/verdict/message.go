package verdict

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/model"
	"boxcar/solver/text/number"
)

const (
	roughNote       = "The system is too quick for the grid, so figures may be far off."
	undecidedNote   = "Feasibility could not be decided: no solution was found, and no proof against one."
	noReferenceNote = "No reference solution was found, so the result has not been checked against one."
)

// Message says what is happening, or what is wrong.
func (r Run) Message(doubt Doubt) string {
	message := r.statusMessage(doubt)
	failed := r.Status != Running && r.Status != Converged || doubt == OffTarget
	if failed && r.Undecided {
		return message + " " + undecidedNote
	}
	return message
}

func (r Run) statusMessage(doubt Doubt) string {
	switch {
	case r.Status == Infeasible:
		return r.infeasibleMessage()
	case r.Status == Diverged:
		return fmt.Sprintf("Diverged at k = %d: %s", r.K, r.divergence())
	case r.Status == PieceLimit:
		return fmt.Sprintf("Stopped at k = %d: the iterate has more than the limit of %d pieces.", r.K, r.MostPieces)
	case !r.Problem.Convex():
		return "Levels are nonconvex, so theory gives no guarantee. " + r.bestMessage()
	case r.stuck():
		return r.stuckMessage()
	case r.Status == IterationLimit && r.K < r.MaxIter:
		return fmt.Sprintf("Stopped at k = %d: the method has stalled before converging.", r.K)
	case r.Status == IterationLimit:
		return fmt.Sprintf("Stopped at the limit of %d iterations, before converging.", r.K)
	case doubt == OffTarget:
		return r.offTargetMessage()
	case r.Status == Converged:
		return r.convergedMessage(doubt)
	}
	return r.progressMessage()
}

func (r Run) bestMessage() string {
	best, k := r.Best, r.BestK
	if k == 0 {
		return ""
	}
	return fmt.Sprintf("The best so far, at k = %d, ends %s from the target with %s.",
		k, number.Short(best.WorstMiss(), 2), r.costPhrase(best))
}

func (r Run) convergedMessage(doubt Doubt) string {
	reference := r.Reference.Wait()
	message := fmt.Sprintf("Converged at k = %d with %s", r.K, r.costPhrase(r.Control))
	if reference == nil {
		return message + ". " + noReferenceNote
	}
	least := number.Short(reference.Cost(), 6)
	switch {
	case doubt == NotLeast && r.mayStopShort() && !r.underdamped():
		return message + r.aboveLeastClause()
	case doubt == NotLeast:
		return fmt.Sprintf("%s, but the least is %s: %s is too near 1 for this tolerance.",
			message, least, r.DampingSymbol)
	case doubt == RoughGrid:
		return message + ". " + roughNote
	}
	against := "the exact"
	if reference.Steps() != model.Continuous {
		against = "the reference's"
	}
	message += fmt.Sprintf(", against %s %s.", against, least)
	if share := r.shareApart(reference.Cost()); share > 0.01 {
		return fmt.Sprintf("%s The two differ by %s%%, so %s", message, number.Short(100*share, 2), r.likelyCause())
	}
	controlError, _ := r.Control.Errors(reference)
	// Next to a state bound the control converges slowly, so the error may be the iteration's.
	if !r.Unproven && r.Grid.Steps != model.Continuous && !r.Problem.BoundsStates() && controlError > 1e4*r.ScaledTol {
		message += " The remaining error comes from the grid."
	}
	return message
}

// shareApart is the difference between the run's cost and another, as a share of the greater.
// It is zero if the tolerance explains the difference.
func (r Run) shareApart(cost float64) float64 {
	apart, greater := math.Abs(r.Control.Cost()-cost), max(r.Control.Cost(), cost)
	if apart <= r.ScaledTol*r.Size*r.Problem.Horizon {
		return 0
	}
	return apart / greater
}

func (r Run) likelyCause() string {
	if r.Tol > 1e-5 {
		return "the tolerance may be too loose."
	}
	return "the grid may be too coarse."
}

func (r Run) offTargetMessage() string {
	control := r.Control
	fault := "ends " + number.Short(control.WorstMiss(), 2) + " from the target"
	if control.Overshoot() > control.WorstMiss() {
		fault = "breaks the bounds by " + number.Short(control.Overshoot(), 2)
	}
	if control.BreaksStateBounds() {
		fault = stateFault(control)
	}
	cause := "the system magnifies the method's small errors."
	switch {
	case r.Tol > 1e-5:
		cause = "the tolerance is loose."
	case r.Grid.Euler && r.Grid.Steps != model.Continuous:
		cause = "the grid is too coarse for Euler's scheme."
	}
	return fmt.Sprintf("Converged at k = %d, but the control %s: %s", r.K, fault, cause)
}

// costPhrase is such as "energy 2.40331".
func (r Run) costPhrase(it model.Iterate) string {
	if r.Problem.CostIsEnergy() {
		return "energy " + number.Short(it.Cost(), 6)
	}
	return "cost " + number.Short(it.Cost(), 6)
}

// stateFault is such as "takes state 1 past its bounds by 0.12".
func stateFault(it model.Iterate) string {
	overshoots := it.StateOvershoot()
	worst := slices.Max(overshoots)
	return fmt.Sprintf("takes state %d past its bounds by %s", slices.Index(overshoots, worst)+1, number.Short(worst, 2))
}

// progressMessage says which conditions the control of a running method has yet to meet.
func (r Run) progressMessage() string {
	it := r.Control
	bounds := "keeps to the bounds"
	if overshoot := it.Overshoot(); overshoot > 0 {
		bounds = "breaks the bounds by " + number.Short(overshoot, 2)
	} else if excess := slices.Max(it.StateOvershoot()); excess > r.Tol || it.BreaksStateBounds() {
		bounds = stateFault(it)
	} else if excess > 0 {
		bounds += " within the tolerance"
	}
	if len(r.Problem.FixedEnds()) == 0 {
		return fmt.Sprintf("The control %s, and has %s.", bounds, r.costPhrase(it))
	}
	return fmt.Sprintf("The control %s, and ends %s from the target.", bounds, number.Short(it.WorstMiss(), 2))
}

// Notes lists what the user should know about the system and its grid.
func (r Run) Notes(doubt Doubt) []string {
	var notes []string
	if growth := r.Instability(); !(growth <= discrete.MostForwardGrowth) {
		notes = append(notes, fmt.Sprintf(
			"Without feedback, errors grow %s-fold in this system. The states are drawn with feedback.",
			number.Short(growth, 1)))
	}
	reference, known := r.Reference.Known()
	switch {
	case !known || r.Status == Converged && doubt != OffTarget:
		// The message of a run that has converged speaks of the reference itself.
	case reference == nil && r.Feasible && r.Problem.Convex():
		notes = append(notes, noReferenceNote)
	case reference != nil && reference.Rough:
		notes = append(notes, roughNote)
	}
	return notes
}
