package solver

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// upright is x” = w²x + u with w = 3, from (0.1, 0) to rest. It grows 1e26-fold.
func upright(s *Settings) {
	system(rows{{0, 1}, {9, 0}}, rows{{0}, {1}}, vector{0.1, 0}, vector{0, 0}, 20, 10)(s)
}

// Over a long horizon the control is −2w²x0·exp(−wt), so x = x0(1 + wt)·exp(−wt) and λ = −u·(w, 1).
func TestAnUnstableSystemIsDrawnAsItShouldMove(t *testing.T) {
	for _, marks := range [][]bool{nil, {false, true}, {true, false}} {
		r := solve(t, upright, free(marks...))
		wantTrusted(t, r)
		trace, adjoints := r.Control().Trace(41), r.Reference().Adjoints(41)
		for i, at := range trace.Times {
			near(t, "angle", trace.States[0][i], 0.1*(1+3*at)*math.Exp(-3*at), 1e-5)
			near(t, "λ1", adjoints[0][i], 5.4*math.Exp(-3*at), 1e-5)
			near(t, "λ2", adjoints[1][i], 1.8*math.Exp(-3*at), 1e-5)
		}
		_, stateError := r.Errors()
		near(t, "σ_x", stateError, 0, 1e-4)
		near(t, "miss", slices.Max(r.Control().Miss()), 0, 1e-7)
	}
}

func TestAnUnstableSystemThatMissesIsShownToMiss(t *testing.T) {
	// A tiny push would grow into this target, but no push at all leaves the state at zero.
	pushed := system(rows{{40}}, rows{{1}}, vector{0}, vector{1}, 1, 1)
	for name, c := range map[string]struct {
		problem Problem
		control Iterate
		miss    float64
	}{
		"no control":       {base(upright).Problem, start(t, base(upright)).Control(), 0.1},
		"too weak a bound": {base(upright).Problem, start(t, base(upright, bound(0.8))).Reference().Iterate, 0.01},
		"no push":          {base(pushed).Problem, start(t, base(pushed)).Control(), 0.01},
	} {
		trace, miss := c.control.Trace(2), c.control.Miss()
		if !(slices.Max(miss) > c.miss) {
			t.Errorf("%s misses by only %g", name, miss)
		}
		for i, state := range trace.States {
			near(t, name+"'s first state", state[0], c.problem.From[i], 0)
			near(t, name+"'s drawn miss", math.Abs(state[1]-c.problem.To[i]), miss[i], 1e-12)
		}
	}
	near(t, "the miss after the push", solve(t, pushed).Control().Miss()[0], 0, 1e-6)
}

// Of two separate poles the one with a free end needs no control, and falls as x0·exp(t).
func TestAnUnstableModeWithAFreeEndFalls(t *testing.T) {
	r := solve(t, system(rows{{2, 0}, {0, 1}}, rows{{1, 0}, {0, 1}}, vector{1, 1}, vector{0, 0}, 20, 10),
		free(false, true), grid(200))
	states := r.Control().Trace(3).States
	near(t, "the held state", states[0][2], 0, 1e-7)
	near(t, "the free state halfway", states[1][1]/math.Exp(10), 1, 1e-9)
	near(t, "the free state at the end", states[1][2]/math.Exp(20), 1, 1e-9)
}

func TestTheVerdictTellsHowSensitiveAControlIs(t *testing.T) {
	// exp(60) is 1.1e26.
	if notes := solve(t, upright).Verdict().Notes; len(notes) != 1 || !strings.Contains(notes[0], "1e26-fold") {
		t.Errorf("the notes are %q", notes)
	}
	if notes := solve(t, systems[3].change).Verdict().Notes; len(notes) != 0 {
		t.Errorf("a mildly unstable system has the notes %q", notes)
	}
}
