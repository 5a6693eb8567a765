package model

import (
	"context"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
)

// WiderStateBounds returns state bounds that are feasible with the inputs' bounds as they are. A bound
// that must move goes further than it needs to, by room times its state's range. It reports false if there
// are no state bounds, or if the inputs' bounds are too tight by themselves.
func (in *Instance) WiderStateBounds(ctx context.Context, room float64) (lower, upper []float64, found bool) {
	p := in.Problem
	if !p.BoundsStates() || in.model.decide(ctx, p.SteeringOnly()) == farkas.Infeasible {
		return nil, nil, false
	}
	return in.model.widerStateBounds(ctx, p, room)
}

// noStateBounds completes a model that takes no bounds on the states.
type noStateBounds struct{}

func (noStateBounds) widerStateBounds(context.Context, problem.Problem, float64) (lower, upper []float64, found bool) {
	return nil, nil, false
}

func (t *trajectoryModel) widerStateBounds(
	ctx context.Context, p problem.Problem, room float64,
) (lower, upper []float64, found bool) {
	box, found := t.widerBox(ctx, p, room)
	if !found {
		return nil, nil, false
	}
	given := p.Box(t.plant)
	for i, origin := range t.plant.Origin {
		// A bound that has not moved keeps its own digits, which adding the origin back could round.
		low, high := p.StateBounds(i)
		entry := t.plant.Inputs + i
		if box.Lower[entry] != given.Lower[entry] {
			low = origin + box.Lower[entry]
		}
		if box.Upper[entry] != given.Upper[entry] {
			high = origin + box.Upper[entry]
		}
		lower, upper = append(lower, low), append(upper, high)
	}
	return lower, upper, true
}

// widerBox moves outward the state bounds that are in the way, each in proportion to its state's scale. It moves
// them until the problem is feasible, and then further by room times that scale.
func (t *trajectoryModel) widerBox(ctx context.Context, p problem.Problem, room float64) (box riccati.Box, found bool) {
	box = p.Box(t.plant)
	plant := t.plant
	shares, _ := plant.Scales(box)
	clear(shares[:plant.Inputs])
	// makeRoom moves the bounds that are broken, below or above, past the values from low to high.
	makeRoom := func(entry int, below, above bool, low, high float64) {
		if below {
			box.Lower[entry] = low - room*shares[entry]
		}
		if above {
			box.Upper[entry] = high + room*shares[entry]
		}
	}
	for state := range plant.States {
		below, above := plant.EndsViolate(box, state)
		low, high := plant.Given(state)
		makeRoom(plant.Inputs+state, below, above, low, high)
	}
	if t.decideBox(ctx, box) == farkas.Feasible {
		return box, true
	}
	if !refuted(ctx, plant, box) {
		plant = t.fine(ctx)
	}
	_, path := barrier.Widen(ctx, plant, box, shares)
	if path == nil {
		return box, false
	}
	span, tolerances := plant.Between(path), barrier.Tolerances(box, shares)
	for entry := plant.Inputs; entry < plant.Width; entry++ {
		low, high, tolerance := span.Lower[entry], span.Upper[entry], tolerances[entry]
		makeRoom(entry, low < box.Lower[entry]-tolerance, high > box.Upper[entry]+tolerance, low, high)
	}
	return box, true
}
