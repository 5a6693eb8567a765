// Package interior solves two programmes in u with the constraint Qu = r and bounds, by Mehrotra's
// primal-dual predictor-corrector method. Their Newton systems are diagonal but for the few rows of
// Q, so an iteration is linear in the length of u.
package interior

import "math"

// side is one finite bound of one value.
type side struct {
	at                int32   // the value's index
	sign              float32 // 1 for a lower bound, −1 for an upper
	slack, multiplier float64
	aim               float64 // what their product should become
	move              float64 // the slack's Newton step
}

// stiffness is how much the multiplier falls for each unit by which the slack grows.
func (s *side) stiffness() float64 { return s.multiplier / s.slack }

// multiplierMove is the multiplier's Newton step.
func (s *side) multiplierMove() float64 { return (s.aim-s.multiplier*s.move)/s.slack - s.multiplier }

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

// gap is the sum of slack·multiplier after a step of the given length.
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
	var fastest float64 // the greatest share of one that a full step uses up
	for i := range all {
		s := &all[i]
		fastest = max(fastest, -s.move/s.slack, -s.multiplierMove()/s.multiplier)
	}
	return 1 / fastest
}

// predictAndCorrect finds the next step, and returns its length. solve sets every side's move for its
// aim. No product is aimed under floor.
func (all sides) predictAndCorrect(floor float64, solve func()) (length float64) {
	for i := range all {
		all[i].aim = 0
	}
	solve()
	now := all.gap(0)
	ratio := all.gap(min(1, all.longestStep())) / now
	aim := max(now/float64(len(all))*ratio*ratio*ratio, floor)
	for i := range all {
		s := &all[i]
		s.aim = aim - s.move*s.multiplierMove()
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

func isFinite(v float64) bool { return math.Abs(v) < math.Inf(1) }
