package solver

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/text/number"
)

// Verdict is what there is to say of a run as it stands.
type Verdict struct {
	Status Status
	// Doubt is why the control of a run that has converged should not be trusted.
	Doubt Doubt
	// Message says what is happening, or what is wrong. [Pool.Remedy] finds how to mend it.
	Message string
	// Notes are what theory has to say against the settings.
	Notes []string
}

// Doubt is a fault of a run that has converged.
type Doubt int

const (
	// NoDoubt means that none was found.
	NoDoubt Doubt = iota
	// OffTarget means that the control plainly misses the target, or breaks the bounds.
	OffTarget
	// NotLeast means that the control has more than the least energy.
	NotLeast
	// RoughGrid means that the system is too quick for the grid.
	RoughGrid
)

// String returns a few words, and none for NoDoubt.
func (d Doubt) String() string {
	return [...]string{OffTarget: "off target", NotLeast: "not the least energy", RoughGrid: "rough grid"}[d]
}

const roughNote = "The system is too quick for the grid, so figures may be far off."

// Verdict judges the run as it stands. It waits for the reference only once the run has converged.
func (r *Run) Verdict() Verdict {
	v := Verdict{Status: r.Status()}
	if v.Status == Converged {
		v.Doubt = r.doubt()
	}
	v.Message = r.message(v)
	v.Notes = r.notes(v)
	return v
}

func (r *Run) doubt() Doubt {
	reference := r.Reference()
	switch {
	case r.offTarget():
		return OffTarget
	case reference == nil:
		return NoDoubt
	case r.stalled(), r.mayStopShort() && r.aboveLeast():
		return NotLeast
	case reference.Rough:
		return RoughGrid
	}
	return NoDoubt
}

// offTarget reports whether the control fails the target by a hundredth of the states'
// travel, or the bounds by a hundredth of its own size.
func (r *Run) offTarget() bool {
	control := r.Control()
	trace := control.Trace(65)
	var travel, size float64
	for _, state := range trace.States {
		travel = max(travel, slices.Max(state)-slices.Min(state))
	}
	for _, input := range trace.Control {
		size = max(size, floats.Norm(input, math.Inf(1)))
	}
	// A state that is held still against a drift does not travel, so a little of the drift stands in.
	travel = max(travel, floats.Norm(r.settings.Drift, math.Inf(1))*r.settings.Horizon/100)
	// With nothing to do there is no scale, and the tolerance is absolute.
	if reference := r.Reference(); reference != nil && reference.Energy() == 0 {
		travel, size = max(travel, 1), max(size, 1)
	}
	rounding := 1e-12 * floats.Norm(r.settings.To, 1)
	return control.worstMiss() > max(travel/100, rounding) || control.Overshoot() > size/100 || control.breaksStateBounds()
}

// stalled reports whether the pull towards less energy, which fades as the tuned parameter
// nears 1, has fallen under the tolerance before its work was done.
func (r *Run) stalled() bool {
	s := r.settings
	if builtInTunable(s.Method.Parameter()).Max != 1 || r.unproven() {
		return false
	}
	value, _ := s.Value(s.Method.Parameter())
	return 1-value < min(1000*s.Tol, 0.05) && r.Control().Cost() > 1.001*r.Reference().Cost()+r.tol*r.tol
}

func (r *Run) message(v Verdict) string {
	switch {
	case v.Status == Infeasible:
		return r.infeasibleMessage()
	case v.Status == Diverged:
		return fmt.Sprintf("Diverged at k = %d: %s", r.k, r.divergence())
	case v.Status == PieceLimit:
		return fmt.Sprintf("Stopped at k = %d: the iterate has more than the limit of %d pieces.", r.k, MostPieces)
	case !r.settings.convex():
		return "Levels are nonconvex, so theory gives no guarantee. " + r.bestMessage()
	case r.stuck():
		return r.stuckMessage()
	case v.Status == IterationLimit:
		return fmt.Sprintf("Stopped at the limit of %d iterations, before converging.", r.k)
	case v.Doubt == OffTarget:
		return r.offTargetMessage()
	case v.Status == Converged:
		return r.convergedMessage(v.Doubt)
	}
	return r.Control().progressMessage()
}

func (r *Run) bestMessage() string {
	best, k := r.Best()
	if k == 0 {
		return ""
	}
	return fmt.Sprintf("The best so far, at k = %d, ends %s from the target with %s.",
		k, number.Short(best.worstMiss(), 2), best.costPhrase())
}

func (r *Run) convergedMessage(doubt Doubt) string {
	s, reference := r.settings, r.Reference()
	message := fmt.Sprintf("Converged at k = %d with %s", r.k, r.Control().costPhrase())
	if reference == nil {
		return message + "."
	}
	least := number.Short(reference.Cost(), 6)
	switch {
	case doubt == NotLeast && r.mayStopShort() && !r.stalled():
		return message + r.aboveLeastClause()
	case doubt == NotLeast:
		return fmt.Sprintf("%s, but the least is %s: %s is too near 1 for this tolerance.",
			message, least, builtInTunable(s.Method.Parameter()).Symbol)
	case doubt == RoughGrid:
		return message + ". " + roughNote
	}
	against := "the exact"
	if reference.Grid != Continuous {
		against = "the reference's"
	}
	message += fmt.Sprintf(", against %s %s.", against, least)
	controlError, _ := r.Errors()
	// Next to a state bound the control converges slowly, so the error may be the iteration's.
	if !r.unproven() && s.Grid != Continuous && !s.BoundsStates() && controlError > 1e4*r.tol {
		message += " The error that is left is the grid's."
	}
	return message
}

func (r *Run) offTargetMessage() string {
	s, control := r.settings, r.Control()
	fault := "ends " + number.Short(control.worstMiss(), 2) + " from the target"
	if control.Overshoot() > control.worstMiss() {
		fault = "breaks the bounds by " + number.Short(control.Overshoot(), 2)
	}
	if control.breaksStateBounds() {
		fault = control.stateFault()
	}
	cause := "the system magnifies the last small errors."
	switch {
	case s.Tol > 1e-5:
		cause = "the tolerance is loose."
	case s.Scheme == Euler && s.Grid != Continuous:
		cause = "the grid is too coarse for Euler's scheme."
	}
	return fmt.Sprintf("Converged at k = %d, but the control %s: %s", r.k, fault, cause)
}

func (r *Run) notes(v Verdict) []string {
	s := r.settings
	notes := []string{s.Caveat(), r.instance.sensitivityNote()}
	reference, _ := r.instance.reference.known()
	if reference != nil && reference.Rough && (v.Status != Converged || v.Doubt == OffTarget) {
		notes = append(notes, roughNote)
	}
	if r.method.remark != nil {
		notes = append(notes, r.method.remark(s))
	}
	if s.Accelerate != NoAcceleration && !s.accelerated() {
		notes = append(notes, "Acceleration is only for projection methods, so it is off here.")
	}
	for _, t := range r.method.tunables {
		if value, automatic := s.Value(t.Name); automatic {
			notes = append(notes, fmt.Sprintf("Theory predicts no best %s here, so it is %s.", t.Symbol, number.Exact(value)))
		}
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func (it Iterate) worstMiss() float64 { return slices.Max(it.Miss()) }

// costPhrase is such as "energy 2.40331".
func (it Iterate) costPhrase() string {
	if it.problem.CostIsEnergy() {
		return "energy " + number.Short(it.Cost(), 6)
	}
	return "cost " + number.Short(it.Cost(), 6)
}
