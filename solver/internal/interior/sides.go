// Package interior solves two programmes whose constraints are Qu = r and lower ≤ u ≤ upper: [Solver] finds the
// least ½|u|², and [Widening] finds how far the bounds must move for a solution to exist.
//
// Both use the primal-dual predictor-corrector method of Mehrotra, "On the Implementation of a Primal-Dual
// Interior Point Method". Each bound has a slack s > 0 and a multiplier z > 0, and each iteration takes a Newton
// step towards s·z = μ for a falling μ. The Newton system is diagonal apart from the few rows of Q, so the work
// of an iteration is linear in the length of u.
package interior

import "math"

// side is one finite bound of one value.
type side struct {
	at                int32   // the value's index
	sign              float32 // 1 for a lower bound, −1 for an upper
	slack, multiplier float64
	complementarity   float64 // the value of slack·multiplier that the Newton step aims at
	move              float64 // the slack's Newton step
}

// weight is z/s, the side's term in the diagonal of the Newton system.
func (s *side) weight() float64 { return s.multiplier / s.slack }

// multiplierMove is Δz, from z·Δs + s·Δz = complementarity − s·z.
func (s *side) multiplierMove() float64 {
	return (s.complementarity-s.multiplier*s.move)/s.slack - s.multiplier
}

type sides []side

// with adds the sides that a value has. Their slacks and multipliers are left to the caller.
func (all sides) with(at int, lower, upper float64) sides {
	if !math.IsInf(lower, 0) {
		all = append(all, side{at: int32(at), sign: 1})
	}
	if !math.IsInf(upper, 0) {
		all = append(all, side{at: int32(at), sign: -1})
	}
	return all
}

// gap is the duality gap Σ s·z after a step of the given length.
func (all sides) gap(length float64) float64 {
	var sum float64
	for i := range all {
		s := &all[i]
		sum += (s.slack + length*s.move) * (s.multiplier + length*s.multiplierMove())
	}
	return sum
}

// longestStep is the length at which a slack or a multiplier first reaches zero.
func (all sides) longestStep() float64 {
	var fastest float64 // the greatest share of a slack or a multiplier that a full step uses up
	for i := range all {
		s := &all[i]
		fastest = max(fastest, -s.move/s.slack, -s.multiplierMove()/s.multiplier)
	}
	return 1 / fastest
}

// predictAndCorrect finds the next step, and returns its length. The predictor aims at s·z = 0. The corrector aims
// at σ·μ − Δs·Δz, where μ is the mean of s·z, σ is the cube of the share of the gap that the predictor would
// leave, and σ·μ is at least floor. solve must set every side's move from its complementarity.
func (all sides) predictAndCorrect(floor float64, solve func()) (length float64) {
	for i := range all {
		all[i].complementarity = 0
	}
	solve()
	now := all.gap(0)
	ratio := all.gap(min(1, all.longestStep())) / now
	complementarity := max(now/float64(len(all))*ratio*ratio*ratio, floor)
	for i := range all {
		s := &all[i]
		s.complementarity = complementarity - s.move*s.multiplierMove()
	}
	solve()
	return min(1, 0.995*all.longestStep())
}

// advance takes the step.
func (all sides) advance(length float64) {
	for i := range all {
		s := &all[i]
		s.multiplier += length * s.multiplierMove()
		s.slack += length * s.move
	}
}
