// Package model puts a problem on a grid. It chooses how iterates are held, and finds what can be known
// without running a method: whether the problem is feasible, its reference solution, and the angles
// between its two sets.
//
// There are three models. The paper's car has closed forms. Any other system whose cost is the energy is
// held as samples of its control. A problem whose cost or bounds involve the states is held as trajectories.
package model

import (
	"context"
	"math"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/problem"
)

// Continuous is the number of steps that stands for continuous time.
const Continuous = math.MaxInt

// Grid is a discretisation of time.
type Grid struct {
	Steps int
	Euler bool // the paper's scheme, and not a zero-order hold
}

// Nodes returns, as fractions of the horizon, the nodes nearest to count evenly
// spaced times, or every node if there are no more than that.
func Nodes(grid, count int) []float64 {
	steps := min(max(count-1, 1), grid)
	at := make([]float64, steps+1)
	for i := range at {
		at[i] = float64(i) / float64(steps)
		if grid != Continuous {
			at[i] = math.Round(at[i]*float64(grid)) / float64(grid)
		}
	}
	return at
}

// model is a system on a grid. Problems that differ only in their bounds share one.
//
// A method that is given a context may return early once that has ended. Its result is then thrown away.
type model interface {
	// typicalSize is about the greatest value of the solution. Tolerances scale with it.
	typicalSize(p problem.Problem) float64
	// newWorkspace returns the registers of a run, which hold its start.
	newWorkspace(in *Instance, layout Layout) (*Workspace, error)
	// endMap returns the linear map from controls to end states.
	endMap() (*linear.Plant, error)

	// decide finds whether both the problem and its grid have a solution. Every run waits for it.
	decide(ctx context.Context, p problem.Problem) farkas.Outcome
	feasibility(ctx context.Context, p problem.Problem) Feasibility
	widerStateBounds(ctx context.Context, p problem.Problem, room float64) (lower, upper []float64, found bool)
	// reference solves a convex problem without any of the methods. It returns nil if it cannot.
	reference(ctx context.Context, in *Instance) *Reference
	// squaredSines returns sin²θ of the principal angles at the solution, ascending, or nil if they are not known.
	squaredSines(ctx context.Context, p problem.Problem) []float64
}

// Traits say what a problem's model can do, and how much memory and time it needs.
type Traits struct {
	// ClosedForm means that controls can be held as a few lines. Euler's scheme and continuous time need that.
	ClosedForm bool
	// CarriesStates means that an iterate holds states beside the control.
	CarriesStates bool
	// TakesLevels means that the inputs may be restricted to levels.
	TakesLevels bool

	// Width is the number of values that a sampled iterate holds for each step.
	Width int
	// MostSteps is the finest grid that a sampled iterate may have. Subject names what has that limit.
	MostSteps int
	Subject   string
	// MostPathSteps is the finest grid for a method that computes with whole trajectories.
	MostPathSteps int

	states   int
	stepWork int // nanoseconds for one step of the grid, in a pass of a projection method
	build    func(context.Context, problem.Problem, Grid) (model, error)
}

// TraitsOf is the one place that chooses a model for a problem.
func TraitsOf(p problem.Problem) Traits {
	const mostSteps, mostEntries, mostPathValues = 1_000_000, 8_000_000, 600_000
	states, inputs := max(1, len(p.A)), max(1, len(p.Lower))
	width := states + inputs
	mostPathSteps := mostPathValues / width
	if p.OnTrajectories() {
		return Traits{
			CarriesStates: true, Width: width, MostPathSteps: mostPathSteps,
			MostSteps: mostPathSteps, Subject: "this system with Q, R, Qf or state bounds",
			states: states, stepWork: width * (states + 4), build: newTrajectoryModel,
		}
	}
	traits := Traits{
		TakesLevels: true, Width: inputs, MostPathSteps: mostPathSteps,
		MostSteps: min(mostSteps, mostEntries/(states*inputs)), Subject: "this system",
		states: states, stepWork: inputs * (states + 2), build: newLinearModel,
	}
	if p.IsCar() {
		traits.ClosedForm = true
		traits.Subject = "sampled controls"
		traits.build = newCarModel
	}
	return traits
}

// PieceWork is about the number of nanoseconds that a pass takes for each line of a piecewise control.
const PieceWork = 300

// PassWork is about the number of nanoseconds that a pass over a sampled iterate takes on a laptop.
// A pass that factorises a matrix costs much more than one that projects.
func (t Traits) PassWork(steps int, factorises, accelerated bool) float64 {
	work := float64(t.stepWork) * float64(steps)
	switch {
	case factorises:
		return work * float64(t.states+10)
	case accelerated:
		return work * 3
	}
	return work
}
