package solver

import (
	"context"
	"math"
	"sync"

	"boxcar/solver/internal/space"
)

// instance is all that runs of different methods on one problem share. What is
// dear is computed when first wanted, and nothing changes afterwards.
type instance struct {
	model   *model
	problem Problem
	grid    int
	scheme  Scheme
	sets    []space.Set
	size    float64 // about the greatest value of the solution, and never zero

	instability func() float64 // the growth of the most unstable mode over the horizon

	// feasible is false only if the problem or its grid is known to have no solution.
	feasible     bool
	feasibility  *lazy[Feasibility]
	reference    *lazy[*Reference] // nil if there is none
	squaredSines *lazy[[]float64]  // of the principal angles, ascending; empty if they are not known
}

// newInstance reuses what it can of like, which may be nil.
func newInstance(ctx context.Context, s Settings, like *instance) (*instance, error) {
	if like == nil || !like.sharesModel(s) {
		m, err := newModel(ctx, s)
		if err != nil {
			return nil, err
		}
		return m.newInstance(ctx, s)
	}
	if like.problem.sameSets(s.Problem) {
		return like, nil
	}
	return like.model.newInstance(ctx, s)
}

func (in *instance) sharesModel(s Settings) bool {
	return in.problem.sameDynamics(s.Problem) && in.grid == s.Grid && in.scheme == s.Scheme
}

func (m *model) newInstance(ctx context.Context, s Settings) (*instance, error) {
	p := s.Problem
	in := &instance{
		model: m, problem: p, grid: s.Grid, scheme: s.Scheme, sets: p.sets(),
		size:     m.representation.typicalSize(p),
		feasible: m.feasibility == nil || m.feasibility.feasible(ctx, p),
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if in.size == 0 {
		in.size = 1
	}
	in.instability = sync.OnceValue(func() float64 { return p.system().Instability() })
	in.feasibility = newLazy(in.findFeasibility)
	in.reference = newLazy(in.findReference)
	in.squaredSines = newLazy(in.findSquaredSines)
	return in, nil
}

func (in *instance) findFeasibility(ctx context.Context) Feasibility {
	if in.model.feasibility == nil {
		unknown := math.NaN()
		return Feasibility{Problem: true, Grid: true, LeastBound: unknown, GridLeastBound: unknown, Widening: unknown}
	}
	return in.model.feasibility.feasibility(ctx, in.problem)
}

// hasReference reports, without any work, whether errors can be measured.
func (in *instance) hasReference() bool { return in.model.reference != nil && in.problem.convex() }

func (in *instance) findReference(ctx context.Context) *Reference {
	if !in.hasReference() {
		return nil
	}
	return in.model.reference.reference(ctx, in.problem)
}

func (in *instance) findSquaredSines(ctx context.Context) []float64 {
	if in.model.angles == nil || !in.feasible || !in.problem.convex() {
		return nil
	}
	return in.model.angles.squaredSines(ctx, in.problem)
}

// newSpace returns the representation that the settings ask for, at their start.
func (in *instance) newSpace(s Settings) (space.Space, error) {
	return in.model.representation.newSpace(s, in.size)
}

// newInteriorPoint returns the direct method at work in a space that newSpace gave for it.
func (in *instance) newInteriorPoint(of space.Space) interiorPoint {
	return in.model.representation.newInteriorPoint(in.problem, in.size, of)
}
