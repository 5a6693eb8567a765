package solver

import (
	"context"
	"math"
	"slices"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/trajectory"
)

// trajectoryRefinement is the number of the reference's steps in one of the plant's. It is odd, so
// that the middle of a step is the middle of a fine one too.
func trajectoryRefinement(plant *riccati.Plant) int {
	const wantedEntries = 30_000
	return max(3, wantedEntries/(plant.Steps*plant.Width)) | 1
}

// reference solves the problem on a finer grid. An infeasible problem has no reference.
func (t *trajectoryModel) reference(ctx context.Context, p Problem) *Reference {
	if !t.feasible(ctx, p) {
		return nil
	}
	fine, box := t.fine(ctx), p.box()
	solver := barrier.New(fine, box)
	solver.Finish(ctx, 1e-9)
	if !(solver.Residual() < 1e-5) {
		// State bounds that hold at the run's nodes may be impossible between them.
		return nil
	}
	path, pull := solver.Path(), solver.Pull()
	held := trajectory.New(trajectory.CostNorm(fine, nil), box, nil)
	held.SetNext(path)
	coarse := coarsen(path, fine, t.plant)
	return &Reference{
		Iterate:   Iterate{space: held, register: next, problem: p, grid: fine.Steps},
		Grid:      fine.Steps,
		Rough:     fine.Fastest*fine.Step > 0.1,
		Feasible:  true,
		Junctions: pathJunctions(fine, box, path),
		adjoints:  func(at []float64) [][]float64 { return fine.Adjoints(slices.Clone(pull), at) },
		errors: func(of Iterate) (float64, float64) {
			return of.space.(*trajectory.Space).Errors(of.register, coarse)
		},
	}
}

// coarsen returns a fine path's states at the coarse nodes, and its inputs midway between them.
func coarsen(path riccati.Path, fine, coarse *riccati.Plant) riccati.Path {
	factor, z := fine.Steps/coarse.Steps, coarse.NewPath()
	for k := range coarse.Steps + 1 {
		copy(coarse.StatesAt(z, k), fine.StatesAt(path, k*factor))
		if k < coarse.Steps {
			copy(coarse.InputsAt(z, k), fine.InputsAt(path, k*factor+factor/2))
		}
	}
	return z
}

// pathJunctions lists the times at which an input meets or leaves a bound, which an interior point
// only nears. Changes on neighbouring steps count once.
func pathJunctions(plant *riccati.Plant, box riccati.Box, path riccati.Path) []float64 {
	scales, _ := plant.Scales(box)
	boundAt := func(step, input int) int {
		switch v, near := plant.InputsAt(path, step)[input], 1e-7*scales[input]; {
		case v < box.Lower[input]+near:
			return -1
		case v > box.Upper[input]-near:
			return 1
		}
		return 0
	}
	var times []float64
	latest := math.MinInt
	for step := 1; step < plant.Steps; step++ {
		for input := range plant.Inputs {
			if boundAt(step-1, input) == boundAt(step, input) {
				continue
			}
			if step > latest+1 {
				times = append(times, float64(step)*plant.Step)
			}
			latest = step
		}
	}
	return times
}
