package model

import (
	"context"
	"math"

	"boxcar/solver/internal/barrier"
	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/riccati"
)

// Feasibility is what is known of a problem and its grid. solver.Feasibility explains the fields.
type Feasibility struct {
	Problem, Grid              farkas.Outcome
	LeastBound, GridLeastBound float64
	Widening                   float64
}

func (t *trajectoryModel) decide(ctx context.Context, p problem.Problem) farkas.Outcome {
	if !p.BoundsStates() {
		return t.steering.decide(ctx, p.SteeringOnly())
	}
	return t.decideBox(ctx, p.Box(t.plant))
}

// decideBox finds whether both the grid and the problem have a path within the box. A path on the grid may leave
// the box between the nodes. The fine grid then decides.
func (t *trajectoryModel) decideBox(ctx context.Context, box riccati.Box) farkas.Outcome {
	outcome, between := barrier.Decide(ctx, t.plant, box)
	if outcome == farkas.Feasible && !between {
		outcome, _ = barrier.Decide(ctx, t.fine(ctx), box)
	}
	return outcome
}

// refuted reports whether it has been proved that the plant has no path within the box.
func refuted(ctx context.Context, plant *riccati.Plant, box riccati.Box) bool {
	outcome, _ := barrier.Decide(ctx, plant, box)
	return outcome == farkas.Infeasible
}

// feasibility widens only the inputs' bounds. The state bounds stay, so even infinite inputs may not be enough.
func (t *trajectoryModel) feasibility(ctx context.Context, p problem.Problem) Feasibility {
	if !p.BoundsStates() {
		return t.steering.feasibility(ctx, p.SteeringOnly())
	}
	box := p.Box(t.plant)
	atNodes, between := barrier.Decide(ctx, t.plant, box)
	facts := Feasibility{Grid: atNodes, Problem: farkas.Feasible}
	if !between {
		facts.Problem, _ = barrier.Decide(ctx, t.fine(ctx), box)
	}
	facts.GridLeastBound, facts.Widening = inputRoom(ctx, p, t.plant)
	facts.LeastBound = facts.GridLeastBound
	// A grid of 1,000 steps or more stands in for the problem, unless only one of the two is feasible.
	if t.plant.Steps < 1000 || facts.Grid != facts.Problem {
		least, widening := inputRoom(ctx, p, t.fine(ctx))
		facts.LeastBound = least
		facts.Widening = max(facts.Widening, widening)
	}
	return facts
}

// inputRoom returns the least bound and the widening on one grid. They are infinite only with a certificate.
// If the search fails without one, they are NaN.
func inputRoom(ctx context.Context, p problem.Problem, plant *riccati.Plant) (leastBound, widening float64) {
	box, shares := p.Box(plant), make([]float64, plant.Width)
	for i := range p.Lower {
		box.Lower[i], box.Upper[i], shares[i] = 0, 0, 1
	}
	leastBound, _ = barrier.Widen(ctx, plant, box, shares)
	leastBound = max(0, leastBound)
	if math.IsInf(leastBound, 1) {
		for i := range p.Lower {
			box.Lower[i], box.Upper[i] = math.Inf(-1), math.Inf(1)
		}
		if !refuted(ctx, plant, box) {
			return math.NaN(), math.NaN()
		}
		return leastBound, leastBound
	}
	if isPlainBound(p.Sets()) {
		return leastBound, leastBound - p.Upper[0]
	}
	copy(shares, p.WideningShares())
	widening, _ = barrier.Widen(ctx, plant, p.Box(plant), shares)
	return leastBound, widening
}
