// Package profile judges methods on many problems.
//
// A method's work on a problem is the number of projections that it makes until its control u is within
// [Accuracy] of the solution u* on the same grid, and stays there:
//
//	max|u − u*| ≤ Accuracy · max|u*|.
//
// The method has no say in when it is stopped. It runs until it has come to rest at a far tighter
// tolerance, or has made [MostProjections]. Only the last time that it came within the accuracy counts.
//
// Methods are compared as in Dolan and Moré, "Benchmarking Optimization Software with Performance Profiles".
package profile

import (
	"cmp"
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/ui/internal/playback"
)

const (
	// Accuracy is how close to the solution a control must come, relative to the solution's greatest value.
	Accuracy = 1e-6
	// MostProjections is where a run is cut off. An unsolved problem counts as this much work.
	MostProjections = 20_000

	// restingStep is the relative step at which a run has come to rest. A run that can reach the accuracy within
	// MostProjections gains over 1e-3 in an iteration, so its error is under 1e-7 by the time that it rests.
	restingStep = 1e-10
	// solutionTolerance is the tolerance to which the solution is found.
	solutionTolerance = 1e-11
	// mostNodes is how many nodes of a fine grid are compared with the solution.
	mostNodes = 2001
	// probeNodes is how many nodes are compared first. Most iterates fail at one of them, which saves time.
	probeNodes = 6
)

// Problem is a problem with its solution. It never changes, so any number of goroutines may judge on it.
type Problem struct {
	Name   string
	System *problemfile.File

	solved          *solver.Run // shares its set-up with the runs that are judged
	solution, probe [][]float64 // at mostNodes and at probeNodes
	size            float64     // the solution's greatest value
}

// NewProblem solves a system's problem on a grid, which may take long. The scheme is always [solver.Hold]:
// under Euler's, each method ends at a slightly different control. If the problem cannot be judged,
// the error is a sentence that says why.
func NewProblem(ctx context.Context, name string, system *problemfile.File, grid int) (*Problem, error) {
	if len(system.Problem.Levels) > 0 {
		return nil, errors.New("levels make it nonconvex, so it has no known solution: give it bounds instead")
	}
	s := solver.Base()
	s.Problem = system.Problem
	s.Grid = grid
	s.Scheme = solver.Hold
	s.Sampled = grid <= mostNodes && s.IsCar() // as some methods would make many pieces, which cost more
	run, err := solver.NewRunContext(ctx, s, nil)
	if err != nil {
		return nil, err
	}
	if run.Status() == solver.Infeasible {
		return nil, errors.New("it is infeasible, so it has no solution: boxcar solve says which bounds would do")
	}
	solved := playback.SolveGrid(ctx, run, solutionTolerance)
	if solved == nil {
		return nil, cmp.Or(ctx.Err(),
			errors.New("its solution was not found accurately enough to judge by: widen its bounds, or leave it out"))
	}
	p := &Problem{Name: name, System: system, solved: solved}
	p.solution = solved.Control().Values(mostNodes)
	p.probe = solved.Control().Values(probeNodes)
	for _, values := range p.solution {
		p.size = max(p.size, floats.Norm(values, math.Inf(1)))
	}
	if p.size == 0 {
		return nil, errors.New("its solution is zero, where every method starts: change its ends, or leave it out")
	}
	return p, nil
}

// Settings returns the settings that run a method on the problem, with the usual tolerance and limit.
// Only the method, its parameters and its acceleration are taken from the argument.
func (p *Problem) Settings(method solver.Settings) solver.Settings {
	s := MethodOf(method)
	s.Problem = p.System.Problem
	s.Grid = p.solved.Settings().Grid
	s.Scheme = solver.Hold
	return s
}

// MethodOf returns the base instance with the method of the settings. It is all that a profile uses of them.
func MethodOf(s solver.Settings) solver.Settings { return WithMethod(solver.Base(), s) }

// WithMethod returns base with the method, the parameters and the acceleration of s.
func WithMethod(base, s solver.Settings) solver.Settings {
	s.Problem = base.Problem
	s.Start = base.Start
	s.Grid = base.Grid
	s.Scheme = base.Scheme
	s.Sampled = base.Sampled
	s.Tol = base.Tol
	s.MaxIter = base.MaxIter
	return s
}

// distance returns how far some values of a control are from the solution's, relative to its size.
func (p *Problem) distance(values, solution [][]float64) float64 {
	var greatest float64
	for input := range solution {
		for node, want := range solution[input] {
			greatest = max(greatest, math.Abs(values[input][node]-want))
		}
	}
	return greatest / p.size
}

// errorOf returns a control's relative error. It is NaN if the control holds one.
func (p *Problem) errorOf(control solver.Iterate) float64 {
	return p.distance(control.Values(mostNodes), p.solution)
}

// probeError is errorOf at only a few of the nodes, so it is quicker and never greater.
func (p *Problem) probeError(control solver.Iterate) float64 {
	return p.distance(control.Values(probeNodes), p.probe)
}
