package model

import (
	"cmp"
	"context"
	"sync"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/lazy"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/problem"
)

// Instance is a problem on a grid, with all that the runs of different methods on it share. Whatever is
// costly is computed when it is first wanted, and nothing changes afterwards.
type Instance struct {
	Problem problem.Problem
	Grid    Grid
	Traits  Traits
	// Size is about the greatest value of the solution, and never zero.
	Size float64
	// Instability returns the growth of the most unstable mode over the horizon.
	Instability func() float64

	// Feasible is false only if it has been proved that the problem or its grid has no solution.
	// Undecided means that neither such a proof nor a solution was found.
	Feasible, Undecided bool

	Feasibility  *lazy.Value[Feasibility]
	Reference    *lazy.Value[*Reference] // nil if there is none
	SquaredSines *lazy.Value[[]float64]  // of the principal angles, ascending; empty if they are not known

	model model
}

// New returns a valid problem on a grid. It reuses what it can of like, which may be nil.
// The error is a [*validate.Error], or the context's.
func New(ctx context.Context, p problem.Problem, grid Grid, like *Instance) (*Instance, error) {
	sameModel := like != nil && like.Grid == grid && like.Problem.SameDynamics(p)
	if sameModel && like.Problem.SameSets(p) {
		return like, nil
	}
	in := &Instance{Problem: p, Grid: grid, Traits: TraitsOf(p)}
	var err error
	if sameModel {
		in.model = like.model
	} else if in.model, err = in.Traits.build(ctx, p, grid); err != nil {
		return nil, err
	}
	in.Size = cmp.Or(in.model.typicalSize(p), 1)
	outcome := in.model.decide(ctx, p)
	in.Feasible, in.Undecided = outcome != farkas.Infeasible, outcome == farkas.Undecided
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	in.Instability = sync.OnceValue(func() float64 { return p.System().Instability() })
	in.Feasibility = lazy.New(func(ctx context.Context) Feasibility { return in.model.feasibility(ctx, p) })
	in.Reference = lazy.New(in.findReference)
	in.SquaredSines = lazy.New(in.findSquaredSines)
	return in, nil
}

func (in *Instance) findReference(ctx context.Context) *Reference {
	if !in.Problem.Convex() {
		return nil
	}
	return in.model.reference(ctx, in)
}

func (in *Instance) findSquaredSines(ctx context.Context) []float64 {
	if !in.Feasible || !in.Problem.Convex() {
		return nil
	}
	return in.model.squaredSines(ctx, in.Problem)
}

// EndMap returns the linear map from controls to end states. The error is a [*validate.Error].
func (in *Instance) EndMap() (*linear.Plant, error) { return in.model.endMap() }

// NewWorkspace returns the registers of a run, which hold its start. The error is a [*validate.Error].
func (in *Instance) NewWorkspace(layout Layout) (*Workspace, error) {
	return in.model.newWorkspace(in, layout)
}
