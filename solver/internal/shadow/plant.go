package shadow

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// OfPlant returns the sets of any system on a grid. Size is about the solution's greatest value.
func OfPlant(plant *linear.Plant, bounds []space.Set, solution linear.Solution, size float64) *Sets {
	b := stepBasis{steps: plant.Steps, inputs: plant.Inputs, sqrtStep: math.Sqrt(plant.Step)}
	count := len(solution.Control)
	s := &Sets{
		basis: b, bounds: finiteBoxes(bounds, size), normals: plant.Rows,
		target:     floats.ScaleTo(make([]float64, len(plant.Target)), b.sqrtStep, plant.Target),
		response:   response(plant, size),
		solution:   floats.ScaleTo(make([]float64, count), b.sqrtStep, solution.Control),
		multiplier: solution.Multiplier,
		free:       make([]bool, count),
		pulse:      make([]float64, count),
	}
	for at, v := range solution.Control {
		set := bounds[at%plant.Inputs]
		s.free[at] = v > set.Lower && v < set.Upper
	}
	for step := plant.Steps / 3; step <= 2*(plant.Steps-1)/3; step++ {
		s.pulse[step*plant.Inputs] = 1
	}
	if s.multiplier == nil {
		s.multiplier = s.target
	}
	return s
}

// response returns how much each end state changes for a unit step along each normal. It simulates a control that
// reaches the target, and that control plus a multiple of the normal.
func response(plant *linear.Plant, size float64) [][]float64 {
	control := make([]float64, plant.Steps*plant.Inputs)
	end := func(weights []float64) []float64 {
		plant.Lift(control, weights)
		state := make([]float64, plant.States())
		sampled.New(plant, sampled.Orthogonal(plant), nil, control).End(state, space.Next)
		return state
	}
	arrived := end(plant.Target)
	push := size * math.Sqrt(float64(plant.Steps))
	moves := space.Table(plant.States(), len(plant.Rows))
	for r := range plant.Rows {
		weights := slices.Clone(plant.Target)
		weights[r] += push
		for i, state := range end(weights) {
			moves[i][r] = (state - arrived[i]) / (push * math.Sqrt(plant.Step))
		}
	}
	return moves
}

// Means returns the shadow in which a control falls on the means of its first two inputs.
func (s *Sets) Means() *Shadow {
	b := s.basis.(stepBasis)
	axes := space.Table(2, len(s.solution))
	for step := range b.steps {
		for input, axis := range axes {
			axis[step*b.inputs+input] = 1 / (b.sqrtStep * float64(b.steps))
		}
	}
	return s.cast(axes[0], axes[1], dots(axes[0], axes[1], s.ontoA(s.solution)))
}

// stepBasis has a coordinate for each input on each step: its value times the square root of the step's length.
type stepBasis struct {
	steps, inputs int
	sqrtStep      float64
}

func (b stepBasis) products(x, y []float64) func(Control) Point {
	return func(c Control) Point { return Point{}.plus(b.sqrtStep, dots(x, y, Samples(c, b.steps))) }
}

func (b stepBasis) generators(x, y []float64) []generator {
	generators := make([]generator, len(x))
	for at := range generators {
		generators[at] = generator{Point{b.sqrtStep * x[at], b.sqrtStep * y[at]}, at % b.inputs}
	}
	return generators
}

// sampleHolder is a space that holds a value for each step.
type sampleHolder interface {
	Values(r space.Register) []float64
}

// Samples returns a control's values on a grid, step by step. The caller must not change them. A control from
// another grid is sampled at the middles of the steps.
func Samples(c Control, steps int) []float64 {
	if held, ok := c.Space.(sampleHolder); ok && c.Steps == steps {
		return held.Values(c.Register)
	}
	at := make([]float64, steps)
	for step := range at {
		middle := (float64(step) + 0.5) / float64(steps)
		at[step] = math.Floor(middle*float64(c.Steps)) / float64(c.Steps)
	}
	inputs := c.Space.Control(c.Register, at)
	values := make([]float64, steps*len(inputs))
	for i := range values {
		values[i] = inputs[i%len(inputs)][i/len(inputs)]
	}
	return values
}
