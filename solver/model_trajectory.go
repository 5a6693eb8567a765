package solver

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
	"boxcar/solver/internal/trajectory"
)

// trajectoryModel is the model of a problem whose cost or bounds speak of the states.
type trajectoryModel struct {
	plant   *riccati.Plant
	refined *lazy[*riccati.Plant]
	// padded weighs the bounded states beyond their cost, which only a method with λ can allow for.
	padded, plain func() *trajectory.Norm
	// steering is the same problem with only the energy for its cost and no bounds on the states.
	steering *model
}

func newTrajectoryModel(ctx context.Context, s Settings) (*model, error) {
	steering := s
	steering.Problem = s.steeringOnly()
	t := &trajectoryModel{}
	var err error
	if t.steering, err = newLinearModel(ctx, steering); err != nil {
		return nil, err
	}
	if t.plant, err = s.quadratic().Discretise(ctx, s.Grid); err != nil {
		return nil, cmp.Or(ctx.Err(), gridError(s.Grid, err))
	}
	t.refined = newLazy(func(ctx context.Context) *riccati.Plant {
		fine, _ := t.plant.Discretise(ctx, s.Grid*trajectoryRefinement(t.plant))
		return fine
	})
	bounded := s.boundedStates()
	t.padded = sync.OnceValue(func() *trajectory.Norm { return trajectory.PaddedNorm(t.plant, bounded) })
	t.plain = sync.OnceValue(func() *trajectory.Norm { return trajectory.CostNorm(t.plant, bounded) })
	return &model{representation: t, feasibility: t, reference: t}, nil
}

// fine returns the plant that stands in for continuous time. The run's own must do for a system on
// the very edge of what can be steered in floating point.
func (t *trajectoryModel) fine(ctx context.Context) *riccati.Plant {
	fine, _ := t.refined.get(ctx)
	return cmp.Or(fine, t.plant)
}

func (p Problem) steeringOnly() Problem {
	p.Q, p.R, p.Qf = nil, nil, nil
	p.StateLower, p.StateUpper = nil, nil
	return p
}

func (p Problem) quadratic() riccati.Problem {
	problem := riccati.Problem{
		A: p.A, B: p.B, Q: p.Q, R: p.R, Qf: p.Qf, Drift: p.Drift, From: p.From, To: p.To, Horizon: p.Horizon,
	}
	for i := range p.A {
		if !p.IsFree(i) {
			problem.Fixed = append(problem.Fixed, i)
		}
	}
	return problem
}

func (p Problem) boundedStates() []int {
	var states []int
	for i := range p.A {
		if p.boundsState(i) {
			states = append(states, i)
		}
	}
	return states
}

func (p Problem) box() riccati.Box {
	box := riccati.Box{Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper)}
	for i := range p.A {
		lower, upper := p.StateBounds(i)
		box.Lower, box.Upper = append(box.Lower, lower), append(box.Upper, upper)
	}
	return box
}

func (t *trajectoryModel) typicalSize(p Problem) float64 {
	scales, _ := t.plant.Scales(p.box())
	var size float64
	for i, set := range p.sets() {
		size = max(size, math.Abs(set.Clip(scales[i])), math.Abs(set.Clip(-scales[i])))
	}
	return size
}

func (t *trajectoryModel) newSpace(s Settings, size float64) (space.Space, error) {
	norm := t.padded
	if !s.BoundsStates() || !s.shrinks() && s.boundedStatesCost() {
		norm = t.plain
	}
	return trajectory.New(norm(), s.box(), s.sampledStart(size)), nil
}

// trajectoryInteriorPoint is the direct method on trajectories.
type trajectoryInteriorPoint struct {
	*barrier.Solver
	space *trajectory.Space
	size  float64
}

func (t *trajectoryModel) newInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	return trajectoryInteriorPoint{barrier.New(t.plant, p.box()), in.(*trajectory.Space), size}
}

func (d trajectoryInteriorPoint) Step() {
	d.Solver.Step()
	d.space.SetNext(d.Path())
}

func (d trajectoryInteriorPoint) Residual() float64 { return d.size * d.Solver.Residual() }
