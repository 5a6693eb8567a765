// Package car holds the closed forms of the double integrator on [0, 1]:
//
//	minimise ½∫u²  subject to  s' = v,  v' = u,  the given ends,  and  lower ≤ u ≤ upper.
//
// The ends fix two moments of the control, its mean ∫u and its tilt ∫u·(t − ½), and the solution is a clipped
// line. See Bauschke, Burachik and Kaya, "Constraint Splitting and Projection Methods for Optimal Control of
// Double Integrator".
package car

import (
	"cmp"
	"math"

	"boxcar/solver/internal/farkas"
)

// Ends are the car's position and velocity at the start and at the target.
type Ends struct {
	S0, V0, Sf, Vf float64
}

// Grid is a discretisation of [0, 1]. The zero Grid is continuous time.
type Grid struct {
	N     float64 // the number of steps
	Euler bool    // the paper's scheme, as opposed to exact dynamics
}

// Step is the length of a step, 0 in continuous time.
func (g Grid) Step() float64 {
	if g.N == 0 {
		return 0
	}
	return 1 / g.N
}

// Lag is the time by which the scheme's position trails the exact one under the same control.
// It is half a step for Euler's scheme, which moves the position by the velocity at the start of each step.
func (g Grid) Lag() float64 {
	if g.Euler {
		return g.Step() / 2
	}
	return 0
}

// Moments returns the ∫u and ∫u·(t − ½) of every control that reaches the
// target. On a grid, t is the middle of each step.
func (e Ends) Moments(g Grid) (mean, tilt float64) {
	mean = e.Vf - e.V0
	coasting := (e.V0 + e.Vf) / 2
	// 0.3 − 0.2 is not quite 0.1, yet a car at that speed needs no control.
	tilt = coasting - (e.Sf - e.S0)
	if math.Abs(tilt) <= min(0x1p-51*(math.Abs(e.S0)+math.Abs(e.Sf)), 1e-9*math.Abs(coasting)) {
		tilt = 0
	}
	return mean, tilt - g.Lag()*mean
}

// Correction returns the line that P_A adds to a control whose moments fall
// short by mean and tilt, as offset + slope·t with t the middle of each step.
func (g Grid) Correction(mean, tilt float64) (offset, slope float64) {
	if !g.Euler {
		h := g.Step()
		slope = 12 * tilt / (1 - h*h)
		return mean - slope/2, slope
	}
	// The paper's c1 and c2, from how far Euler's end states pass the target.
	position, velocity := tilt-(0.5-g.Lag())*mean, -mean
	c1, c2 := 12*position-6*velocity, -6*position+2*velocity
	return c2 - c1*g.Lag(), c1
}

// Feasible reports whether a control between lower and upper reaches the target.
func (e Ends) Feasible(g Grid, lower, upper float64) bool {
	// The least bound itself is feasible, so allow for its rounding.
	const slack = 1e-14
	if lower == upper {
		// A constant must equal the change of velocity, which has the rounding error of the ends.
		rounding := 0x1p-52 * (math.Abs(e.V0) + math.Abs(e.Vf))
		lower, upper = lower-rounding, upper+rounding
	}
	return e.reaches(g, lower-slack*math.Abs(lower), upper+slack*math.Abs(upper))
}

// Decide is Feasible, but it calls the problem infeasible only if a certificate passes the check.
func (e Ends) Decide(g Grid, lower, upper float64) farkas.Outcome {
	if e.Feasible(g, lower, upper) {
		return farkas.Feasible
	}
	// A problem that only an impulse would solve has a certificate on every grid, but none in continuous time.
	// So a very fine grid stands in for that.
	steps := cmp.Or(g.N, 1<<40)
	mean, tilt := e.Moments(g)
	conditions := farkas.Moments{Mean: mean, Tilt: tilt, Steps: steps}
	offset, slope := separatingLine(conditions, lower, upper)
	if conditions.RefutedBy(offset, slope, farkas.Bounds{Lower: lower, Upper: upper, Size: math.Inf(1)}) {
		return farkas.Infeasible
	}
	return farkas.Undecided
}

// separatingLine returns a Farkas multiplier: the line offset + slope·(t − ½) that is zero where the bang-bang
// control of the right mean switches. If no control has that mean, the line is a constant.
func separatingLine(m farkas.Moments, lower, upper float64) (offset, slope float64) {
	if m.Mean < lower || m.Mean > upper {
		return math.Copysign(1, m.Mean-upper), 0
	}
	// The control begins at the lower bound if the tilt is positive. ratio is its first part over its second.
	slope = math.Copysign(1, m.Tilt)
	ratio := math.Pow((upper-m.Mean)/(m.Mean-lower), slope)
	if lower == upper {
		ratio = 1
	}
	step := min(math.Floor(m.Steps/(1+1/ratio)), m.Steps-1)
	return slope * (0.5 - (step+0.5)/m.Steps), slope
}

// reaches compares the tilt that is needed with the greatest that the bounds allow.
// The greatest is that of the bang-bang control with the right mean.
func (e Ends) reaches(g Grid, lower, upper float64) bool {
	mean, tilt := e.Moments(g)
	if mean <= lower || mean >= upper {
		return (mean == lower || mean == upper) && tilt == 0
	}
	near, far := min(mean-lower, upper-mean), max(mean-lower, upper-mean)
	if math.IsInf(far, 1) && g.N == 0 {
		// The most tilt would take an impulse, which is no control, so here rounding counts against the bound.
		return tilt == 0 || math.Abs(tilt)+1e-13*math.Abs(mean) < near*(0.5-1e-13)
	}
	return math.Abs(tilt) <= mostTilt(g, near, far)
}

// mostTilt is that of a bang-bang control whose bounds lie at these distances from its mean.
func mostTilt(g Grid, near, far float64) float64 {
	h := g.Step()
	if near == 0 || math.IsInf(far, 1) {
		return near * (1 - h) / 2
	}
	width := near + far
	short, long := near/width, far/width
	// A switch inside a step is spread over that step.
	_, inside := math.Modf(short * g.N)
	return width / 2 * (short*long - h*h*inside*(1-inside))
}

// LeastBound returns the least a for which |u| ≤ a is feasible.
func (e Ends) LeastBound(g Grid) float64 { return e.Widening(g, 0, 0) }

// Widening returns the least amount by which each finite bound must move outward to be feasible.
func (e Ends) Widening(g Grid, lower, upper float64) float64 {
	mean, tilt := e.Moments(g)
	near, far := min(mean-lower, upper-mean), max(mean-lower, upper-mean)
	if math.IsInf(far, 1) {
		return 2*math.Abs(tilt)/(1-g.Step()) - near
	}
	// The room on the near side that continuous time needs, written so that a far bound costs no digits.
	off, twice := (far-near)/2, 2*math.Abs(tilt)
	needed := twice
	if twice > 0 {
		needed += twice * (twice / (math.Hypot(twice, off) + off))
	}
	if g.N == 0 {
		return needed - near
	}
	// Even two steps need no more than twice as much.
	return bisect(needed, 2*needed, func(room float64) bool {
		return math.Abs(tilt) <= mostTilt(g, room, room+2*off)
	}) - near
}

// bisect returns the least value between low and high at which holds is true.
func bisect(low, high float64, holds func(float64) bool) float64 {
	if holds(low) {
		return low
	}
	for range 64 {
		if middle := (low + high) / 2; holds(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
