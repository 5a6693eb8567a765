package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// expansion is a convex function's value, gradient and Hessian at a point.
type expansion struct {
	value    float64
	gradient []float64
	hessian  *mat.SymDense
}

// penalty is a convex function of one control value, with its two derivatives.
type penalty func(v float64, input int) (value, slope, curvature float64)

// total expands the sum of the penalty over the control Rowsᵀ·y, as a function of y.
func (p *Plant) total(y []float64, of penalty) expansion {
	rank := len(y)
	var value float64
	gradient, hessian := make([]float64, rank), make([]float64, rank*rank)
	column := make([]float64, rank)
	for at, input := 0, 0; at < len(p.Rows[0]); at++ {
		var v float64
		for r, row := range p.Rows {
			column[r] = row[at]
			v += row[at] * y[r]
		}
		cost, slope, curvature := of(v, input)
		value += cost
		for r, entry := range column {
			gradient[r] += slope * entry
			if curvature != 0 {
				for c := r; c < rank; c++ {
					hessian[r*rank+c] += curvature * entry * column[c]
				}
			}
		}
		if input++; input == p.Inputs {
			input = 0
		}
	}
	return expansion{value, gradient, mat.NewSymDense(rank, hessian)}
}

// evaluationBudget is how many totals one minimisation may take: about a second's worth, but
// never fewer than a large problem usually needs.
func (p *Plant) evaluationBudget() int {
	return max(40, 200_000_000/(len(p.Rows[0])*len(p.Rows)*len(p.Rows)))
}

// minimise moves y by damped Newton steps until the gradient is under tolerance·size,
// rounding stops all progress, or it has expanded so many times. size is a typical |y|.
func minimise(y []float64, size, tolerance float64, budget int, expand func(y []float64) expansion) {
	const mostSteps, mostHalvings = 200, 30
	trial := make([]float64, len(y))
	here := expand(y)
	for range mostSteps {
		steepness := floats.Norm(here.gradient, 2)
		if steepness <= tolerance*size || budget <= 0 {
			return
		}
		// Where the function is flat, this lets |y| grow tenfold in a step and no more.
		direction := descent(here, 0.1*steepness/max(size, floats.Norm(y, 2)))
		promised := -floats.Dot(direction, here.gradient)
		for length, halvings := 1.0, 0; ; length, halvings = length/2, halvings+1 {
			floats.AddScaledTo(trial, y, length, direction)
			there := expand(trial)
			budget--
			// Near the minimum the value drowns in rounding, and only the gradient can judge.
			drowned := length*promised < 1e-11*math.Abs(here.value)
			if drowned && floats.Norm(there.gradient, 2) < 0.9*steepness ||
				!drowned && there.value <= here.value-1e-4*length*promised {
				here = there
				break
			}
			if drowned || halvings == mostHalvings {
				return
			}
		}
		copy(y, trial)
	}
}

// descent solves (hessian + damping·I)·direction = −gradient.
func descent(at expansion, damping float64) []float64 {
	rank := len(at.gradient)
	direction := make([]float64, rank)
	var eigen mat.EigenSym
	if !eigen.Factorize(at.hessian, true) {
		return direction
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for k, value := range eigen.RawValues() {
		vector := mat.Col(nil, k, &vectors)
		floats.AddScaled(direction, -floats.Dot(vector, at.gradient)/(max(value, 0)+damping), vector)
	}
	return direction
}
