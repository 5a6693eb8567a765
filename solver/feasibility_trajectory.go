package solver

import (
	"context"
	"math"
	"slices"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/riccati"
)

func (t *trajectoryModel) feasible(ctx context.Context, p Problem) bool {
	if !p.BoundsStates() {
		return t.steering.feasibility.feasible(ctx, p.steeringOnly())
	}
	return t.holds(ctx, p.box())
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
func (t *trajectoryModel) feasibility(ctx context.Context, p Problem) Feasibility {
	if !p.BoundsStates() {
		return t.steering.feasibility.feasibility(ctx, p.steeringOnly())
	}
	box := p.box()
	atNodes, between := barrier.Feasible(ctx, t.plant, box)
	facts := Feasibility{Grid: atNodes, Problem: between || feasibleOn(ctx, t.fine(ctx), box)}
	facts.GridLeastBound, facts.Widening = p.inputRoom(ctx, t.plant)
	facts.LeastBound = facts.GridLeastBound
	// A grid this fine stands in for the problem, unless a verdict hangs on the difference.
	if t.plant.Steps < 1000 || facts.Grid != facts.Problem {
		least, widening := p.inputRoom(ctx, t.fine(ctx))
		facts.LeastBound = least
		facts.Widening = max(facts.Widening, widening)
	}
	return facts
}

// inputRoom returns [Feasibility.LeastBound] and [Feasibility.Widening] on one grid.
func (p Problem) inputRoom(ctx context.Context, plant *riccati.Plant) (leastBound, widening float64) {
	pinned, shares := p.box(), make([]float64, plant.Width)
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
	copy(shares, p.wideningShares())
	widening, _ = barrier.Widen(ctx, plant, p.box(), shares)
	return leastBound, widening
}

// wideningShares gives each input its width as a share of the greatest finite width. An input with
// an infinite bound has a whole share.
func (p Problem) wideningShares() []float64 {
	shares := make([]float64, len(p.Lower))
	var widest float64
	for i := range shares {
		shares[i] = p.Upper[i] - p.Lower[i]
		if isFinite(shares[i]) {
			widest = max(widest, shares[i])
		}
	}
	for i, width := range shares {
		shares[i] = 1
		if width < widest {
			shares[i] = width / widest
		}
	}
	return shares
}

// widerBox moves outward the state bounds that are in the way, each in proportion to its state's
// scale: as far as makes the problem feasible, and then by the share room of that scale.
func (t *trajectoryModel) widerBox(ctx context.Context, p Problem, room float64) (box riccati.Box, found bool) {
	box = p.box()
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
		below, above := plant.Doomed(box, state)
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

// widerStateBounds returns state bounds that are feasible with the inputs' bounds as they are. Those
// that had to move have the share room of their state's range to spare. It reports false if there
// are no state bounds, or if the inputs' bounds are too tight by themselves.
func (r *Run) widerStateBounds(ctx context.Context, room float64) (lower, upper []float64, found bool) {
	p := r.settings.Problem
	t, ok := r.instance.model.representation.(*trajectoryModel)
	if !ok || !p.BoundsStates() || !t.feasible(ctx, p.steeringOnly()) {
		return nil, nil, false
	}
	box, found := t.widerBox(ctx, p, room)
	if !found {
		return nil, nil, false
	}
	return box.Lower[t.plant.Inputs:], box.Upper[t.plant.Inputs:], true
}
