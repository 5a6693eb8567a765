package solver

import (
	"math"
	"slices"
	"sync"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/piecewise"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// carAnalysis is the analysis of the car, all in closed form.
type carAnalysis struct {
	ends car.Ends
	grid car.Grid
}

func (c carAnalysis) feasibleOn(grid car.Grid, sets []space.Set) bool {
	return c.ends.Feasible(grid, sets[0].Lower, sets[0].Upper)
}

func (c carAnalysis) feasible(sets []space.Set) bool {
	return c.feasibleOn(car.Grid{}, sets) && c.feasibleOn(c.grid, sets)
}

func (c carAnalysis) feasibility(sets []space.Set) Feasibility {
	centre, half := (sets[0].Upper+sets[0].Lower)/2, (sets[0].Upper-sets[0].Lower)/2
	return Feasibility{
		Problem: c.feasibleOn(car.Grid{}, sets), Grid: c.feasibleOn(c.grid, sets),
		LeastBound: c.ends.LeastBound(car.Grid{}, 0), GridLeastBound: c.ends.LeastBound(c.grid, 0),
		Widening: max(c.ends.LeastBound(car.Grid{}, centre), c.ends.LeastBound(c.grid, centre)) - half,
	}
}

func (c carAnalysis) size(sets []space.Set) float64 {
	offset, slope := car.Grid{}.Correction(c.ends.Moments(car.Grid{}))
	return clippedSize(sets, offset, offset+slope)
}

func (c carAnalysis) reference(p Problem) *Reference {
	sets := p.sets()
	r := &Reference{Grid: Continuous, Feasible: c.feasibleOn(car.Grid{}, sets)}
	var solution car.Solution
	if r.Feasible {
		solution = c.ends.Exact(sets[0].Lower, sets[0].Upper)
	} else {
		solution, r.Gap = c.ends.Closest(sets[0].Lower, sets[0].Upper)
	}
	exact := piecewise.New(c.ends, car.Grid{}, sets[0], 1, solution.Segments())
	r.Iterate = Iterate{space: exact, register: next, problem: p, grid: Continuous}
	r.Junctions = slices.DeleteFunc(slices.Compact([]float64{solution.Enter, solution.Leave}),
		func(t float64) bool { return t <= 0 || t >= 1 })
	r.squaredSines = c.ends.SquaredSines(c.grid, sets[0].Lower, sets[0].Upper)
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
func (c carAnalysis) sample(exact *piecewise.Space) (control []float64, states [][]float64) {
	steps := int(c.grid.N)
	at := nodes(steps, steps+1)
	states = exact.States(next, at)
	for i := range at {
		at[i] += c.grid.Step()/2 - c.grid.Lag()
	}
	return exact.Control(next, at[:steps])[0], states
}
