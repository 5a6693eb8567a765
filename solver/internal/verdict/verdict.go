// Package verdict judges a run, and says in words what it found.
package verdict

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/model"
	"boxcar/solver/internal/projecting"
)

// Status is how a run stands. solver.Status explains the values.
type Status int

// The statuses.
const (
	Running Status = iota
	Converged
	Infeasible
	IterationLimit
	PieceLimit
	Diverged
)

// Doubt is a fault of a run that has converged. solver.Doubt explains the values.
type Doubt int

// The doubts.
const (
	NoDoubt Doubt = iota
	OffTarget
	NotLeast
	RoughGrid
)

// Run is what a verdict needs to know of a run.
type Run struct {
	*model.Instance

	Status  Status
	K       int
	Control model.Iterate
	Step    float64 // how far the latest pass moved
	// Tol is the tolerance as it was given, and ScaledTol is the same in the units of the control.
	Tol, ScaledTol      float64
	MaxIter, MostPieces int
	// Best is the allowed control that came closest to the target, in the pass BestK. Only levels have one.
	Best  model.Iterate
	BestK int

	// Projects means that an iteration is made of projections.
	Projects bool
	// Unproven means that theory does not promise that the method's limit is the solution.
	Unproven bool
	// Damping is the value of a parameter such as λ: if it is 1, the passes do not lower the cost.
	// DampingSymbol is its name, and is empty if the method has no such parameter.
	Damping       float64
	DampingSymbol string
	// Formula is nil unless the user typed the method.
	Formula *projecting.Iterator

	// LeastOnGrid returns the least cost on the run's own grid, or NaN if that could not be found.
	LeastOnGrid func() float64
}

// Doubt finds the fault of a run that has converged. It waits for the reference.
func (r Run) Doubt() Doubt {
	if r.Status != Converged {
		return NoDoubt
	}
	reference := r.Reference.Wait()
	switch {
	case r.offTarget():
		return OffTarget
	case reference == nil:
		return NoDoubt
	case r.underdamped(), r.mayStopShort() && r.AboveLeast():
		return NotLeast
	case reference.Rough:
		return RoughGrid
	}
	return NoDoubt
}

// offTarget reports whether the control misses the target by 1% of the distance that the states travel, or
// breaks its bounds by 1% of its own size.
func (r Run) offTarget() bool {
	control := r.Control
	at := model.Nodes(r.Grid.Steps, 65)
	var travel, size float64
	for _, state := range control.Space.States(control.Register, at) {
		travel = max(travel, slices.Max(state)-slices.Min(state))
	}
	for _, input := range control.Space.Control(control.Register, at) {
		size = max(size, floats.Norm(input, math.Inf(1)))
	}
	// A state that is held still against a drift does not travel, so 1% of the drift counts as travel.
	travel = max(travel, floats.Norm(r.Problem.Drift, math.Inf(1))*r.Problem.Horizon/100)
	// Nor does one that is held still against its own dynamics. A small share of its value counts as its travel.
	for i, row := range r.Problem.A {
		pull := math.Abs(floats.Dot(row, r.Problem.From)) * r.Problem.Horizon
		travel = max(travel, 1e-4*min(pull, math.Abs(r.Problem.From[i])))
	}
	breaksStateBounds := control.BreaksStateBounds()
	// A solution of zero has no scale, so the tolerance is then absolute.
	if reference := r.Reference.Wait(); reference != nil && reference.Energy() == 0 {
		travel, size = max(travel, 1), max(size, 1)
		breaksStateBounds = breaksStateBounds && slices.Max(control.StateOvershoot()) > 0.01
	}
	rounding := 1e-12 * floats.Norm(r.Problem.To, 1)
	return control.WorstMiss() > max(travel/100, rounding) || control.Overshoot() > size/100 || breaksStateBounds
}

// underdamped reports whether the run stopped above the least cost because its parameter is too near 1.
// A pass lowers the cost in proportion to 1 − parameter, so its move may fall under the tolerance too early.
func (r Run) underdamped() bool {
	if r.DampingSymbol == "" || r.Unproven {
		return false
	}
	nearOne := 1-r.Damping < min(1000*r.Tol, 0.05)
	return nearOne && r.Control.Cost() > 1.001*r.Reference.Wait().Cost()+r.ScaledTol*r.ScaledTol
}

// mayStopShort reports whether the run's cost must be checked against the least. A bounded state has a great
// weight in the norm. The moves that lower the cost are then small, and may fall under a loose tolerance.
func (r Run) mayStopShort() bool {
	return r.Unproven || r.Problem.BoundsStates() && r.Projects
}
