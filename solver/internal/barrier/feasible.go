package barrier

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/riccati"
)

// accuracy is the share of its scale to which a quantity is found.
const accuracy = 1e-9

// Tolerances returns how far each entry of a path may pass its bounds and still count as within them.
func Tolerances(box riccati.Box, scales []float64) []float64 {
	tolerances := make([]float64, len(scales))
	for entry, scale := range scales {
		var size float64
		for _, bound := range []float64{box.Lower[entry], box.Upper[entry]} {
			if !math.IsInf(bound, 0) {
				size = max(size, math.Abs(bound))
			}
		}
		// The scale is that of the solution without bounds, which is huge if an unstable state has no cost.
		tolerances[entry] = accuracy * min(scale, cmp.Or(1e4*size, scale))
	}
	return tolerances
}

// Decide looks for a path within the box that obeys the dynamics and the fixed ends, and for a certificate that
// there is none. It also reports whether it found a path that stays within the box between the nodes.
func Decide(ctx context.Context, plant *riccati.Plant, box riccati.Box) (atNodes farkas.Outcome, between bool) {
	if endsViolate(plant, box) {
		return farkas.Infeasible, false
	}
	scales, _ := plant.Scales(box)
	tolerances := Tolerances(box, scales)
	inside := func(z riccati.Path) bool {
		if within(plant.Span(z), box, tolerances) {
			atNodes = farkas.Feasible
			between = within(plant.Between(z), box, tolerances)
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
	if !decided(newWidener(plant, box, scales, scales)) && !decided(New(plant, box)) {
		greater := slices.Clone(scales)
		floats.Scale(greaterInputs, greater[:plant.Inputs])
		decided(newWidener(plant, box, greater, greater))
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
func within(span, box riccati.Box, tolerances []float64) bool {
	for entry, tolerance := range tolerances {
		if !(box.Excess(entry, span.Lower[entry], span.Upper[entry]) <= tolerance) {
			return false
		}
	}
	return true
}

// conditionsOf states the problem for the check of a certificate. The bounds are moved out very slightly, so
// a problem that is infeasible only by rounding error has no certificate.
func conditionsOf(plant *riccati.Plant, box riccati.Box, scales []float64) farkas.Paths {
	least := plant.Span(plant.Least())
	bounds := make([]farkas.Bounds, plant.Width)
	for entry, scale := range scales {
		bounds[entry] = farkas.Bounds{
			Lower: box.Lower[entry] - accuracy/2*scale, Upper: box.Upper[entry] + accuracy/2*scale,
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
	// An unstable mode may grow far beyond its size in the solution without bounds, unless a fixed end or a pair
	// of bounds would show it.
	confined := slices.Clone(plant.Fixed)
	for i, state := range states {
		if !math.IsInf(state.Upper-state.Lower, 0) {
			confined = append(confined, i)
		}
	}
	growth := plant.System.HiddenInstability(confined)
	for i := range states {
		states[i].Size *= growth
	}
	return farkas.Paths{
		Steps: plant.Steps, Matrix: matrix, Shift: shift, From: plant.From, To: plant.To, Fixed: plant.Fixed,
		Inputs: inputs, States: states,
	}
}

// refutes reports whether the costates that belong to the bounds' multipliers are a certificate of infeasibility.
func (s *Solver) refutes(conditions farkas.Paths) bool {
	if s.widening != nil && s.widening.value < 10*s.dualityGap() {
		// The least widening may still be zero.
		return false
	}
	p, pull, costates := s.plant, s.diagonal, s.move
	clear(pull)
	for i := range s.sides {
		side := &s.sides[i]
		pull[side.at] += side.sign * side.multiplier
	}
	at := func(node int) []float64 { return p.StatesAt(costates, node) }
	copy(costates, pull)
	p.CostFactor().Costates(costates)
	if conditions.RefutedBy(at) {
		return true
	}
	// Those costates leave a small residual on the states, which counts for much if a state can grow without
	// limit. The plain recursion p[k] = Cᵀy[k] + Φᵀ·p[k+1] leaves it on the inputs instead.
	for k := p.Steps - 1; k > 0; k-- {
		copy(at(k), p.StatesAt(pull, k))
		for i, later := range at(k + 1) {
			floats.AddScaled(at(k), later, conditions.Matrix[i*p.Width+p.Inputs:][:p.States])
		}
	}
	return conditions.RefutedBy(at)
}
