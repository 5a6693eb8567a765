package barrier

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/riccati"
)

// Slop is the share of an entry's scale by which a path may pass its bounds and be feasible.
const Slop = 1e-9

// An input with no bound is given a ceiling, of so many times its scale, to keep the programme
// bounded. A high one invites impulses, which take many steps.
const lowCeiling, highCeiling = 30, 1000

// give is what a solver needs to minimise the widening instead of the cost. That is a linear
// programme with one variable besides the path, which borders the Newton system.
type give struct {
	widening, move float64
	yield          riccati.Path // the path moves by minus this for each unit of widening
	stiffness      float64      // the Newton system's last pivot
	ceilings       riccati.Box
	capped         bool // whether there are any
}

// newWidener returns a solver that moves each entry's bounds outward by widening·shares[entry].
// Its widening is of the order of one if no share is greater than its entry's scale.
func newWidener(plant *riccati.Plant, box riccati.Box, scales, shares []float64, ceiling float64) *Solver {
	s := newSolver(plant)
	near, far := box.Clone(), box.Clone()
	s.give = &give{widening: 2, yield: plant.NewPath(), ceilings: far}
	for entry, scale := range scales {
		far.Lower[entry], far.Upper[entry] = math.Inf(-1), math.Inf(1)
		if entry >= plant.Inputs {
			continue
		}
		if box.Lower[entry] < -ceiling*scale {
			near.Lower[entry], far.Lower[entry] = math.Inf(-1), -ceiling*scale
		}
		if box.Upper[entry] > ceiling*scale {
			near.Upper[entry], far.Upper[entry] = math.Inf(1), ceiling*scale
		}
		s.give.capped = s.give.capped || far.Bounds(entry)
	}
	s.addSides(near, scales, shares)
	s.addSides(far, scales, make([]float64, len(shares)))
	s.setPrices(1 / float64(len(s.sides)))
	return s
}

// findYield corrects the last iteration's yield. Found afresh, it would be the small difference of
// huge weights.
func (s *Solver) findYield() {
	g := s.give
	clear(s.move)
	for i := range s.sides {
		side := &s.sides[i]
		s.move[side.at] += side.sign * side.dual / side.slack * g.opening(side)
	}
	s.factor.Solve(s.move, s.scratch)
	floats.Add(g.yield, s.move)
	g.stiffness = 0
	for i := range s.sides {
		side := &s.sides[i]
		opening := g.opening(side)
		g.stiffness += side.dual / side.slack * opening * opening
	}
}

// opening is what a unit of widening adds to a slack, once the path has yielded.
func (g *give) opening(of *side) float64 { return of.share - of.sign*g.yield[of.at] }

// moveWidening finds the widening's Newton step, and adds its part to the path's.
func (s *Solver) moveWidening() float64 {
	g := s.give
	push := -1.0
	for i := range s.sides {
		side := &s.sides[i]
		push += side.force() * g.opening(side)
	}
	g.move = push / g.stiffness
	floats.AddScaled(s.move, -g.move, g.yield)
	return g.move
}

// doubt is about the most by which the widening exceeds the least.
func (s *Solver) doubt() float64 { return max(s.owed, s.meanProduct(0)/s.first) }

// settled reports whether the widening is the least, and would be so without the ceilings.
func (s *Solver) settled() bool {
	for input := range s.plant.Inputs {
		low, high := s.plant.Range(s.path, input)
		if s.give.ceilings.Excess(input, 1.01*low, 1.01*high) > 0 {
			return false
		}
	}
	return s.doubt() < max(Slop, s.give.widening/2)
}

// findPath returns a path within the box, or nil.
func findPath(ctx context.Context, plant *riccati.Plant, box riccati.Box, scales []float64) riccati.Path {
	if within(plant, plant.Least(), box, scales) {
		return plant.Least()
	}
	s := newWidener(plant, box, scales, scales, lowCeiling)
	inside := func() bool { return within(plant, s.path, box, scales) }
	s.stepUntil(ctx, func() bool { return inside() || s.doubt() < Slop/100 })
	if !inside() && !s.settled() {
		// The cost keeps impulses in check better than a higher ceiling would.
		s = New(plant, box)
		s.stepUntil(ctx, inside)
	}
	if !inside() {
		return nil
	}
	return s.path
}

// Feasible reports whether a path within the box obeys the dynamics and the fixed ends, and whether
// the one that it found keeps to the box between the nodes too.
func Feasible(ctx context.Context, plant *riccati.Plant, box riccati.Box) (atNodes, between bool) {
	if doomed(plant, box) {
		return false, false
	}
	scales, _ := plant.Scales(box)
	path := findPath(ctx, plant, box, scales)
	if path == nil {
		return false, false
	}
	span := plant.Between(path)
	for entry, scale := range scales {
		if box.Excess(entry, span.Lower[entry], span.Upper[entry]) > Slop*scale {
			return true, false
		}
	}
	return true, true
}

func doomed(plant *riccati.Plant, box riccati.Box) bool {
	for state := range plant.States {
		if below, above := plant.EndsViolate(box, state); below || above {
			return true
		}
	}
	return false
}

func within(plant *riccati.Plant, z riccati.Path, box riccati.Box, scales []float64) bool {
	for entry, scale := range scales {
		low, high := plant.Range(z, entry)
		if !(box.Excess(entry, low, high) <= Slop*scale) {
			return false
		}
	}
	return true
}

// Widen returns the least w for which the box is feasible once each entry's bounds have moved
// outward by w·shares[entry], and a path that shows it, or an infinite w and nil.
// The states' ends get no widening, and an input with no bound gives no impulses.
func Widen(ctx context.Context, plant *riccati.Plant, box riccati.Box, shares []float64) (float64, riccati.Path) {
	if doomed(plant, box) {
		return math.Inf(1), nil
	}
	scales, _ := plant.Scales(box)
	var unit float64
	for entry, share := range shares {
		if share > 0 && box.Bounds(entry) {
			unit = max(unit, scales[entry]/share)
		}
	}
	if unit == 0 {
		// There is nothing to widen.
		if feasible, _ := Feasible(ctx, plant, box); feasible {
			return math.Inf(-1), nil
		}
		return math.Inf(1), nil
	}
	shares = floats.ScaleTo(make([]float64, len(shares)), unit, shares)
	for _, ceiling := range []float64{lowCeiling, highCeiling} {
		s := newWidener(plant, box, scales, shares, ceiling)
		s.stepUntil(ctx, func() bool { return s.doubt() < Slop/100 })
		if s.owed < Slop {
			return s.give.widening * unit, s.path
		}
		if !s.give.capped {
			break
		}
	}
	return math.Inf(1), nil
}
