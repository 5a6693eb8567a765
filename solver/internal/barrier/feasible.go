package barrier

import (
	"context"
	"math"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/riccati"
)

// Tolerance is the share of an entry's scale by which a path may pass its bounds and still be feasible.
const Tolerance = 1e-9

// Decide looks for a path within the box that obeys the dynamics and the fixed ends, and for a certificate that
// there is none. It also reports whether it found a path that stays within the box between the nodes.
func Decide(ctx context.Context, plant *riccati.Plant, box riccati.Box) (atNodes farkas.Outcome, between bool) {
	if endsViolate(plant, box) {
		return farkas.Infeasible, false
	}
	scales, _ := plant.Scales(box)
	inside := func(z riccati.Path) bool {
		if within(plant.Span(z), box, scales) {
			atNodes = farkas.Feasible
			between = within(plant.Between(z), box, scales)
		}
		return between
	}
	if inside(plant.Least()) {
		return atNodes, between
	}
	conditions := conditionsOf(plant, box, scales)
	decided := func(s *Solver) bool {
		s.stepUntil(ctx, func() bool {
			if !inside(s.path) && atNodes == farkas.Undecided && s.refutes(conditions) {
				atNodes = farkas.Infeasible
			}
			return between || atNodes == farkas.Infeasible || s.dualityGap() < 1e-16
		})
		return atNodes != farkas.Undecided
	}
	// The linear programme decides most problems in a few steps. If its ceilings are in the way, the cost takes
	// their place in keeping the inputs finite.
	if !decided(newWidener(plant, box, scales, scales, lowCeiling)) && !decided(New(plant, box)) {
		decided(newWidener(plant, box, scales, scales, highCeiling))
	}
	return atNodes, between
}

// endsViolate reports whether a given end breaks a bound. That one row is a certificate by itself.
func endsViolate(plant *riccati.Plant, box riccati.Box) bool {
	for state := range plant.States {
		if below, above := plant.EndsViolate(box, state); below || above {
			return true
		}
	}
	return false
}

// within reports whether a path's span lies in the box, to the tolerance.
func within(span, box riccati.Box, scales []float64) bool {
	for entry, scale := range scales {
		if !(box.Excess(entry, span.Lower[entry], span.Upper[entry]) <= Tolerance*scale) {
			return false
		}
	}
	return true
}

// conditionsOf states the problem for the check of a certificate. The bounds are wider by half the tolerance, so
// a problem that is infeasible only by rounding error has no certificate.
func conditionsOf(plant *riccati.Plant, box riccati.Box, scales []float64) farkas.Paths {
	least := plant.Span(plant.Least())
	bounds := make([]farkas.Bounds, plant.Width)
	for entry, scale := range scales {
		bounds[entry] = farkas.Bounds{
			Lower: box.Lower[entry] - Tolerance/2*scale, Upper: box.Upper[entry] + Tolerance/2*scale,
			Size: scale + max(-least.Lower[entry], least.Upper[entry]),
		}
	}
	matrix, shift := plant.Dynamics()
	inputs, states := bounds[:plant.Inputs], bounds[plant.Inputs:]
	// An input that acts weakly must be large to matter. Its size is at least what moves some state by its size.
	for input := range inputs {
		needed := math.Inf(1)
		for i, state := range states {
			needed = min(needed, state.Size/math.Abs(matrix[i*plant.Width+input]*float64(plant.Steps)))
		}
		inputs[input].Size = max(inputs[input].Size, needed)
	}
	return farkas.Paths{
		Steps: plant.Steps, Matrix: matrix, Shift: shift, From: plant.From, To: plant.To, Fixed: plant.Fixed,
		Inputs: inputs, States: states,
	}
}

// refutes reports whether the costates that belong to the bounds' multipliers are a certificate of infeasibility.
func (s *Solver) refutes(conditions farkas.Paths) bool {
	if s.widening != nil && s.widening.value < s.dualityGap() {
		// The least widening may still be zero.
		return false
	}
	costates := s.move
	clear(costates)
	for i := range s.sides {
		side := &s.sides[i]
		costates[side.at] += side.sign * side.multiplier
	}
	s.plant.CostFactor().Costates(costates)
	return conditions.RefutedBy(func(node int) []float64 { return s.plant.StatesAt(costates, node) })
}
