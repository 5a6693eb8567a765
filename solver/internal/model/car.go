package model

import (
	"context"
	"math"
	"slices"
	"sync"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/piecewise"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// carModel is the model of the car, whose analyses are all in closed form.
type carModel struct {
	noStateBounds
	ends  car.Ends
	grid  car.Grid
	plant func() (*linear.Plant, error) // only for sampled controls
}

func newCarModel(_ context.Context, p problem.Problem, grid Grid) (model, error) {
	c := carModel{ends: p.Ends(), grid: grid.ForCar()}
	c.plant = sync.OnceValues(func() (*linear.Plant, error) { return discretise(context.Background(), p, grid) })
	return c, nil
}

// ForCar returns the grid as the car's closed forms take it.
func (g Grid) ForCar() car.Grid {
	if g.Steps == Continuous {
		return car.Grid{}
	}
	return car.Grid{N: float64(g.Steps), Euler: g.Euler}
}

func (c carModel) endMap() (*linear.Plant, error) { return c.plant() }

func (c carModel) newWorkspace(in *Instance, layout Layout) (*Workspace, error) {
	if layout.Piecewise {
		return c.newPiecewiseWorkspace(in, layout), nil
	}
	plant, err := c.plant()
	if err != nil {
		return nil, err
	}
	if in.Grid.Euler && !layout.Orthogonal {
		return newSampledWorkspace(in, layout, plant, sampled.Paper(c.ends, in.Grid.Steps)), nil
	}
	return newSampledWorkspace(in, layout, plant, sampled.Orthogonal(plant)), nil
}

func (c carModel) newPiecewiseWorkspace(in *Instance, layout Layout) *Workspace {
	set := in.Problem.Sets()[0]
	newSpace := piecewise.NewRoomy
	coarse := in.Grid.Steps <= 10_000 // so that kinks near a junction fall on one node
	if layout.FewPieces && coarse {
		newSpace = piecewise.New
	}
	lines := newSpace(c.ends, c.grid, set, in.Size, layout.Start(0, finiteSet(set, in.Size)))
	return &Workspace{
		Space: lines, Dual: lines, Grows: true, problem: in.Problem, steps: in.Grid.Steps,
		states: energyOnly{lines, len(in.Problem.A)},
		errors: func(r space.Register, against *Reference) (control, state float64) {
			return lines.Errors(r, against.lines)
		},
	}
}

func (c carModel) squaredSines(_ context.Context, p problem.Problem) []float64 {
	set := p.Sets()[0]
	return c.ends.SquaredSines(c.grid, set.Lower, set.Upper)
}

func (c carModel) decide(_ context.Context, p problem.Problem) farkas.Outcome {
	set := p.Sets()[0]
	return min(c.ends.Decide(c.grid, set.Lower, set.Upper), c.ends.Decide(car.Grid{}, set.Lower, set.Upper))
}

func (c carModel) feasibility(_ context.Context, p problem.Problem) Feasibility {
	sets := p.Sets()
	lower, upper := sets[0].Lower, sets[0].Upper
	return Feasibility{
		Problem: c.ends.Decide(car.Grid{}, lower, upper), Grid: c.ends.Decide(c.grid, lower, upper),
		LeastBound: c.ends.LeastBound(car.Grid{}), GridLeastBound: c.ends.LeastBound(c.grid),
		Widening: max(c.ends.Widening(car.Grid{}, lower, upper), c.ends.Widening(c.grid, lower, upper)),
	}
}

func (c carModel) typicalSize(p problem.Problem) float64 {
	offset, slope := car.Grid{}.Correction(c.ends.Moments(car.Grid{}))
	return clippedSize(p.Sets(), offset, offset+slope)
}

func (c carModel) reference(_ context.Context, in *Instance) *Reference {
	p, sets := in.Problem, in.Problem.Sets()
	r := &Reference{Feasible: c.ends.Decide(car.Grid{}, sets[0].Lower, sets[0].Upper) != farkas.Infeasible}
	var solution car.Solution
	if r.Feasible {
		solution = c.ends.Exact(sets[0].Lower, sets[0].Upper)
	} else {
		solution, r.Gap = c.ends.Closest(c.grid, sets[0].Lower, sets[0].Upper)
	}
	exact := piecewise.New(c.ends, car.Grid{}, sets[0], 1, solution.Segments())
	r.Iterate = referenceIterate(exact, p, Continuous)
	r.Junctions = slices.DeleteFunc(slices.Compact([]float64{solution.Enter, solution.Leave}),
		func(t float64) bool { return t <= 0 || t >= 1 })
	if !math.IsInf(solution.C1, 0) {
		r.Adjoints = func(at []float64) [][]float64 {
			values := space.Table(2, len(at))
			for i, t := range at {
				values[0][i], values[1][i] = solution.C1, -(solution.C1*t + solution.C2)
			}
			return values
		}
	}
	r.lines = exact
	r.samples = sync.OnceValues(func() ([]float64, [][]float64) { return c.sample(exact) })
	return r
}

// sample returns the exact control at the times that the steps' values stand for,
// and the exact states at the nodes.
func (c carModel) sample(exact *piecewise.Space) (control []float64, states [][]float64) {
	steps := int(c.grid.N)
	at := Nodes(steps, steps+1)
	states = exact.States(space.Next, at)
	for i := range at {
		at[i] += c.grid.Step()/2 - c.grid.Lag()
	}
	return exact.Control(space.Next, at[:steps])[0], states
}
