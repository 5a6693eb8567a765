package model

import (
	"context"
	"math"
	"slices"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
)

// Feasibility has the fields of solver.Feasibility, which explains them. The two types convert into each other.
type Feasibility struct {
	Problem, Grid              bool
	LeastBound, GridLeastBound float64
	Widening                   float64
}

func (t *trajectoryModel) feasible(ctx context.Context, p problem.Problem) bool {
	if !p.BoundsStates() {
		return t.steering.feasible(ctx, p.SteeringOnly())
	}
	return t.holds(ctx, p.Box(t.plant))
}

// holds reports whether both the grid and the problem have a path within the box. The grid's alone
// would not do, as its states may slip through their bounds between the nodes.
func (t *trajectoryModel) holds(ctx context.Context, box riccati.Box) bool {
	atNodes, between := barrier.Feasible(ctx, t.plant, box)
	return between || atNodes && feasibleOn(ctx, t.fine(ctx), box)
}

func feasibleOn(ctx context.Context, plant *riccati.Plant, box riccati.Box) bool {
	atNodes, _ := barrier.Feasible(ctx, plant, box)
	return atNodes
}

// feasibility keeps the state bounds as they are, so that no bound at all may be enough.
func (t *trajectoryModel) feasibility(ctx context.Context, p problem.Problem) Feasibility {
	if !p.BoundsStates() {
		return t.steering.feasibility(ctx, p.SteeringOnly())
	}
	box := p.Box(t.plant)
	atNodes, between := barrier.Feasible(ctx, t.plant, box)
	facts := Feasibility{Grid: atNodes, Problem: between || feasibleOn(ctx, t.fine(ctx), box)}
	facts.GridLeastBound, facts.Widening = inputRoom(ctx, p, t.plant)
	facts.LeastBound = facts.GridLeastBound
	// A grid this fine stands in for the problem, unless a verdict hangs on the difference.
	if t.plant.Steps < 1000 || facts.Grid != facts.Problem {
		least, widening := inputRoom(ctx, p, t.fine(ctx))
		facts.LeastBound = least
		facts.Widening = max(facts.Widening, widening)
	}
	return facts
}

// inputRoom returns [Feasibility.LeastBound] and [Feasibility.Widening] on one grid.
func inputRoom(ctx context.Context, p problem.Problem, plant *riccati.Plant) (leastBound, widening float64) {
	pinned, shares := p.Box(plant), make([]float64, plant.Width)
	for i := range p.Lower {
		pinned.Lower[i], pinned.Upper[i], shares[i] = 0, 0, 1
	}
	leastBound, _ = barrier.Widen(ctx, plant, pinned, shares)
	leastBound = max(0, leastBound)
	a := p.Upper[0]
	plain := slices.Min(p.Upper) == slices.Max(p.Upper) && slices.Min(p.Lower) == -a && slices.Max(p.Lower) == -a
	switch {
	case math.IsInf(leastBound, 1):
		return leastBound, leastBound
	case plain:
		return leastBound, leastBound - a
	}
	copy(shares, p.WideningShares())
	widening, _ = barrier.Widen(ctx, plant, p.Box(plant), shares)
	return leastBound, widening
}

// widerBox moves outward the state bounds that are in the way, each in proportion to its state's
// scale: as far as makes the problem feasible, and then by the share room of that scale.
func (t *trajectoryModel) widerBox(ctx context.Context, p problem.Problem, room float64) (box riccati.Box, found bool) {
	box = p.Box(t.plant)
	plant := t.plant
	shares, _ := plant.Scales(box)
	clear(shares[:plant.Inputs])
	pass := func(entry int, below, above bool, low, high float64) {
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
		pass(plant.Inputs+state, below, above, low, high)
	}
	if t.holds(ctx, box) {
		return box, true
	}
	if feasibleOn(ctx, plant, box) {
		plant = t.fine(ctx)
	}
	_, path := barrier.Widen(ctx, plant, box, shares)
	if path == nil {
		return box, false
	}
	span := plant.Between(path)
	for entry := plant.Inputs; entry < plant.Width; entry++ {
		low, high, slop := span.Lower[entry], span.Upper[entry], barrier.Slop*shares[entry]
		pass(entry, low < box.Lower[entry]-slop, high > box.Upper[entry]+slop, low, high)
	}
	return box, true
}

// WiderStateBounds returns state bounds that are feasible with the inputs' bounds as they are. Those
// that had to move have the share room of their state's range to spare. It reports false if there
// are no state bounds, or if the inputs' bounds are too tight by themselves.
func (in *Instance) WiderStateBounds(ctx context.Context, room float64) (lower, upper []float64, found bool) {
	p := in.Problem
	t, ok := in.model.(*trajectoryModel)
	if !ok || !p.BoundsStates() || !t.feasible(ctx, p.SteeringOnly()) {
		return nil, nil, false
	}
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
