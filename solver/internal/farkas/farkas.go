// Package farkas checks certificates of infeasibility.
//
// By Farkas's lemma, the equations Cz = d have no solution with lower ≤ z ≤ upper if and only if there is a
// multiplier y for which
//
//	max of (Cᵀy)·z over the bounds  <  y·d.
//
// Finding y takes a solver, which may fail in many ways. Checking y takes one sum. This package does only the
// check, and shares no code with the solvers. See Boyd and Vandenberghe, "Convex Optimization".
package farkas

import (
	"math"
	"slices"
)

// Outcome is what is known about whether a problem is feasible.
type Outcome int

// The outcomes, in ascending order. The outcome of two conditions that must both hold is the lesser of theirs.
const (
	Infeasible Outcome = iota - 1 // a certificate has passed the check
	Undecided                     // neither a solution nor a certificate was found
	Feasible                      // a solution was found
)

// Bounds holds the bounds of one variable, and the size that it is expected to have.
//
// A computed coefficient is seldom exactly zero, so no certificate could pass against an infinite bound. The
// check therefore limits the variable to 10⁸ times its size. It proves nothing about greater values.
type Bounds struct {
	Lower, Upper, Size float64
}

const mostSizes = 1e8

func exactly(v float64) Bounds { return Bounds{Lower: v, Upper: v, Size: math.Abs(v)} }

// coefficient is a sum of products, with the sum of their sizes.
type coefficient struct {
	value, size float64
}

func (c *coefficient) add(a, b float64) {
	c.value += a * b
	c.size += math.Abs(a * b)
}

// maximum is the greatest value of (Cᵀy)·z − y·d over the bounds, summed variable by variable.
type maximum struct {
	sum   coefficient
	terms float64
}

// add adds one variable. A coefficient that is only the rounding error of its own products counts as zero.
func (m *maximum) add(c coefficient, of Bounds) {
	if math.Abs(c.value) <= 1e-14*c.size {
		return
	}
	m.terms++
	if c.value > 0 {
		m.sum.add(c.value, min(of.Upper, mostSizes*of.Size))
	} else {
		m.sum.add(c.value, max(of.Lower, -mostSizes*of.Size))
	}
}

// addConstant adds the product of two known numbers.
func (m *maximum) addConstant(a, b float64) {
	m.terms++
	m.sum.add(a, b)
}

// negative reports whether the maximum is below zero by more than the rounding error of its sum.
func (m *maximum) negative() bool { return m.sum.value < -0x1p-52*m.terms*m.sum.size }

// RefutesRows reports whether y proves that rows·u = target has no solution within the bounds.
// There must be a row. The bounds repeat along u, as the inputs do from step to step.
func RefutesRows(y []float64, rows [][]float64, target []float64, inputs []Bounds) bool {
	var m maximum
	for r, value := range target {
		m.addConstant(-y[r], value)
	}
	for at := range rows[0] {
		var c coefficient
		for r, row := range rows {
			c.add(y[r], row[at])
		}
		m.add(c, inputs[at%len(inputs)])
	}
	return m.negative()
}

// Moments are the conditions ∫u = Mean and ∫u·(t − ½) = Tilt, on a control that is constant on each of so many
// steps of [0, 1].
type Moments struct {
	Mean, Tilt, Steps float64
}

// RefutedBy reports whether the multiplier (offset, slope) proves that no control within the bounds has the
// moments. A step's coefficient is the integral of the line offset + slope·(t − ½) over it. The line changes its
// sign once, so the steps on each side of that change count as one variable.
func (p Moments) RefutedBy(offset, slope float64, input Bounds) bool {
	var m maximum
	m.addConstant(-offset, p.Mean)
	m.addConstant(-slope, p.Tilt)
	change := min(max(math.Round((0.5-offset/slope)*p.Steps)/p.Steps, 0), 1)
	for _, side := range [][2]float64{{0, change}, {change, 1}} {
		length, middle := side[1]-side[0], (side[0]+side[1])/2
		var c coefficient
		c.add(length, offset)
		c.add(length, slope*(middle-0.5))
		m.add(c, input)
	}
	return m.negative()
}

// Paths are the conditions x[k+1] = Γ·u[k] + Φ·x[k] + Shift, with given ends and with bounds at every node.
type Paths struct {
	Steps          int
	Matrix         []float64 // [Γ Φ], by rows
	Shift          []float64
	From, To       []float64
	Fixed          []int // the states that must end at To
	Inputs, States []Bounds
}

// RefutedBy reports whether the costates p[1] to p[Steps] prove that there is no such path. They are the
// multiplier: every path makes Σ p[k+1]·(Γ·u[k] + Φ·x[k] + Shift − x[k+1]) zero.
func (p Paths) RefutedBy(costates func(node int) []float64) bool {
	var m maximum
	inputs, width := len(p.Inputs), len(p.Inputs)+len(p.States)
	for k := range p.Steps {
		later := costates(k + 1)
		for entry := range width {
			var c coefficient
			for i, costate := range later {
				c.add(costate, p.Matrix[i*width+entry])
			}
			switch state := entry - inputs; {
			case entry < inputs:
				m.add(c, p.Inputs[entry])
			case k == 0:
				m.add(c, exactly(p.From[state]))
			default:
				c.add(costates(k)[state], -1)
				m.add(c, p.States[state])
			}
		}
		for i, costate := range later {
			m.addConstant(costate, p.Shift[i])
		}
	}
	last := slices.Clone(p.States)
	for _, state := range p.Fixed {
		last[state] = exactly(p.To[state])
	}
	for state, costate := range costates(p.Steps) {
		var c coefficient
		c.add(costate, -1)
		m.add(c, last[state])
	}
	// The ends that a user computes are seldom exact, so the proof must hold even if their last digits change.
	return m.negative() && m.sum.value < -1e-12*m.sum.size
}
