package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// dual minimises the convex function of y whose gradient is Rows·clip(Rowsᵀ·y) − Target + weight·y.
type dual struct {
	plant   *Plant
	sets    []space.Set
	size    float64 // a typical |y|
	y       []float64
	wanted  []float64 // Rowsᵀ·y
	scratch []float64
}

// minimise takes damped Newton steps until rounding stops all progress.
func (d *dual) minimise(ctx context.Context, weight float64) {
	const mostSteps = 200
	previous := math.Inf(1)
	for range mostSteps {
		gradient := d.plant.measure(d.control())
		floats.Sub(gradient, d.plant.Target)
		floats.AddScaled(gradient, weight, d.y)
		steepness, reach := floats.Norm(gradient, 2), max(d.size, floats.Norm(d.y, 2))
		rounding := 1e-13*d.size + 1e-15*reach
		stalled := steepness < 100*rounding && steepness > previous/2
		if !(steepness > rounding) || stalled || ctx.Err() != nil {
			return
		}
		previous = steepness
		// Where the function is flat, the damping lets |y| grow tenfold in a step and no more.
		direction := d.descent(gradient, weight+0.1*steepness/reach)
		d.plant.Lift(d.scratch, direction)
		length := d.lineSearch(floats.Dot(direction, gradient), weight*floats.Dot(direction, direction))
		floats.AddScaled(d.y, length, direction)
		floats.AddScaled(d.wanted, length, d.scratch)
	}
}

// control returns clip(Rowsᵀ·y), in the scratch space.
func (d *dual) control() []float64 {
	for input, set := range d.sets {
		for at := input; at < len(d.wanted); at += len(d.sets) {
			d.scratch[at] = set.Clip(d.wanted[at])
		}
	}
	return d.scratch
}

// curvatures returns the eigenvalues, ascending, and the eigenvectors of the Hessian without its
// weight. It is the Gram matrix of the rows over the times at which no bound is active.
func (d *dual) curvatures() ([]float64, *mat.Dense) {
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
	for at := 0; at < len(d.wanted); {
		for input := range d.sets {
			if v := d.wanted[at]; v >= d.sets[input].Lower && v <= d.sets[input].Upper {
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
	values, vectors := d.curvatures()
	for k, value := range values {
		vector := mat.Col(nil, k, vectors)
		floats.AddScaled(direction, -floats.Dot(vector, gradient)/(max(value, 0)+damping), vector)
	}
	return direction
}

// lineSearch returns a length, at most 1, at which the function has about stopped falling along the
// direction whose lift is in the scratch space. Near the minimum the function's value drowns in
// rounding, so only its slope is used, which starts at first and rises.
func (d *dual) lineSearch(first, weightCurvature float64) float64 {
	const mostTrials = 40
	short, long, length := 0.0, 1.0, 1.0
	for range mostTrials {
		rise, curvature := d.along(length)
		slope := first + rise + weightCurvature*length
		if slope <= -1e-3*first && (length == 1 || slope >= 0.1*first) {
			return length
		}
		if slope < 0 {
			short = length
		} else {
			long = length
		}
		length -= slope / (curvature + weightCurvature)
		if !(length > short && length < long) {
			length = max(math.Sqrt(short*long), long/16)
		}
	}
	return short
}

// along returns how much the slope has risen at a length along that direction, and its rate there.
func (d *dual) along(length float64) (rise, curvature float64) {
	for input, set := range d.sets {
		for at := input; at < len(d.wanted); at += len(d.sets) {
			move := d.scratch[at]
			wanted := d.wanted[at] + length*move
			clipped := set.Clip(wanted)
			rise += move * (clipped - set.Clip(d.wanted[at]))
			if clipped == wanted {
				curvature += move * move
			}
		}
	}
	return rise, curvature
}
