package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// dual minimises the convex, piecewise quadratic function of y whose gradient is
//
//	Rows·clip(Rowsᵀ·y) − Target + penalty·y,
//
// by a semismooth Newton method. See Qi and Sun, "A Nonsmooth Version of Newton's Method". It finds the reference
// solution, so it shares no code with the package dual, which is one of the methods that are measured against it.
type dual struct {
	plant     *Plant
	sets      []space.Set
	size      float64 // a typical |y|
	y         []float64
	unclipped []float64 // Rowsᵀ·y
	scratch   []float64
}

// minimise takes damped Newton steps until the gradient is down to its rounding error.
func (d *dual) minimise(ctx context.Context, penalty float64) {
	const mostSteps = 200
	previous := math.Inf(1)
	for range mostSteps {
		gradient := d.plant.measure(d.control())
		floats.Sub(gradient, d.plant.Target)
		floats.AddScaled(gradient, penalty, d.y)
		gradientNorm, scale := floats.Norm(gradient, 2), max(d.size, floats.Norm(d.y, 2))
		rounding := 1e-13*d.size + 1e-15*scale
		stalled := gradientNorm < 100*rounding && gradientNorm > previous/2
		if !(gradientNorm > rounding) || stalled || ctx.Err() != nil {
			return
		}
		previous = gradientNorm
		// Where the function is flat, the damping lets |y| grow tenfold in a step and no more.
		direction := d.descent(gradient, penalty+0.1*gradientNorm/scale)
		d.plant.Lift(d.scratch, direction)
		length := d.lineSearch(floats.Dot(direction, gradient), penalty*floats.Dot(direction, direction))
		floats.AddScaled(d.y, length, direction)
		floats.AddScaled(d.unclipped, length, d.scratch)
	}
}

// control returns clip(Rowsᵀ·y), in the scratch space.
func (d *dual) control() []float64 {
	for input, set := range d.sets {
		for at := input; at < len(d.unclipped); at += len(d.sets) {
			d.scratch[at] = set.Clip(d.unclipped[at])
		}
	}
	return d.scratch
}

// hessianEigen returns the eigenvalues, ascending, and the eigenvectors of the Hessian without the penalty. That
// Hessian is Rows·F·Rowsᵀ, where the diagonal F is 1 for a value within its bounds and 0 for a clipped one.
func (d *dual) hessianEigen() ([]float64, *mat.Dense) {
	rows := d.plant.Rows
	if len(rows) == 0 {
		return nil, nil
	}
	gram, gathered := mat.NewSymDense(len(rows), nil), space.Table(len(rows), block)
	free := make([]int, 0, block)
	add := func() {
		for r, row := range rows {
			for j, at := range free {
				gathered[r][j] = row[at]
			}
			for c := range r + 1 {
				gram.SetSym(r, c, gram.At(r, c)+floats.Dot(gathered[r][:len(free)], gathered[c][:len(free)]))
			}
		}
		free = free[:0]
	}
	for at := 0; at < len(d.unclipped); {
		for input := range d.sets {
			if v := d.unclipped[at]; v >= d.sets[input].Lower && v <= d.sets[input].Upper {
				free = append(free, at)
			}
			at++
		}
		if len(free) > block-len(d.sets) {
			add()
		}
	}
	add()
	var eigen mat.EigenSym
	if !eigen.Factorize(gram, true) {
		return nil, nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.RawValues(), &vectors
}

// descent solves (Hessian + damping·I)·direction = −gradient.
func (d *dual) descent(gradient []float64, damping float64) []float64 {
	direction := make([]float64, len(gradient))
	values, vectors := d.hessianEigen()
	for k, value := range values {
		vector := mat.Col(nil, k, vectors)
		floats.AddScaled(direction, -floats.Dot(vector, gradient)/(max(value, 0)+damping), vector)
	}
	return direction
}

// lineSearch returns a step length, at most 1, at which the function has nearly stopped falling. The scratch space
// must hold Rowsᵀ·direction. Near the minimum, changes of the function's value are lost in rounding error, so the
// search seeks a zero of the slope instead, by Newton's method within a bracket.
func (d *dual) lineSearch(firstSlope, penaltyCurvature float64) float64 {
	const mostTrials = 40
	short, long, length := 0.0, 1.0, 1.0
	for range mostTrials {
		rise, curvature := d.along(length)
		slope := firstSlope + rise + penaltyCurvature*length
		if slope <= -1e-3*firstSlope && (length == 1 || slope >= 0.1*firstSlope) {
			return length
		}
		if slope < 0 {
			short = length
		} else {
			long = length
		}
		length -= slope / (curvature + penaltyCurvature)
		if !(length > short && length < long) {
			length = max(math.Sqrt(short*long), long/16)
		}
	}
	return short
}

// along returns how much the slope has risen after a step of this length, and the second derivative there.
func (d *dual) along(length float64) (rise, curvature float64) {
	for input, set := range d.sets {
		for at := input; at < len(d.unclipped); at += len(d.sets) {
			move := d.scratch[at]
			unclipped := d.unclipped[at] + length*move
			clipped := set.Clip(unclipped)
			rise += move * (clipped - set.Clip(d.unclipped[at]))
			if clipped == unclipped {
				curvature += move * move
			}
		}
	}
	return rise, curvature
}
