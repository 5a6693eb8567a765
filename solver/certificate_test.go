package solver

import (
	"context"
	"math"
	"strings"
	"testing"

	"boxcar/solver/internal/lazy"
	"boxcar/solver/internal/model"
)

func inputsBetween(lower, upper vector) change {
	return func(s *Settings) { s.Lower, s.Upper = lower, upper }
}

// unboundedInputs has state bounds that u = 0 keeps.
func unboundedInputs(s *Settings) {
	a := rows{
		{-0.08, -0.27, -1.22, 0.47}, {-0.01, -0.24, 0.23, -0.68}, {-0.37, -0.22, -0.08, 0.48}, {-0.31, 0.27, -0.21, 0},
	}
	b := rows{{0.43, 0.99}, {-1.41, -1.11}, {-0.9, 0.43}, {-1.33, -0.85}}
	none, identity := math.Inf(1), diagonalOf(1, 1, 1, 1)
	controlled(a, b, vector{-0.5, -0.17, 1.07, -0.39}, 2, weighted(identity, nil, identity))(s)
	s.StateLower, s.StateUpper = vector{-none, -8.2159, 0.83683, -0.55092}, vector{-0.35408, none, none, none}
}

// largeControl has state bounds that take a thousand times the control that the cost alone would use.
func largeControl(s *Settings) {
	a := rows{{-0.38, -0.88, -1.33}, {0.01, -0.57, -0.61}, {-0.16, -0.04, -1.59}}
	b := rows{{0.94, -2.02}, {1.87, 0.6}, {-0.46, 1.35}}
	controlled(a, b, vector{0.02, 0.69, 0.11}, 1, weighted(nil, nil, diagonalOf(10, 10, 10)))(s)
	s.Lower[1], s.StateLower = -2.98, vector{-0.00953546, 0.433503, 0.0264502}
}

func wantMessage(t *testing.T, r *Run, words string) {
	t.Helper()
	if v := r.Verdict(); !strings.Contains(v.Message, words) {
		t.Errorf("the message is %q, want one with %q", v.Message, words)
	}
}

// The costs are from another interior-point code, at N = 2000.
func TestTheDirectMethodSolvesHardStateBounds(t *testing.T) {
	for _, known := range append(mpcCosts(),
		knownCost{"unbounded inputs", unboundedInputs, 8.462878},
		knownCost{"distant bounds", all(unboundedInputs, bound(100)), 8.462878},
		knownCost{"large control", largeControl, 92051.7},
	) {
		t.Run(known.name, func(t *testing.T) {
			r := solve(t, known.problem, method(Direct), maxIter(100))
			wantStatus(t, r, Converged)
			near(t, "the cost", r.Control().Cost(), known.cost, 1e-6*known.cost)
		})
	}
}

// A search for the least bound that fails must not be taken to mean that no bound is enough.
func TestNoControlAtAllIsSaidOnlyWithProof(t *testing.T) {
	tight := start(t, base(largeControl, bound(50), grid(1000)))
	wantMessage(t, tight, "the inputs need a bound of at least")
	wantStatus(t, start(t, base(largeControl, bound(1.001*tight.Feasibility().GridLeastBound), grid(1000))), Running)

	// At a speed of at most 0.9 the car cannot cover a unit in unit time.
	wantMessage(t, start(t, base(speedLimit, stateBetween(1, math.Inf(-1), 0.9), grid(1000))), "no control at all")
}

