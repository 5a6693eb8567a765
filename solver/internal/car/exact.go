package car

import (
	"math"

	"boxcar/solver/internal/space"
)

// Solution is a control of the form clip(C1·t + C2) in continuous time. It
// sits at one bound until Enter and at the other from Leave. A bang-bang
// control has Enter = Leave and infinite coefficients.
type Solution struct {
	C1, C2        float64
	Enter, Leave  float64
	Before, After float64 // the values before Enter and after Leave
}

// Exact returns the control of least energy of a feasible problem. The two end
// conditions have a closed form for each choice of active bounds.
func (e Ends) Exact(lower, upper float64) Solution {
	mean, tilt := e.Moments(Grid{})
	return withMoments(mean, tilt, lower, upper)
}

func withMoments(mean, tilt, lower, upper float64) Solution {
	if tilt < 0 {
		return rising(-mean, -tilt, -upper, -lower).negated()
	}
	return rising(mean, tilt, lower, upper)
}

func rising(mean, tilt, lower, upper float64) Solution {
	ramp := func(enter, leave, start, slope float64) Solution {
		return Solution{C1: slope, C2: start - slope*enter, Enter: enter, Leave: leave, Before: lower, After: upper}
	}
	above, below := mean-lower, upper-mean
	if tilt == 0 || 6*tilt <= min(above, below) {
		return ramp(0, 1, mean-6*tilt, 12*tilt)
	}
	// With one bound active, the rest of the control is a triangle on it.
	width, room := upper-lower, min(above, below)
	if base := 3 * (0.5 - tilt/room); base > 0 && 2*room/base <= width {
		slope := 2 * room / (base * base)
		if above <= below {
			return ramp(1-base, 1, lower, slope)
		}
		return ramp(0, base, upper-slope*base, slope)
	}
	if math.IsInf(width, 1) {
		// Only an impulse would do. These are no controls, but have the right times.
		if above <= below {
			return ramp(1, 1, lower, width)
		}
		return ramp(0, 0, upper, width)
	}
	middle := below / width
	half := math.Sqrt(3 * max(0, middle*above/width-2*tilt/width))
	return ramp(max(0, middle-half), min(1, middle+half), lower, width/(2*half))
}

func (s Solution) negated() Solution {
	s.C1, s.C2 = -s.C1, -s.C2
	s.Before, s.After = -s.Before, -s.After
	return s
}

// Closest returns the bang-bang control that is nearest, in L², to reaching
// the target of an infeasible problem, and that distance. Where a bound is missing
// that would take an impulse, for which a pulse of one of the grid's steps stands.
func (e Ends) Closest(g Grid, lower, upper float64) (closest Solution, gap float64) {
	mean, tilt := e.Moments(Grid{})
	impulse := max(0, min(mean-lower, upper-mean)+6*math.Abs(tilt)) / 4
	height := impulse / max(g.Step(), 1e-6)
	if math.IsInf(upper, 1) {
		upper = lower + height
	}
	if math.IsInf(lower, -1) {
		lower = upper - height
	}
	width := upper - lower
	// What is missing when the share high of the time is spent at the upper bound.
	missing := func(high float64) (float64, float64) {
		return mean - lower - width*high, max(0, math.Abs(tilt)-width*high*(1-high)/2)
	}
	high := bisect(0, 1, func(high float64) bool {
		ofMean, ofTilt := missing(high)
		return ofMean+6*ofTilt*(1-2*high) <= 0
	})
	ofMean, ofTilt := missing(high)
	gap = math.Sqrt(ofMean*ofMean + 12*ofTilt*ofTilt)
	steep := math.Inf(1)
	if tilt < 0 {
		return Solution{C1: -steep, C2: steep, Enter: high, Leave: high, Before: upper, After: lower}, gap
	}
	return Solution{C1: steep, C2: -steep, Enter: 1 - high, Leave: 1 - high, Before: lower, After: upper}, gap
}

// Segments returns the control's straight parts.
func (s Solution) Segments() []space.Segment {
	var segments []space.Segment
	for _, part := range []space.Segment{
		{From: 0, To: s.Enter, Offset: s.Before},
		{From: s.Enter, To: s.Leave, Offset: s.C2, Slope: s.C1},
		{From: s.Leave, To: 1, Offset: s.After},
	} {
		if part.To > part.From {
			segments = append(segments, part)
		}
	}
	return segments
}

// SquaredSines returns sin²θ of the principal angles between the sets at the
// grid's solution: the eigenvalues of the Gram matrix, over the times at which no
// bound is active, of the orthonormal pair 1 and √12·(t − ½).
func (e Ends) SquaredSines(g Grid, lower, upper float64) []float64 {
	mean, tilt := e.Moments(g)
	s := withMoments(mean, tilt, lower, upper)
	length, middle := s.Leave-s.Enter, (s.Leave+s.Enter-1)/2
	if !(length > 0) {
		return []float64{0, 0}
	}
	trace := length * (1 + 12*middle*middle + length*length)
	determinant := length * length * length * length
	larger := trace/2 + math.Sqrt(max(0, trace*trace/4-determinant))
	return []float64{determinant / larger, larger}
}
