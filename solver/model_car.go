package solver

import (
	"context"
	"math"
	"slices"
	"sync"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/piecewise"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// carModel is the model of the car, whose analyses are all in closed form.
type carModel struct {
	ends  car.Ends
	grid  car.Grid
	plant func() (*linear.Plant, error) // only for sampled controls
}

func newCarModel(s Settings) *model {
	c := carModel{ends: s.ends(), grid: s.carGrid()}
	c.plant = sync.OnceValues(func() (*linear.Plant, error) { return discretise(context.Background(), s) })
	return &model{representation: c, feasibility: c, reference: c, angles: c}
}

func (c carModel) newSpace(s Settings, size float64) (space.Space, error) {
	if s.Piecewise() {
		set := s.sets()[0]
		newSpace := piecewise.NewRoomy
		coarse := s.Grid != Continuous && s.Grid <= 10_000 // so that kinks near a junction fall on one node
		if s.Method.declaration().fewPieces && !s.accelerated() && coarse {
			newSpace = piecewise.New
		}
		return newSpace(c.ends, c.grid, set, size, s.Start.segments(0, finiteSet(set, size))), nil
	}
	plant, err := c.plant()
	if err != nil {
		return nil, err
	}
	if s.Scheme == Euler && s.Method != Direct {
		return newSampledSpace(s, size, plant, sampled.Paper(c.ends, s.Grid)), nil
	}
	return newSampledSpace(s, size, plant, sampled.Orthogonal(plant)), nil
}

func (carModel) newInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	return newSampledInteriorPoint(p, size, in)
}

func (c carModel) squaredSines(_ context.Context, p Problem) []float64 {
	set := p.sets()[0]
	return c.ends.SquaredSines(c.grid, set.Lower, set.Upper)
}

func (c carModel) feasibleOn(grid car.Grid, sets []space.Set) bool {
	return c.ends.Feasible(grid, sets[0].Lower, sets[0].Upper)
}

func (c carModel) feasible(_ context.Context, p Problem) bool {
	sets := p.sets()
	return c.feasibleOn(car.Grid{}, sets) && c.feasibleOn(c.grid, sets)
}

func (c carModel) feasibility(_ context.Context, p Problem) Feasibility {
	sets := p.sets()
	lower, upper := sets[0].Lower, sets[0].Upper
	return Feasibility{
		Problem: c.feasibleOn(car.Grid{}, sets), Grid: c.feasibleOn(c.grid, sets),
		LeastBound: c.ends.LeastBound(car.Grid{}), GridLeastBound: c.ends.LeastBound(c.grid),
		Widening: max(c.ends.Widening(car.Grid{}, lower, upper), c.ends.Widening(c.grid, lower, upper)),
	}
}

func (c carModel) typicalSize(p Problem) float64 {
	offset, slope := car.Grid{}.Correction(c.ends.Moments(car.Grid{}))
	return clippedSize(p.sets(), offset, offset+slope)
}

func (c carModel) reference(_ context.Context, p Problem) *Reference {
	sets := p.sets()
	r := &Reference{Grid: Continuous, Feasible: c.feasibleOn(car.Grid{}, sets)}
	var solution car.Solution
	if r.Feasible {
		solution = c.ends.Exact(sets[0].Lower, sets[0].Upper)
	} else {
		solution, r.Gap = c.ends.Closest(c.grid, sets[0].Lower, sets[0].Upper)
	}
	exact := piecewise.New(c.ends, car.Grid{}, sets[0], 1, solution.Segments())
	r.Iterate = Iterate{space: exact, register: next, problem: p, grid: Continuous}
	r.Junctions = slices.DeleteFunc(slices.Compact([]float64{solution.Enter, solution.Leave}),
		func(t float64) bool { return t <= 0 || t >= 1 })
	if !math.IsInf(solution.C1, 0) {
		r.adjoints = func(at []float64) [][]float64 {
			values := space.Table(2, len(at))
			for i, t := range at {
				values[0][i], values[1][i] = solution.C1, -(solution.C1*t + solution.C2)
			}
			return values
		}
	}
	onGrid := sync.OnceValues(func() ([]float64, [][]float64) { return c.sample(exact) })
	r.errors = func(of Iterate) (control, state float64) {
		if samples, ok := of.space.(*sampled.Space); ok {
			u, x := onGrid()
			return samples.Errors(of.register, u, x)
		}
		return of.space.(*piecewise.Space).Errors(of.register, exact)
	}
	return r
}

// sample returns the exact control at the times that the steps' values stand for,
// and the exact states at the nodes.
func (c carModel) sample(exact *piecewise.Space) (control []float64, states [][]float64) {
	steps := int(c.grid.N)
	at := nodes(steps, steps+1)
	states = exact.States(next, at)
	for i := range at {
		at[i] += c.grid.Step()/2 - c.grid.Lag()
	}
	return exact.Control(next, at[:steps])[0], states
}