// The input cannot hold x' = 30x + u, which grows 10¹³-fold. That keeps x ≥ 0, and breaks x ≤ 2.
func TestAStateThatRunsAway(t *testing.T) {
	runaway := controlled(rows{{30}}, rows{{1}}, vector{1}, 1, bound(1), weighted(diagonalOf(1), nil, nil), grid(200))
	wantStatus(t, start(t, base(runaway, stateBetween(0, 0, math.Inf(1)))), Running)
	wantStatus(t, start(t, base(runaway, stateBetween(0, math.Inf(-1), 2))), Infeasible)
	wantStatus(t, start(t, base(runaway, stateBetween(0, 0, 2))), Infeasible)

	// The pole falls forward with any force under 1.962.
	falling := all(cartPole, free(true, true, true, true), bound(1), stateBetween(1, math.Inf(-1), 0.5), grid(200))
	wantStatus(t, start(t, base(falling, weighted(diagonalOf(1, 1, 1, 1), nil, nil))), Infeasible)

	// With no cost on the states, the solution without bounds lets the pole fall 10⁷-fold. That loosens no bound.
	held := solve(t, falling, horizon(2), bound(3), method(Direct))
	wantStatus(t, held, Converged)
	near(t, "the angle's overshoot", held.Control().inner.StateOvershoot()[1], 0, 1e-4)
}

// Without its second input, which is constant, this is the scalar regulator with x' = u − 1.
// From x = 0 its control is 1 − cosh(t)/cosh(1), and its cost is (1 − tanh 1)/2.
func TestEveryMethodTakesAConstantInput(t *testing.T) {
	none := math.Inf(1)
	constant := inputsBetween(vector{-none, 1}, vector{none, 1})
	regulator := controlled(rows{{0}}, rows{{1, -1}}, vector{0}, 1, constant, weighted(diagonalOf(1), nil, nil))
	for _, c := range []knownCost{
		{"regulator", regulator, (1-math.Tanh(1))/2 + 0.5},
		{"steering", all(system(rows{{0}}, rows{{1, -1}}, vector{0}, vector{2}, 1, none), constant), 4.5 + 0.5},
		{"car", all(held, ends(0, 100, 100.05, 100.1), between(0.1, 0.1)), 0.005},
	} {
		first := start(t, base(c.problem, grid(200)))
		near(t, c.name+"'s reference", first.Reference().Cost(), c.cost, 1e-7)
		for _, m := range Methods() {
			s := base(c.problem, grid(200), method(m))
			if s.Validate() != nil || s.Caveat() != "" {
				continue
			}
			r := start(t, s)
			r.Finish()
			wantStatus(t, r, Converged)
			near(t, c.name+" by "+string(m), r.Control().Cost(), c.cost, 1e-5)
		}
	}
}

// x' = 90x + u stays positive, but only by growing 10³⁹-fold. No path is found, and there is no certificate.
func TestAnUndecidedProblemIsRunUntilTheMethodStalls(t *testing.T) {
	r := solve(t, controlled(rows{{90}}, rows{{1}}, vector{1}, 1, bound(1), stateBetween(0, 0, math.Inf(1))),
		weighted(diagonalOf(1), nil, nil), grid(200), method(Direct))
	wantStatus(t, r, IterationLimit)
	wantMessage(t, r, "has stalled")
	wantMessage(t, r, "Feasibility could not be decided")
	if r.K() > 100 {
		t.Errorf("the method went on until k = %d", r.K())
	}
}

func TestAMissingReferenceIsSaid(t *testing.T) {
	converged, stopped := solve(t), solve(t, maxIter(3))
	for _, r := range []*Run{converged, stopped} {
		r.instance.Reference = lazy.New(func(context.Context) *model.Reference { return nil })
		r.instance.Reference.Wait()
	}
	wantMessage(t, converged, "No reference solution was found")
	if notes := strings.Join(stopped.Verdict().Notes, " "); !strings.Contains(notes, "No reference solution was found") {
		t.Errorf("the notes are %q", notes)
	}
}

// On two steps the car needs u = (−3, 1), whose energy is 2.5. In continuous time the least is 2.
func TestACostFarFromTheReferenceIsSaid(t *testing.T) {
	wantMessage(t, solve(t, held, bound(5), grid(2)), "differ by 20%")
	coasting := all(ends(0, 1, 1, 1), stateBetween(1, math.Inf(-1), 2), method(ADMM), grid(100))
	for _, c := range []change{all(bound(5), grid(20)), coasting} {
		if message := solve(t, held, c).Verdict().Message; strings.Contains(message, "differ by") {
			t.Errorf("the message is %q", message)
		}
	}
}
