package riccati

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Box bounds each of a node's entries: the inputs, then the states. An infinite bound is none.
type Box struct {
	Lower, Upper []float64
}

// Clone returns a box that may be changed.
func (b Box) Clone() Box { return Box{Lower: slices.Clone(b.Lower), Upper: slices.Clone(b.Upper)} }

// Bounds reports whether an entry has a finite bound.
func (b Box) Bounds(entry int) bool {
	return !math.IsInf(b.Lower[entry], 0) || !math.IsInf(b.Upper[entry], 0)
}

// Excess is how far values from low to high go outside an entry's bounds.
func (b Box) Excess(entry int, low, high float64) float64 {
	return max(0, b.Lower[entry]-low, high-b.Upper[entry])
}

// Violation is Excess, but it is zero if the rounding error of the values explains the excess.
func (b Box) Violation(entry int, low, high float64) float64 {
	if excess := b.Excess(entry, low, high); excess > 1e-11*max(-low, high) {
		return excess
	}
	return 0
}

// Holds reports whether another box lies within this one, apart from rounding error.
func (b Box) Holds(inner Box) bool {
	for entry := range b.Lower {
		if b.Violation(entry, inner.Lower[entry], inner.Upper[entry]) > 0 {
			return false
		}
	}
	return true
}

// Movable returns the nodes, from first up to but not including end, at which an entry is an unknown. That leaves
// out the first node's states, the fixed final states and the last node's inputs.
func (p *Plant) Movable(entry int) (first, end int) {
	switch {
	case entry < p.Inputs:
		return 0, p.Steps
	case slices.Contains(p.Fixed, entry-p.Inputs):
		return 1, p.Steps
	}
	return 1, p.Steps + 1
}

// Given returns the least and the greatest of the values that the ends prescribe for a state.
func (p *Plant) Given(state int) (low, high float64) {
	low, high = p.From[state], p.From[state]
	if slices.Contains(p.Fixed, state) {
		low, high = min(low, p.To[state]), max(high, p.To[state])
	}
	return low, high
}

// EndsViolate reports whether an end proves that a state goes below or above its bounds. It does if it lies outside
// them, or if it lies on a bound with a speed through that bound which no input affects.
func (p *Plant) EndsViolate(box Box, state int) (below, above bool) {
	lower, upper := box.Lower[p.Inputs+state], box.Upper[p.Inputs+state]
	check := func(x []float64, inward float64, known func(int) bool) {
		if known(state) {
			speed := inward * p.forcedSpeed(state, x, known)
			below = below || x[state] < lower || x[state] == lower && speed < 0
			above = above || x[state] > upper || x[state] == upper && speed > 0
		}
	}
	check(p.From, 1, func(int) bool { return true })
	check(p.To, -1, func(i int) bool { return slices.Contains(p.Fixed, i) })
	return below, above
}

// forcedSpeed is a state's derivative at x, or zero if that depends on an input or on a state that is not known.
func (p *Plant) forcedSpeed(state int, x []float64, known func(int) bool) float64 {
	if floats.Norm(p.problem.B[state], 1) > 0 {
		return 0
	}
	var speed float64
	if len(p.problem.Drift) > 0 {
		speed = p.problem.Drift[state]
	}
	size := math.Abs(speed)
	for j, entry := range p.problem.A[state] {
		if entry == 0 {
			continue
		}
		if !known(j) {
			return 0
		}
		speed += entry * x[j]
		size += math.Abs(entry * x[j])
	}
	if math.Abs(speed) < 1e-12*size {
		return 0
	}
	return speed
}

// Between returns the smallest box that holds a path both at its nodes and between them. It samples the path at
// about 4,000 times, and at least twice on each step.
func (p *Plant) Between(z Path) Box {
	parts := max(2, 4000/p.Steps)
	part := p.unscaled(p.System.Hold(p.Step / float64(parts)))
	span := Box{Lower: slices.Clone(z[:p.Width]), Upper: slices.Clone(z[:p.Width])}
	node, next := make([]float64, p.Width), make([]float64, p.States)
	for k := range p.Steps {
		copy(node, z[k*p.Width:])
		for range parts {
			part.apply(next, node)
			copy(node[p.Inputs:], next)
			for entry, v := range node {
				span.Lower[entry], span.Upper[entry] = min(span.Lower[entry], v), max(span.Upper[entry], v)
			}
		}
	}
	return span
}

// Scales estimates how much each entry varies in a solution within the box, and the solution's cost per unit of
// time. It judges by the solution without bounds, and by how far that leaves the box. All results are positive.
func (p *Plant) Scales(box Box) (scales []float64, rate float64) {
	scales = make([]float64, p.Width)
	for entry := range scales {
		low, high := p.Range(p.least, entry)
		excess := box.Violation(entry, low, high)
		if entry < p.Inputs {
			scales[entry] = max(-low, high, excess)
			rate = max(rate, scales[entry]*scales[entry]*p.Input.Matrix[entry][entry])
			continue
		}
		scales[entry] = max(high-low, excess)
		if reach := p.Reach[entry-p.Inputs]; reach > 0 {
			rate = max(rate, excess*excess/(reach*reach*p.System.Horizon))
		}
	}
	if rate == 0 {
		rate = 1
	}
	for entry, scale := range scales {
		if entry < p.Inputs {
			scales[entry] = math.Sqrt(rate / p.Input.Matrix[entry][entry])
			continue
		}
		scales[entry] = max(scale, 1e-3*p.Reach[entry-p.Inputs]*math.Sqrt(rate*p.System.Horizon))
		if scales[entry] == 0 {
			scales[entry] = 1
		}
	}
	return scales, rate
}
