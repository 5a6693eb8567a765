package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/dual"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// Layout says how a method needs its iterates to be held.
type Layout struct {
	// Piecewise keeps each control as a few lines. It needs [Traits.ClosedForm].
	Piecewise bool
	// FewPieces promises that on a coarse grid the number of lines stays small.
	FewPieces bool
	// Orthogonal asks for the true projection onto A, even under Euler's scheme.
	Orthogonal bool
	// Shrinks means that the method lowers the cost by a factor λ. The norm may then weigh states that have no cost.
	Shrinks bool
	// Start returns the starting control of one input, whose values lie in the set.
	Start func(input int, set space.Set) []space.Segment
}

// Workspace is the registers of a run, with what else their representation can do.
type Workspace struct {
	Space space.Space
	// Dual is the same space if it has a basis of A's normals, and otherwise nil.
	Dual dual.Space
	// NewInteriorPoint starts the direct method in the space. It is nil for piecewise controls.
	NewInteriorPoint func() InteriorPoint
	// Paths is the same space, for a method that works on the Riccati factors. It is nil for piecewise controls.
	Paths Paths
	// Grows means that the iterates gain pieces as a run goes on, so that their size needs a limit.
	Grows bool

	problem problem.Problem
	steps   int
	states  stateMeasures
	errors  func(r space.Register, against *Reference) (control, state float64)
}

// stateMeasures are the measures of a control that may depend on the states that it leads to.
type stateMeasures interface {
	Cost(r space.Register) float64
	StateOvershoot(r space.Register) []float64
	BreaksStateBounds(r space.Register) bool
}

// energyOnly is the stateMeasures of a problem whose states have no cost and no bounds.
type energyOnly struct {
	space  space.Space
	states int
}

func (e energyOnly) Cost(r space.Register) float64 { return e.space.Energy(r) }

func (e energyOnly) StateOvershoot(space.Register) []float64 { return make([]float64, e.states) }

func (energyOnly) BreaksStateBounds(space.Register) bool { return false }

// Paths lets a method compute with the Riccati factors, and keep its results in a space.
type Paths interface {
	// Plant returns the problem on the space's grid. The error is a [*validate.Error].
	Plant() (*riccati.Plant, error)
	// Store sets a register to as much of a path as the space holds.
	Store(r space.Register, z riccati.Path)
}

// InteriorPoint is the direct method at work in a space.
type InteriorPoint interface {
	// Step makes one iteration, and leaves the result in the register Next.
	Step()
	// Residual is how far the iterate is from optimal, in the units of the control.
	Residual() float64
	// Adjoints returns the multipliers of the dynamics at ascending fractions of the horizon.
	Adjoints(at []float64) [][]float64
}

// Iterate is the control in one register of a workspace.
type Iterate struct {
	*Workspace
	Register space.Register
}

// At returns the control in a register.
func (w *Workspace) At(r space.Register) Iterate { return Iterate{w, r} }

// Steps is the number of steps of the grid, or [Continuous].
func (w *Workspace) Steps() int { return w.steps }

// Times turns fractions of the horizon into times.
func (w *Workspace) Times(fractions []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(fractions)), w.problem.Horizon, fractions)
}

// Energy is ½∫|u|².
func (it Iterate) Energy() float64 { return it.Space.Energy(it.Register) }

// Cost is what the problem minimises.
func (it Iterate) Cost() float64 { return it.states.Cost(it.Register) }

// Overshoot is how far the control goes outside its bounds.
func (it Iterate) Overshoot() float64 { return it.Space.Overshoot(it.Register) }

// StateOvershoot is how far each state goes outside its bounds, when the control is played.
func (it Iterate) StateOvershoot() []float64 { return it.states.StateOvershoot(it.Register) }

// BreaksStateBounds reports whether a state passes its bounds by enough to be seen in a chart.
func (it Iterate) BreaksStateBounds() bool { return it.states.BreaksStateBounds(it.Register) }

// Miss is how far from the target each state ends.
func (it Iterate) Miss() []float64 {
	end := make([]float64, len(it.problem.To))
	it.Space.End(end, it.Register)
	return it.problem.Miss(end)
}

// WorstMiss is the greatest entry of Miss.
func (it Iterate) WorstMiss() float64 { return slices.Max(it.Miss()) }

// Errors returns the greatest differences from the reference's control and from its states.
func (it Iterate) Errors(against *Reference) (control, state float64) {
	return it.errors(it.Register, against)
}
