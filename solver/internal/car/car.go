// Package car holds the closed forms of the double integrator on [0, 1].
package car

import "math"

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

// Lag is the time by which the scheme's position trails the exact one under
// the same control: Euler's misses half a step of every change of velocity.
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
	if tilt = coasting - (e.Sf - e.S0); math.Abs(tilt) <= min(0x1p-51*(math.Abs(e.S0)+math.Abs(e.Sf)), 1e-9*math.Abs(coasting)) {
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
	return e.reaches(g, lower-slack*math.Abs(lower), upper+slack*math.Abs(upper))
}

// reaches compares the tilt needed with the most that the bounds give, which
// is that of a bang-bang control of the right mean.
func (e Ends) reaches(g Grid, lower, upper float64) bool {
	mean, tilt := e.Moments(g)
	if mean <= lower || mean >= upper {
		return (mean == lower || mean == upper) && tilt == 0
	}
	width := upper - lower
	high, low := (mean-lower)/width, (upper-mean)/width
	// A switch inside a step is spread over that step.
	_, inside := math.Modf(min(high, low) * g.N)
	h := g.Step()
	return math.Abs(tilt) <= width/2*(high*low-h*h*inside*(1-inside))
}

// LeastBound returns the least a for which |u − centre| ≤ a is feasible.
func (e Ends) LeastBound(g Grid, centre float64) float64 {
	mean, tilt := e.Moments(g)
	continuous := 2*math.Abs(tilt) + math.Hypot(2*tilt, mean-centre)
	if g.N == 0 {
		return continuous
	}
	// Even two steps need less than twice the bound of continuous time.
	return bisect(continuous, 2*continuous, func(a float64) bool {
		return e.reaches(g, centre-a, centre+a)
	})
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
