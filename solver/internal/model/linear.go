package model

import (
	"context"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/lazy"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// linearModel is the model of any system whose cost is the energy. A much finer grid
// stands in for continuous time.
type linearModel struct {
	noStateBounds
	coarse    *analysedPlant
	fine      *lazy.Value[*analysedPlant]
	unbounded []float64 // the control of least energy, if there were no bounds
}

func newLinearModel(ctx context.Context, p problem.Problem, grid Grid) (model, error) {
	plant, err := discretise(ctx, p, grid)
	if err != nil {
		return nil, err
	}
	l := linearModel{coarse: newAnalysedPlant(plant), unbounded: make([]float64, plant.Size())}
	plant.Lift(l.unbounded, plant.Target)
	l.fine = lazy.New(func(ctx context.Context) *analysedPlant {
		fine, err := plant.Refine(ctx)
		if err != nil {
			// On the finer grid the system cannot be steered in floating point.
			return l.coarse
		}
		return newAnalysedPlant(fine)
	})
	return l, nil
}

func (l linearModel) typicalSize(p problem.Problem) float64 {
	return clippedSize(p.Sets(), l.unbounded...)
}

func (l linearModel) endMap() (*linear.Plant, error) { return l.coarse.Plant, nil }

func (l linearModel) newWorkspace(in *Instance, layout Layout) (*Workspace, error) {
	return newSampledWorkspace(in, layout, l.coarse.Plant, sampled.Orthogonal(l.coarse.Plant)), nil
}

func (l linearModel) squaredSines(ctx context.Context, p problem.Problem) []float64 {
	fine, err := l.fine.Get(ctx)
	if err != nil {
		return nil
	}
	return fine.solution(ctx, p.Sets()).SquaredSines
}

// decide needs only the run's grid: a held control is a control of the problem too.
func (l linearModel) decide(ctx context.Context, p problem.Problem) farkas.Outcome {
	return l.coarse.decide(ctx, p.Sets())
}

func (l linearModel) feasibility(ctx context.Context, p problem.Problem) Feasibility {
	fine, err := l.fine.Get(ctx)
	if err != nil {
		return Feasibility{}
	}
	sets := p.Sets()
	return Feasibility{
		Grid: l.coarse.decide(ctx, sets), Problem: l.decideOnEither(ctx, fine, sets),
		GridLeastBound: l.coarse.least(ctx), LeastBound: fine.least(ctx), Widening: l.coarse.widening(ctx, sets),
	}
}

// decideOnEither asks the fine grid only if the run's grid has no solution.
func (l linearModel) decideOnEither(ctx context.Context, fine *analysedPlant, sets []space.Set) farkas.Outcome {
	if l.coarse.decide(ctx, sets) == farkas.Feasible {
		return farkas.Feasible
	}
	return fine.decide(ctx, sets)
}

func (l linearModel) reference(ctx context.Context, in *Instance) *Reference {
	fine, err := l.fine.Get(ctx)
	if err != nil {
		return nil
	}
	p, sets := in.Problem, in.Problem.Sets()
	outcome := l.decideOnEither(ctx, fine, sets)
	if outcome == farkas.Undecided {
		return nil
	}
	r := &Reference{
		Rough:    discrete.Rough(l.coarse.Grid, fine.Grid, l.coarse.UnboundedEnergy(), fine.UnboundedEnergy()),
		Feasible: outcome == farkas.Feasible,
	}
	var solution linear.Solution
	if r.Feasible {
		solution = fine.solution(ctx, sets)
		r.Adjoints = func(at []float64) [][]float64 { return fine.Adjoints(solution.Multiplier, at) }
	} else {
		solution = fine.Closest(ctx, sets)
		r.Gap = solution.Gap
	}
	if ctx.Err() != nil {
		return nil
	}
	samples := sampled.New(fine.Plant, sampled.Orthogonal(fine.Plant), sets, solution.Control)
	r.Iterate = referenceIterate(samples, p, fine.Steps)
	r.Junctions = fine.Junctions(solution.Control, len(sets), sets)

	steps, m, factor := l.coarse.Steps, len(sets), fine.Steps/l.coarse.Steps
	control := make([]float64, steps*m)
	for i := range steps {
		copy(control[i*m:][:m], solution.Control[(i*factor+factor/2)*m:])
	}
	states := samples.States(space.Next, Nodes(steps, steps+1))
	r.samples = func() ([]float64, [][]float64) { return control, states }
	return r
}
