package solver

import (
	"context"
	"math"
	"sync"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// linearModel is the model of any system. A much finer grid stands in for
// continuous time.
type linearModel struct {
	coarse        *limits
	fine          func() *limits
	unconstrained []float64
}

func newLinearModel(ctx context.Context, s Settings) (*model, error) {
	plant, err := discretise(ctx, s)
	if err != nil {
		return nil, err
	}
	l := linearModel{coarse: newLimits(plant), unconstrained: make([]float64, plant.Steps*plant.Inputs)}
	plant.Lift(l.unconstrained, plant.Target)
	l.fine = sync.OnceValue(func() *limits {
		fine, err := s.system().Discretise(plant.Steps*refinement(plant), false)
		if err != nil {
			// The system is on the very edge of what can be steered in floating point.
			return l.coarse
		}
		return newLimits(fine)
	})
	return &model{representation: l, feasibility: l, reference: l, angles: l}, nil
}

func (l linearModel) newSpace(s Settings, _ float64) (space.Space, error) {
	return newSampledSpace(s, l.coarse.Plant, sampled.Orthogonal(l.coarse.Plant)), nil
}

func (linearModel) newInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	return newSampledInteriorPoint(p, size, in)
}

func (l linearModel) squaredSines(_ context.Context, p Problem) []float64 {
	return l.fine().Solve(p.sets()).SquaredSines
}

// refinement is the number of the reference's steps in one of the plant's. It is
// odd, so that the middle of a step is the middle of a fine one too.
func refinement(plant *linear.Plant) int {
	const wantedSteps, mostValues = 50_000, 20_000_000
	affordable := mostValues / (plant.Steps * plant.Inputs * len(plant.Rows))
	return min(max(9, wantedSteps/plant.Steps), max(3, affordable)) | 1
}

// feasible needs only the run's grid: a held control is a control of the problem too.
func (l linearModel) feasible(_ context.Context, p Problem) bool {
	return l.coarse.margin(p.sets()).feasible
}

func (l linearModel) problemFeasible(sets []space.Set) bool {
	return l.coarse.margin(sets).feasible || l.fine().margin(sets).feasible
}

func (l linearModel) feasibility(_ context.Context, p Problem) Feasibility {
	sets := p.sets()
	onGrid := l.coarse.margin(sets)
	return Feasibility{
		Problem: l.problemFeasible(sets), Grid: onGrid.feasible, Widening: onGrid.widening,
		LeastBound: l.fine().leastBound(), GridLeastBound: l.coarse.leastBound(),
	}
}

func (l linearModel) typicalSize(p Problem) float64 { return clippedSize(p.sets(), l.unconstrained...) }

func (l linearModel) reference(_ context.Context, p Problem) *Reference {
	fine, sets := l.fine().Plant, p.sets()
	r := &Reference{Grid: fine.Steps, Rough: !fine.Resolves(), Feasible: l.problemFeasible(sets)}
	var solution linear.Solution
	if r.Feasible {
		solution = fine.Solve(sets)
		r.adjoints = func(at []float64) [][]float64 { return fine.Adjoints(solution.Multiplier, at) }
	} else {
		solution = fine.Closest(sets)
		r.Gap = solution.Gap
	}
	samples := sampled.New(fine, sampled.Orthogonal(fine), sets, solution.Control)
	r.Iterate = Iterate{space: samples, register: next, problem: p, grid: fine.Steps}
	r.Junctions = junctions(fine, sets, solution.Control)

	steps, m, factor := l.coarse.Steps, len(sets), fine.Steps/l.coarse.Steps
	control := make([]float64, steps*m)
	for i := range steps {
		copy(control[i*m:][:m], solution.Control[(i*factor+factor/2)*m:])
	}
	states := samples.States(next, nodes(steps, steps+1))
	r.errors = func(of Iterate) (float64, float64) {
		return of.space.(*sampled.Space).Errors(of.register, control, states)
	}
	return r
}

// junctions lists the times at which an input meets or leaves a bound. A switch from
// one bound to the other may spend a step between them, and counts once.
func junctions(plant *linear.Plant, sets []space.Set, control []float64) []float64 {
	var times []float64
	m, latest := len(sets), math.MinInt
	for at := m; at < len(control); at++ {
		set, before, after := sets[at%m], control[at-m], control[at]
		if (before == set.Lower) != (after == set.Lower) || (before == set.Upper) != (after == set.Upper) {
			if at/m > latest+1 {
				times = append(times, float64(at/m)*plant.Step)
			}
			latest = at / m
		}
	}
	return times
}
