package shadow

import (
	"math"
	"slices"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/space"
)

// OfCar returns the car's sets, at a cost that does not depend on the grid. Size is about the solution's
// greatest value.
func OfCar(ends car.Ends, grid car.Grid, bounds space.Set, size float64) *Sets {
	b := lineBasis{grid: grid}
	mean, tilt := ends.Moments(grid)
	spread := math.Sqrt(b.variance(1))
	s := &Sets{
		bounds:   finiteBoxes([]space.Set{bounds}, size),
		target:   []float64{mean, tilt / spread},
		response: [][]float64{{0.5 - grid.Lag(), -spread}, {1, 0}},
	}
	// If the sets do not meet, the dual is unbounded. Tikhonov regularisation keeps the multiplier finite.
	var regularisation float64
	if !ends.Feasible(grid, bounds.Lower, bounds.Upper) {
		regularisation = 1e-8
	}
	middle, slope := b.multiplier(mean, tilt, bounds, regularisation, size)
	s.multiplier = []float64{middle, slope * spread}

	solution := b.clip(middle, slope, bounds)
	free := solution[1]
	pulse := space.Segment{From: b.snap(1.0 / 3), To: b.snap(2.0 / 3), Offset: 1}
	b.cuts = []float64{0, 1, free.From, free.To, pulse.From, pulse.To}
	slices.Sort(b.cuts)
	b.cuts = slices.Compact(b.cuts)
	for _, from := range b.cuts[:len(b.cuts)-1] {
		isFree := from >= free.From && from < free.To
		s.free = append(s.free, isFree, isFree)
	}
	s.normals = [][]float64{
		b.vector(space.Segment{To: 1, Offset: 1}),
		b.vector(space.Segment{To: 1, Offset: -0.5 / spread, Slope: 1 / spread}),
	}
	s.solution = b.vector(solution[:]...)
	s.pulse = b.vector(pulse)
	s.basis = b
	return s
}

// lineBasis spans the controls that are straight between its cuts, with two Legendre polynomials for each piece.
// On a grid, a step takes a line's value at its middle.
type lineBasis struct {
	grid car.Grid
	cuts []float64
}

// snap rounds t to a node of the grid. The steps before that node are those whose middles lie before t.
func (b lineBasis) snap(t float64) float64 {
	t = min(max(t, 0), 1)
	if b.grid.N == 0 {
		return t
	}
	return math.Abs(math.Ceil(t*b.grid.N-0.5)) / b.grid.N
}

// variance returns the variance of the sample times within a piece of this length.
func (b lineBasis) variance(length float64) float64 {
	h := b.grid.Step()
	if length < 1.5*h {
		return 0
	}
	return (length*length - h*h) / 12
}

// clip clips the line middle + slope·(t − ½) to the bounds. Its three parts are on one bound, free, and on the other.
func (b lineBasis) clip(middle, slope float64, bounds space.Set) [3]space.Segment {
	before, after := bounds.Lower, bounds.Upper
	if slope < 0 {
		before, after = after, before
	}
	// A flat line that lies on a bound counts as free.
	enter, leave := 0.0, 1.0
	if before != middle || slope != 0 {
		enter = b.snap(0.5 + (before-middle)/slope)
	}
	if after != middle || slope != 0 {
		leave = b.snap(0.5 + (after-middle)/slope)
	}
	return [3]space.Segment{
		{To: enter, Offset: before},
		{From: enter, To: leave, Offset: middle - slope/2, Slope: slope},
		{From: leave, To: 1, Offset: after},
	}
}

