package solver

import (
	"context"
	"math"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// linearModel is the model of any system whose cost is the energy. A much finer grid
// stands in for continuous time.
type linearModel struct {
	coarse    *analysedPlant
	fine      *lazy[*analysedPlant]
	unbounded []float64 // the control of least energy, if there were no bounds
}

func newLinearModel(ctx context.Context, s Settings) (*model, error) {
	plant, err := discretise(ctx, s)
	if err != nil {
		return nil, err
	}
	l := linearModel{coarse: newAnalysedPlant(plant), unbounded: make([]float64, plant.Size())}
	plant.Lift(l.unbounded, plant.Target)
	l.fine = newLazy(func(ctx context.Context) *analysedPlant {
		fine, err := plant.Refine(ctx, refinement(plant))
		if err != nil {
			// The system is on the very edge of what can be steered in floating point.
			return l.coarse
		}
		return newAnalysedPlant(fine)
	})
	return &model{representation: l, feasibility: l, reference: l, angles: l}, nil
}

// refinement is the number of the reference's steps in one of the plant's. It is
// odd, so that the middle of a step is the middle of a fine one too.
func refinement(plant *linear.Plant) int {
	const wantedSteps, mostValues = 50_000, 20_000_000
	affordable := mostValues / (plant.Size() * max(1, len(plant.Rows)))
	return min(max(9, wantedSteps/plant.Steps), max(3, affordable)) | 1
}

func (l linearModel) typicalSize(p Problem) float64 { return clippedSize(p.sets(), l.unbounded...) }

func (l linearModel) newSpace(s Settings, size float64) (space.Space, error) {
	return newSampledSpace(s, size, l.coarse.Plant, sampled.Orthogonal(l.coarse.Plant)), nil
}

func (linearModel) newInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	return newSampledInteriorPoint(p, size, in)
}

func (l linearModel) squaredSines(ctx context.Context, p Problem) []float64 {
	fine, err := l.fine.get(ctx)
	if err != nil {
		return nil
	}
	return fine.solution(ctx, p.sets()).SquaredSines
}

// feasible needs only the run's grid: a held control is a control of the problem too.
func (l linearModel) feasible(ctx context.Context, p Problem) bool {
	return l.coarse.feasible(ctx, p.sets())
}

func (l linearModel) feasibility(ctx context.Context, p Problem) Feasibility {
	fine, err := l.fine.get(ctx)
	if err != nil {
		return Feasibility{}
	}
	sets := p.sets()
	f := Feasibility{Grid: l.coarse.feasible(ctx, sets), Widening: l.coarse.widening(ctx, sets)}
	f.Problem = f.Grid || fine.feasible(ctx, sets)
	f.LeastBound, _ = fine.leastBound.get(ctx)
	f.GridLeastBound, _ = l.coarse.leastBound.get(ctx)
	return f
}

func (l linearModel) reference(ctx context.Context, p Problem) *Reference {
	fine, err := l.fine.get(ctx)
	if err != nil {
		return nil
	}
	sets := p.sets()
	r := &Reference{
		Grid: fine.Steps, Rough: rough(l.coarse.Plant, fine.Plant),
		Feasible: l.coarse.feasible(ctx, sets) || fine.feasible(ctx, sets),
	}
	var solution linear.Solution
	if r.Feasible {
		solution = fine.solution(ctx, sets)
		r.adjoints = func(at []float64) [][]float64 { return fine.Adjoints(solution.Multiplier, at) }
	} else {
		solution = fine.Closest(ctx, sets)
		r.Gap = solution.Gap
	}
	if ctx.Err() != nil {
		return nil
	}
	samples := sampled.New(fine.Plant, sampled.Orthogonal(fine.Plant), sets, solution.Control)
	r.Iterate = Iterate{space: samples, register: next, problem: p, grid: fine.Steps}
	r.Junctions = junctions(fine.Plant, sets, solution.Control)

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

// rough reports whether a motion that is too quick even for the fine grid matters. One that
// merely settles within a step, like a motor's current, leaves the two grids in agreement.
func rough(coarse, fine *linear.Plant) bool {
	apart := math.Abs(coarse.UnboundedEnergy() - fine.UnboundedEnergy())
	return !fine.Resolves() && (coarse == fine || apart > fine.UnboundedEnergy()/100)
}

// junctions lists the times at which an input meets or leaves a bound. A switch from
// one bound to the other may spend a step between them, and counts once.
func junctions(plant *linear.Plant, sets []space.Set, control []float64) []float64 {
	var times []float64
	m, latest := len(sets), math.MinInt
	for step := 1; step < plant.Steps; step++ {
		for input := range sets {
			set := &sets[input]
			before, after := control[(step-1)*m+input], control[step*m+input]
			if (before == set.Lower) == (after == set.Lower) && (before == set.Upper) == (after == set.Upper) {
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
