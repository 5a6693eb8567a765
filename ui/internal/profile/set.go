package profile

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"boxcar/solver/problemfile"
	"boxcar/solver/text/number"
)

// SetGrid is the number of time steps of every problem in the standard set.
const SetGrid = 200

// family is a built-in system between two ends, with a problem for each of some bounds on |u|.
type family struct {
	system   string
	from, to string // as the flags take them; empty for the system's own
	bounds   []float64
}

// families lists the standard set. Scores can be compared only for as long as it stays as it is.
//
// Between a system's own ends, the bounds are 1% and 10% above the least feasible one. Between other ends
// they are 3% and 25% above it, or 3% and 10% where the solution would not touch a bound at 25%.
// The car also has the paper's bounds, 2.5 and 3. Any bound is feasible for the regulator.
func families() []family {
	return []family{
		{system: "car", bounds: []float64{2.438, 2.5, 2.656, 3}},
		{system: "car", from: "0,0", to: "1,0", bounds: []float64{4.12, 5}},
		{system: "car", from: "0,1", to: "0,free", bounds: []float64{2.06, 2.5}},
		{system: "oscillator", bounds: []float64{0.2525, 0.275}},
		{system: "oscillator", from: "1,0", to: "0,0.5", bounds: []float64{0.2879, 0.3494}},
		{system: "damped", bounds: []float64{0.04446, 0.04842}},
		{system: "damped", from: "0,0", to: "1,0", bounds: []float64{0.7711, 0.9358}},
		{system: "jerk", bounds: []float64{32.32, 35.2}},
		{system: "jerk", from: "0,1,0", to: "0,0,0", bounds: []float64{17.45, 21.18}},
		{system: "pendulum", bounds: []float64{0.9965, 1.085}},
		{system: "pendulum", from: "0,0.5", to: "0.1,0", bounds: []float64{1.616, 1.961}},
		{system: "crane", bounds: []float64{0.8884, 0.9675}},
		{system: "crane", from: "0,0,0.2,0", to: "1,0,0,0", bounds: []float64{0.4904, 0.5951}},
		{system: "masses", bounds: []float64{0.2786, 0.3034}},
		{system: "masses", from: "0,1,0,0", to: "0,0,1,0", bounds: []float64{0.2275, 0.2761}},
		{system: "thrusters", bounds: []float64{1.01, 1.1}},
		{system: "thrusters", from: "0,0", to: "4,5", bounds: []float64{1.324, 1.414}},
		{system: "plane", bounds: []float64{0.9379, 1.021}},
		{system: "regulator", bounds: []float64{0.4, 0.8}},
	}
}

func solveFamilies() []*Problem {
	var problems []*Problem
	for _, f := range families() {
		for _, bound := range f.bounds {
			p, err := f.problem(bound)
			if err != nil {
				panic(fmt.Sprintf("the standard set has a mistake in %v: %v", f, err))
			}
			problems = append(problems, p)
		}
	}
	return problems
}

var standard = sync.OnceValue(solveFamilies)

// Standard returns the fixed set of problems. The first call solves them, and all callers share the
// result, which must not be changed.
func Standard() []*Problem { return standard() }

func (f family) problem(bound float64) (_ *Problem, err error) {
	system := *problemfile.BuiltIn(f.system)
	p := &system.Problem
	name := f.system
	if f.from != "" {
		name += " to (" + f.to + ")"
		if p.From, err = number.List(f.from); err != nil {
			return nil, err
		}
		if p.To, p.Free, err = number.Target(f.to, len(p.From)); err != nil {
			return nil, err
		}
	}
	p.Lower = slices.Repeat([]float64{-bound}, len(p.Lower))
	p.Upper = slices.Repeat([]float64{bound}, len(p.Upper))
	return NewProblem(context.Background(), name+" at a = "+number.Exact(bound), &system, SetGrid)
}