// multiplier returns the line that, when clipped, is the solution on the grid. That line ℓ maximises the dual
// function less weight·½‖ℓ‖², so it solves
//
//	∫ (clip(ℓ) + weight·ℓ) dt = mean,  ∫ (clip(ℓ) + weight·ℓ)·(t − ½) dt = tilt.
//
// Each integral increases with its own coefficient of ℓ, so one bisection inside another finds both.
func (b lineBasis) multiplier(mean, tilt float64, bounds space.Set, weight, size float64) (middle, slope float64) {
	residuals := func(middle, slope float64) (ofMean, ofTilt float64) {
		ofMean, ofTilt = weight*middle-mean, weight*slope*b.variance(1)-tilt
		for _, part := range b.clip(middle, slope, bounds) {
			if length := part.To - part.From; length > 0 {
				centre := (part.From + part.To) / 2
				ofMean += length * part.At(centre)
				ofTilt += length * (part.At(centre)*(centre-0.5) + part.Slope*b.variance(length))
			}
		}
		return ofMean, ofTilt
	}
	far := 1e11 * (size + math.Abs(mean) + math.Abs(tilt))
	slope = bisect(far, func(slope float64) float64 {
		middle = bisect(2*far, func(middle float64) float64 {
			ofMean, _ := residuals(middle, slope)
			return ofMean
		})
		_, ofTilt := residuals(middle, slope)
		return ofTilt
	})
	return middle, slope
}

// bisect returns the root of an increasing function between −far and far.
// Its last call of the function is at that root.
func bisect(far float64, increasing func(float64) float64) float64 {
	low, high := -far, far
	var middle float64
	for range 90 {
		middle = (low + high) / 2
		switch value := increasing(middle); {
		case value < 0:
			low = middle
		case value > 0:
			high = middle
		default:
			return middle
		}
	}
	return middle
}

// vector returns the coordinates of a control whose segments end at cuts. It is zero outside them.
func (b lineBasis) vector(segments ...space.Segment) []float64 {
	v := make([]float64, 2*(len(b.cuts)-1))
	for i, from := range b.cuts[:len(b.cuts)-1] {
		length := b.cuts[i+1] - from
		for _, s := range segments {
			if from >= s.From && from < s.To {
				v[2*i] = s.At(from+length/2) * math.Sqrt(length)
				v[2*i+1] = s.Slope * math.Sqrt(length*b.variance(length))
			}
		}
	}
	return v
}

// segments is the inverse of vector.
func (b lineBasis) segments(v []float64) []space.Segment {
	segments := make([]space.Segment, len(b.cuts)-1)
	for i := range segments {
		s := space.Segment{From: b.cuts[i], To: b.cuts[i+1]}
		length := s.To - s.From
		if variance := b.variance(length); variance > 0 {
			s.Slope = v[2*i+1] / math.Sqrt(length*variance)
		}
		s.Offset = v[2*i]/math.Sqrt(length) - s.Slope*(s.From+s.To)/2
		segments[i] = s
	}
	return segments
}

// integrator is a space that can integrate a control times a piecewise-linear function exactly.
type integrator interface {
	Product(r space.Register, with []space.Segment) float64
}

func (b lineBasis) products(x, y []float64) func(Control) Point {
	xs, ys := b.segments(x), b.segments(y)
	return func(c Control) Point {
		if pieces, ok := c.Space.(integrator); ok {
			return Point{pieces.Product(c.Register, xs), pieces.Product(c.Register, ys)}
		}
		var sum Point
		piece, h := 0, 1/float64(c.Steps)
		for step, value := range Samples(c, c.Steps) {
			t := (float64(step) + 0.5) * h
			for t >= xs[piece].To {
				piece++
			}
			sum = sum.plus(h*value, Point{xs[piece].At(t), ys[piece].At(t)})
		}
		return sum
	}
}

func (b lineBasis) generators(x, y []float64) []generator {
	const cells = 1024
	xs, ys := b.segments(x), b.segments(y)
	var generators []generator
	for i, piece := range ys {
		cuts := []float64{piece.From, piece.To}
		for cell := math.Ceil(piece.From * cells); cell < piece.To*cells; cell++ {
			cuts = append(cuts, b.snap(cell/cells))
		}
		// With a cut where y changes sign, the corners of a wedge's shadow are exact.
		if zero := -piece.Offset / piece.Slope; zero > piece.From && zero < piece.To {
			cuts = append(cuts, b.snap(zero))
		}
		slices.Sort(cuts)
		for j, to := range cuts[1:] {
			length, centre := to-cuts[j], (to+cuts[j])/2
			generators = append(generators, generator{by: Point{length * xs[i].At(centre), length * piece.At(centre)}})
		}
	}
	return generators
}
