package piecewise

import (
	"math"

	"boxcar/solver/internal/space"
)

// cubic holds a polynomial's coefficients, the constant first.
type cubic [4]float64

func (c cubic) at(t float64) float64 { return c[0] + t*(c[1]+t*(c[2]+t*c[3])) }

// from returns the same curve with its origin moved to t.
func (c cubic) from(t float64) cubic {
	return cubic{c.at(t), c[1] + t*(2*c[2]+3*t*c[3]), c[2] + 3*t*c[3], c[3]}
}

func (c cubic) minus(d cubic) cubic {
	return cubic{c[0] - d[0], c[1] - d[1], c[2] - d[2], c[3] - d[3]}
}

// turns returns where the derivative is zero. A missing root is NaN or infinite.
func (c cubic) turns() [2]float64 {
	q := -(c[2] + math.Copysign(math.Sqrt(c[2]*c[2]-3*c[3]*c[1]), c[2]))
	return [2]float64{q / (3 * c[3]), c[1] / q}
}

// drive simulates the car, one piece of the control at a time. Within a piece, the states at the nodes are polynomials
// in the time since the piece began.
type drive struct {
	space              *Space
	ahead              []space.Segment
	position, velocity cubic
}

func (s *Space) drive(r space.Register) drive {
	d := drive{space: s, ahead: s.segments(r)}
	d.enter(s.ends.S0, s.ends.V0)
	return d
}

func (d *drive) segment() space.Segment { return d.ahead[0] }

func (d *drive) enter(position, velocity float64) {
	u, slope := d.segment().At(d.segment().From), d.segment().Slope
	half, lag := d.space.half, d.space.grid.Lag()
	d.velocity = cubic{velocity, u, slope / 2}
	d.position = cubic{position, velocity + slope*half*half/3 - lag*u, (u - lag*slope) / 2, slope / 6}
}

func (d *drive) next() {
	length := d.segment().To - d.segment().From
	d.ahead = d.ahead[1:]
	d.enter(d.position.at(length), d.velocity.at(length))
}

// controlFrom returns the control as a polynomial of the time since t.
func (d *drive) controlFrom(t float64) cubic { return cubic{d.segment().At(t), d.segment().Slope} }

// Errors returns the L∞ errors σ_u and σ_x against the control in the Next register of exact. Between the breaks of
// the two controls the error is a polynomial, so only a few nodes can hold its maximum.
func (s *Space) Errors(r space.Register, exact *Space) (control, state float64) {
	ours, theirs := s.drive(r), exact.drive(space.Next)
	// With Euler's scheme u_i stands for u(t_i). With a zero-order hold it stands for u at the middle of the step.
	lag := s.grid.Lag()
	for from := 0.0; ; {
		to := min(ours.segment().To, theirs.segment().To)
		a, b := from-ours.segment().From, from-theirs.segment().From
		state = max(state,
			s.largestAtNodes(ours.position.from(a).minus(theirs.position.from(b)), from, to),
			s.largestAtNodes(ours.velocity.from(a).minus(theirs.velocity.from(b)), from, to))
		control = max(control,
			s.largestAtSteps(ours.controlFrom(from+lag).minus(theirs.controlFrom(from)), from, to))
		if to >= 1 {
			return control, state
		}
		if to == ours.segment().To {
			ours.next()
		}
		if to == theirs.segment().To {
			theirs.next()
		}
		from = to
	}
}

// nodeSlack is a tolerance, in steps. It makes a node's time round to that node's index despite rounding errors.
const nodeSlack = 1e-6

// largestAtNodes is the greatest |c(t − from)| over the nodes t in [from, to].
func (s *Space) largestAtNodes(c cubic, from, to float64) float64 {
	n, first, last := s.grid.N, from, to
	if n > 0 {
		first, last = math.Ceil(from*n-nodeSlack)/n, math.Floor(to*n+nodeSlack)/n
	}
	if first > last {
		return 0
	}
	worst := max(math.Abs(c.at(first-from)), math.Abs(c.at(last-from)))
	for _, turn := range c.turns() {
		if t := from + turn; t > first && t < last {
			before, after := s.nearestNode(t-s.half), s.nearestNode(t+s.half)
			worst = max(worst, math.Abs(c.at(before-from)), math.Abs(c.at(after-from)))
		}
	}
	return worst
}

// largestAtSteps is the greatest |c(t − from)| for a linear c. The times t are those in [from, to) that the steps'
// values stand for.
func (s *Space) largestAtSteps(c cubic, from, to float64) float64 {
	n, first, last := s.grid.N, from, to
	if n > 0 {
		shift := (s.half - s.grid.Lag()) * n
		first = (math.Ceil(from*n-shift-nodeSlack) + shift) / n
		last = (math.Ceil(to*n-shift-nodeSlack) - 1 + shift) / n
	}
	if first > last {
		return 0
	}
	return max(math.Abs(c.at(first-from)), math.Abs(c.at(last-from)))
}
