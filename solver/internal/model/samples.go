package model

import (
	"context"
	"errors"
	"fmt"
	"math"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
	"boxcar/solver/internal/validate"
)

// discretise returns the system on a grid, or a [*validate.Error], or the context's error.
func discretise(ctx context.Context, p problem.Problem, grid Grid) (*linear.Plant, error) {
	plant, err := linear.Discretise(ctx, p.System(), grid.Steps, grid.Euler)
	if errors.Is(err, discrete.ErrRank) {
		return nil, gridError(grid.Steps, err)
	}
	return plant, err
}

func gridError(grid int, cause error) error {
	reason := fmt.Sprintf("%d will not do, because on it %v: raise it, or shorten the horizon", grid, cause)
	return &validate.Error{Setting: "grid", Reason: reason}
}

// newSampledWorkspace returns registers that hold a value for each step.
func newSampledWorkspace(in *Instance, layout Layout, plant *linear.Plant, projection sampled.Projection) *Workspace {
	sets := in.Problem.Sets()
	samples := sampled.New(plant, projection, sets, sampledStart(in, layout))
	return &Workspace{
		Space: samples, Dual: samples, problem: in.Problem, steps: in.Grid.Steps,
		Paths: sampledPaths{in, samples}, states: energyOnly{samples, len(in.Problem.A)},
		NewInteriorPoint: func() InteriorPoint {
			solver := interior.New(plant.Rows, plant.Target, sets, in.Size, samples.Values(space.Next))
			return sampledInteriorPoint{solver, samples}
		},
		errors: func(r space.Register, against *Reference) (control, state float64) {
			u, x := against.samples()
			return samples.Errors(r, u, x)
		},
	}
}

// sampledStart returns the starting control, step by step.
func sampledStart(in *Instance, layout Layout) []float64 {
	sets := in.Problem.Sets()
	start := make([][]space.Segment, len(sets))
	for i, set := range sets {
		start[i] = layout.Start(i, finiteSet(set, in.Size))
	}
	return sampled.Sample(in.Grid.Steps, start)
}

// finiteSet replaces a missing bound by twice the solution's size, because a start takes its shape from the bounds.
func finiteSet(set space.Set, size float64) space.Set {
	if math.IsInf(set.Lower, -1) {
		set.Lower = -2 * size
	}
	if math.IsInf(set.Upper, 1) {
		set.Upper = 2 * size
	}
	return set
}

// sampledInteriorPoint is the direct method on a sampled control.
type sampledInteriorPoint struct {
	*interior.Solver
	space *sampled.Space
}

func (d sampledInteriorPoint) Step() { d.Solver.Step(d.space.Values(space.Next)) }

func (d sampledInteriorPoint) Adjoints(at []float64) [][]float64 {
	return d.space.Plant().Adjoints(d.Multiplier, at)
}

// sampledPaths keeps only the inputs of a path.
type sampledPaths struct {
	*Instance
	space *sampled.Space
}

func (s sampledPaths) Plant() (*riccati.Plant, error) {
	quadratic := s.Problem.Quadratic()
	quadratic.Euler = s.Grid.Euler
	plant, err := quadratic.Discretise(context.Background(), s.Grid.Steps)
	if err != nil {
		return nil, gridError(s.Grid.Steps, err)
	}
	return plant, nil
}

func (s sampledPaths) Store(r space.Register, z riccati.Path) {
	values, inputs := s.space.Values(r), len(s.Problem.Lower)
	width := inputs + len(s.Problem.A)
	for k := range s.Grid.Steps {
		copy(values[k*inputs:][:inputs], z[k*width:])
	}
}

// clippedSize is the greatest magnitude among the values once they are clipped.
func clippedSize(sets []space.Set, values ...float64) float64 {
	var size float64
	for at, v := range values {
		size = max(size, math.Abs(sets[at%len(sets)].Clip(v)))
	}
	return size
}
