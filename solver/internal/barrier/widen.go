package barrier

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/riccati"
)

const (
	// An input with no bound is given a ceiling of so many times its scale, to keep the linear programme bounded.
	// Under a high ceiling the solution has impulses, which take many steps to find.
	ceiling = 30
	// If a search fails, the inputs may have to be far greater than their scales. The next multiplies those by this.
	greaterInputs = 1000
)

// widening is the extra variable w of the linear programme
//
//	minimise w  subject to  Cz − b + share·w ≥ 0,
//
// which a solver minimises in place of the cost. w adds one row and one column to the Newton system.
type widening struct {
	value, move     float64
	sensitivity     riccati.Path // −∂Δz/∂Δw
	schurComplement float64      // w's pivot, once Δz has been eliminated
}

// newWidener returns a solver that moves each entry's bounds outward by widening·shares[entry].
// Its widening is of the order of one if no share is greater than its entry's scale.
func newWidener(plant *riccati.Plant, box riccati.Box, scales, shares []float64) *Solver {
	s := newSolver(plant, Tolerances(box, scales))
	near, far := box.Clone(), box.Clone()
	s.widening = &widening{value: 2, sensitivity: plant.NewPath()}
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
	}
	s.addSides(near, scales, shares)
	s.addSides(far, scales, make([]float64, len(shares)))
	s.unit = 1 / float64(len(s.sides))
	s.centre(s.unit)
	return s
}

// eliminateWidening finds the sensitivity and the Schur complement. It corrects the previous sensitivity, because
// one that is computed afresh is a small difference of huge terms.
func (s *Solver) eliminateWidening() {
	w := s.widening
	clear(s.move)
	for i := range s.sides {
		side := &s.sides[i]
		s.move[side.at] += side.sign * side.multiplier / side.slack * w.slackRate(side)
	}
	s.factor.Solve(s.move, s.scratch)
	floats.Add(w.sensitivity, s.move)
	w.schurComplement = 0
	for i := range s.sides {
		side := &s.sides[i]
		slackRate := w.slackRate(side)
		w.schurComplement += side.multiplier / side.slack * slackRate * slackRate
	}
}

// slackRate is ∂Δs/∂Δw: what a unit of widening adds to a slack, with the path's response included.
func (w *widening) slackRate(of *side) float64 { return of.share - of.sign*w.sensitivity[of.at] }

// moveWidening finds the widening's Newton step, and adds its part to the path's.
func (s *Solver) moveWidening() float64 {
	w := s.widening
	rhs := -1.0
	for i := range s.sides {
		side := &s.sides[i]
		rhs += side.rhs() * w.slackRate(side)
	}
	w.move = rhs / w.schurComplement
	floats.AddScaled(s.move, -w.move, w.sensitivity)
	return w.move
}

// dualityGap is about the most by which the widening exceeds the least.
func (s *Solver) dualityGap() float64 { return max(s.infeasibility, s.meanProduct(0)/s.unit) }

// Widen returns the least w for which the box is feasible once each entry's bounds have moved
// outward by w·shares[entry], and a path that shows it. If it finds none, it returns an infinite w and nil.
// The given ends must lie within the bounds as they are.
func Widen(ctx context.Context, plant *riccati.Plant, box riccati.Box, shares []float64) (float64, riccati.Path) {
	if endsViolate(plant, box) {
		return math.Inf(1), nil
	}
	scales, _ := plant.Scales(box)
	for range 2 {
		var unit float64
		for entry, share := range shares {
			if share > 0 && box.Bounds(entry) {
				unit = max(unit, scales[entry]/share)
			}
		}
		if unit == 0 {
			// There is nothing to widen.
			if outcome, _ := Decide(ctx, plant, box); outcome == farkas.Feasible {
				return math.Inf(-1), nil
			}
			break
		}
		s := newWidener(plant, box, scales, floats.ScaleTo(make([]float64, len(shares)), unit, shares))
		s.stepUntil(ctx, func() bool { return s.dualityGap() < accuracy/100 })
		if s.infeasibility < accuracy {
			if math.Abs(s.widening.value) < s.dualityGap() {
				return 0, s.path
			}
			return s.widening.value * unit, s.path
		}
		floats.Scale(greaterInputs, scales[:plant.Inputs])
	}
	return math.Inf(1), nil
}
