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
	if _, known := r.instance.reference.known(); known || r.Analysed() {
		t.Error("the reference was computed")
	}
}
