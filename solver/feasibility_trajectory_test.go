package solver

import (
	"math"
	"testing"
)

// Braking at a from unit speed takes 1/2a. Reaching a speed of 1.2 in time to cover a unit takes
// 1.2²/0.2. Stopping the lander within its height takes 20²/200, and gravity.
func TestLeastBoundsWithStateBounds(t *testing.T) {
	for _, c := range []struct {
		name    string
		problem change
		least   float64
	}{
		{"wall", wall(1.0 / 9), 4.5},
		{"speed limit", speedLimit, 7.2},
		{"lander", lander, 3.62},
	} {
		roomy := start(t, base(c.problem, bound(1.001*c.least), grid(1000)))
		wantStatus(t, roomy, Running)
		facts := roomy.Feasibility()
		near(t, c.name+"'s least bound", facts.LeastBound, c.least, 1e-4)
		near(t, c.name+"'s widening", facts.Widening, -0.001*c.least, 1e-4)
		wantStatus(t, start(t, base(c.problem, bound(0.999*c.least), grid(1000))), Infeasible)
	}
}

func TestStateBoundsThatCannotBeKept(t *testing.T) {
	none := math.Inf(1)
	for name, problem := range map[string]change{
		"a start behind the wall":              wall(-1),
		"a start at the wall, at speed":        wall(0),
		"a mean speed above the limit":         all(speedLimit, stateBetween(1, -none, 0.9)),
		"a target above the limit":             all(speedLimit, ends(0, 0, 1, 1.3)),
		"a way through the wall between nodes": all(wall(1.0/9), bound(4.47), grid(5)),
	} {
		t.Run(name, func(t *testing.T) {
			s := base(grid(100), problem, method(Direct))
			r := start(t, s)
			if r.Finish() != Infeasible || r.K() > 100 || r.Feasibility().Problem {
				t.Fatalf("%v at k = %d, with %+v", r.Status(), r.K(), r.Feasibility())
			}
			var found bool
			s.StateLower, s.StateUpper, found = r.instance.WiderStateBounds(t.Context(), 0.02)
			if !found {
				t.Fatal("there are no wider bounds")
			}
			wider := start(t, s)
			wider.Finish()
			wantStatus(t, wider, Converged)
		})
	}
}

// At a bound of 4 the car needs 1/8 to stop. Its speed's bounds are not in the way.
func TestOnlyTheBoundInTheWayMoves(t *testing.T) {
	r := start(t, base(wall(0.1), stateBetween(1, -2, 2), bound(4), grid(100)))
	lower, upper, _ := r.instance.WiderStateBounds(t.Context(), 0)
	near(t, "the wall", upper[0], 0.125, 1e-6)
	near(t, "the speed's range", upper[1]-lower[1], 4, 0)

	// Turning round in unit time takes a bound of 2, wherever the wall is.
	if _, _, found := start(t, base(wall(0.1), bound(1.9), grid(100))).instance.WiderStateBounds(t.Context(), 0); found {
		t.Error("moving the wall is said to help")
	}
}
