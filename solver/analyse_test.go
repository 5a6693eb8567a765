package solver

import (
	"context"
	"errors"
	"slices"
	"testing"
)

// endingAfter is a context that ends once it has been asked so many times, which stops work at every
// place where it can be stopped, whatever the machine's speed.
type endingAfter struct {
	context.Context
	checks int
}

func (c *endingAfter) Err() error {
	c.checks--
	if c.checks < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancelledSetUpLeavesNoWrongAnswer(t *testing.T) {
	// The bound of 0.24 is infeasible. The oscillator's least bound is 1/4.
	for _, c := range []change{bound(0.26), between(-0.24, 0.245)} {
		s := base(systems[0].change, grid(200), c)
		undisturbed := start(t, s)
		var r *Run
		stops := 0
		for checks := 0; r == nil || !r.Analysed(); checks += 1 + checks/2 {
			ctx := &endingAfter{t.Context(), checks}
			var err error
			if r == nil {
				r, err = NewRunContext(ctx, s, nil)
			} else {
				err = r.Analyse(ctx)
			}
			if errors.Is(err, context.Canceled) {
				stops++
			} else if err != nil {
				t.Fatal(err)
			}
		}
		if stops < 10 {
			t.Errorf("set-up stopped only %d times", stops)
		}
		wantStatus(t, r, undisturbed.Status())
		near(t, "the reference's energy", r.Reference().Energy(), undisturbed.Reference().Energy(), 0)
		near(t, "least bound", r.Feasibility().LeastBound, 0.25, 1e-7)
	}
}

func TestARunIsSteppedAndDrawnWithoutItsReference(t *testing.T) {
	r := start(t, base(docking))
	r.Step()
	if miss := slices.Max(r.Control().Miss()); !(miss > 1) || len(r.Control().Trace(50).Times) != 50 {
		t.Errorf("the first iterate misses by %g", miss)
	}
	wantStatus(t, r, r.Verdict().Status)
	if _, known := r.instance.Reference.Known(); known || r.Analysed() {
		t.Error("the reference was computed")
	}
}

// A run that reused another's model would solve the other's problem.
func TestARunSharesNoModelWithADifferentProblem(t *testing.T) {
	first := start(t, base(regulator, grid(50), method(Direct)))
	for name, other := range map[string]change{
		"A":       func(s *Settings) { s.A = rows{{0, 1}, {-1, 0}} },
		"B":       func(s *Settings) { s.B = rows{{0}, {2}} },
		"Q":       func(s *Settings) { s.Q = rows{{1, 0}, {0, 1}} },
		"R":       func(s *Settings) { s.R = rows{{2}} },
		"Qf":      func(s *Settings) { s.Qf = rows{{400, 0}, {0, 100}} },
		"drift":   func(s *Settings) { s.Drift = vector{0, 0.1} },
		"horizon": func(s *Settings) { s.Horizon = 4 },
		"start":   ends(2, 0, 0, 0),
		"end":     free(false, true),
	} {
		s := base(regulator, grid(50), method(Direct), other)
		shared, err := first.With(s)
		if err != nil {
			t.Fatal(err)
		}
		fresh := start(t, s)
		shared.Finish()
		fresh.Finish()
		near(t, "the cost with another "+name, shared.Control().Cost(), fresh.Control().Cost(), 0)
	}
}
