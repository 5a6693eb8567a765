package model

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/lazy"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
	"boxcar/solver/internal/trajectory"
)

// trajectoryModel is the model of a problem whose cost or bounds involve the states.
type trajectoryModel struct {
	plant   *riccati.Plant
	refined *lazy.Value[*riccati.Plant]
	// plain is the norm of the cost. padded gives the bounded states extra weight, which only a method with λ allows.
	padded, plain func() *trajectory.Norm
	// steering is the same problem with only the energy for its cost and no bounds on the states.
	steering model
}

func newTrajectoryModel(ctx context.Context, p problem.Problem, grid Grid) (model, error) {
	t := &trajectoryModel{}
	var err error
	if t.steering, err = newLinearModel(ctx, p.SteeringOnly(), grid); err != nil {
		return nil, err
	}
	if t.plant, err = p.Quadratic().Discretise(ctx, grid.Steps); err != nil {
		return nil, cmp.Or(ctx.Err(), gridError(grid.Steps, err))
	}
	t.refined = lazy.New(func(ctx context.Context) *riccati.Plant {
		fine, _ := t.plant.Refine(ctx)
		return fine
	})
	bounded := p.BoundedStates()
	t.padded = sync.OnceValue(func() *trajectory.Norm { return trajectory.PaddedNorm(t.plant, bounded) })
	t.plain = sync.OnceValue(func() *trajectory.Norm { return trajectory.CostNorm(t.plant, bounded) })
	return t, nil
}

// fine returns the plant that stands in for continuous time. If the system cannot be steered on a finer
// grid in floating point, it returns the run's own plant.
func (t *trajectoryModel) fine(ctx context.Context) *riccati.Plant {
	fine, _ := t.refined.Get(ctx)
	return cmp.Or(fine, t.plant)
}

func (t *trajectoryModel) typicalSize(p problem.Problem) float64 {
	scales, _ := t.plant.Scales(p.Box(t.plant))
	var size float64
	for i, set := range p.Sets() {
		size = max(size, math.Abs(set.Clip(scales[i])), math.Abs(set.Clip(-scales[i])))
	}
	return size
}

func (t *trajectoryModel) endMap() (*linear.Plant, error) { return t.steering.endMap() }

func (*trajectoryModel) squaredSines(context.Context, problem.Problem) []float64 { return nil }

func (t *trajectoryModel) newWorkspace(in *Instance, layout Layout) (*Workspace, error) {
	p, norm := in.Problem, t.padded
	if !p.BoundsStates() || !layout.Shrinks && p.BoundedStatesCost() {
		norm = t.plain
	}
	paths := trajectory.New(norm(), p.Box(t.plant), sampledStart(in, layout))
	return &Workspace{
		Space: paths, Paths: paths, states: paths, problem: p, steps: in.Grid.Steps,
		NewInteriorPoint: func() InteriorPoint {
			return trajectoryInteriorPoint{barrier.New(t.plant, p.Box(t.plant)), paths, in.Size}
		},
		errors: func(r space.Register, against *Reference) (control, state float64) {
			return paths.Errors(r, against.path)
		},
	}, nil
}

// trajectoryInteriorPoint is the direct method on trajectories.
type trajectoryInteriorPoint struct {
	*barrier.Solver
	space *trajectory.Space
	size  float64
}

func (d trajectoryInteriorPoint) Step() {
	d.Solver.Step()
	d.space.SetNext(d.Path())
}

func (d trajectoryInteriorPoint) Residual() float64 { return d.size * d.Solver.Residual() }

// reference solves the problem on a finer grid. An infeasible problem has no reference.
func (t *trajectoryModel) reference(ctx context.Context, in *Instance) *Reference {
	if !in.Feasible {
		return nil
	}
	p := in.Problem
	fine, box := t.fine(ctx), p.Box(t.plant)
	solver := barrier.Solve(ctx, fine, box)
	if solver == nil {
		return nil
	}
	path, pull := solver.Path(), solver.Pull()
	held := trajectory.New(trajectory.CostNorm(fine, nil), box, nil)
	held.SetNext(path)
	// An interior point never quite reaches a bound, so a value very near one counts as on it.
	scales, _ := fine.Scales(box)
	narrowed := make([]space.Set, fine.Inputs)
	for i := range narrowed {
		narrowed[i] = space.Box(box.Lower[i]+1e-7*scales[i], box.Upper[i]-1e-7*scales[i])
	}
	r := &Reference{
		Iterate:   referenceIterate(held, p, fine.Steps),
		Rough:     discrete.Rough(t.plant.Grid, fine.Grid, t.plant.Cost(t.plant.Least()), fine.Cost(fine.Least())),
		Feasible:  true,
		Junctions: fine.Junctions(path, fine.Width, narrowed),
		Adjoints:  func(at []float64) [][]float64 { return fine.Adjoints(slices.Clone(pull), at) },
		path:      coarsen(path, fine, t.plant),
	}
	r.states = held
	return r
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
