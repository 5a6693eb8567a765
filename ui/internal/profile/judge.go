package profile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

// Outcome says in a word how a method did on a problem. It is empty while that is not known.
type Outcome string

// The outcomes.
const (
	Solved   Outcome = "solved"
	Limit    Outcome = "limit"    // it was still on its way at MostProjections
	Wrong    Outcome = "wrong"    // it came to rest on something other than the solution
	Diverged Outcome = "diverged" // it grew without bound, or stopped being a number
	Refused  Outcome = "refused"  // it cannot be run on this problem
)

// Result is how one method did on one problem.
type Result struct {
	Problem *Problem
	Outcome Outcome
	// Projections is the work: MostProjections unless the problem was solved.
	Projections int
	// Error is the relative error of the run's last control, and 0 if it was refused.
	Error float64
	// Verdict is a sentence on what went wrong. It is empty if the problem was solved.
	Verdict string
}

// Judge runs a method on the problem, in short turns of the pool. Its only error is the context's.
func (p *Problem) Judge(ctx context.Context, pool *solver.Pool, method solver.Settings) (Result, error) {
	result, err := p.try(ctx, pool, method, restingStep)
	if result.Outcome == Wrong {
		// The solver ends a run at its first short step, which may be only a pause. A stricter run goes past that.
		return p.try(ctx, pool, method, restingStep/1e4)
	}
	return result, err
}

// try judges one run, which the solver may end when its relative step is under tol.
func (p *Problem) try(ctx context.Context, pool *solver.Pool, method solver.Settings, tol float64) (Result, error) {
	t := trial{problem: p}
	cancelled := pool.Turn(ctx, func() { t.run, t.refusal = p.start(ctx, method, tol) })
	if err := cmp.Or(cancelled, ctx.Err()); err != nil {
		return Result{}, err
	}
	for !t.over() {
		if err := pool.Turn(ctx, t.advance); err != nil {
			return Result{}, err
		}
	}
	return t.result(), nil
}

func (p *Problem) start(ctx context.Context, method solver.Settings, tol float64) (*solver.Run, error) {
	s := p.Settings(method)
	if !s.Projects() {
		return nil, errors.New("it makes no projections, and those are what is counted")
	}
	s.Sampled = p.solved.Settings().Sampled
	s.MaxIter = MostProjections
	// The solver multiplies Tol by a scale of its own, which is taken out here.
	scale := p.solved.Tolerance() / solutionTolerance
	s.Tol = min(tol*p.size/scale, Accuracy)
	return solver.NewRunContext(ctx, s, p.solved)
}

// trial is a run that is being judged.
type trial struct {
	problem *Problem
	run     *solver.Run
	refusal error // why there is no run
	within  bool  // whether the control is within the accuracy
	work    int   // the projections that had been made when it last came within
	still   int   // how many of the latest iterations in a row have not moved
}

func (t *trial) over() bool {
	return t.refusal != nil || t.run.Done() || t.run.Projections() >= MostProjections
}

// advance steps the run for about a millisecond.
func (t *trial) advance() {
	for began := time.Now(); !t.over() && time.Since(began) < time.Millisecond; {
		t.run.Step()
		t.still++
		if t.run.LastStep() > restingStep*t.problem.size {
			t.still = 0
		}
		wasWithin := t.within
		t.within = t.isWithin()
		if t.within && !wasWithin {
			t.work = min(t.run.Projections(), MostProjections)
		}
	}
}

// isWithin reports whether the control is within the accuracy. Comparing all of it costs more than an
// iteration. So a control that has long been within is probed at every iteration, but compared whole
// only at some of them, and at the last.
func (t *trial) isWithin() bool {
	const longStay, interval = 1000, 17
	control := t.run.Control()
	probed := t.problem.probeError(control) <= Accuracy
	settled := t.within && t.run.Projections() > 2*t.work+longStay
	if !probed || settled && t.run.K()%interval != 0 && !t.over() {
		return probed
	}
	return t.problem.errorOf(control) <= Accuracy
}

func (t *trial) result() Result {
	name := t.problem.Name
	if t.refusal != nil {
		verdict := fmt.Sprintf("It cannot be judged on %s: %v.", name, t.refusal)
		return Result{Problem: t.problem, Outcome: Refused, Projections: MostProjections, Verdict: verdict}
	}
	r := Result{Problem: t.problem, Projections: MostProjections, Error: t.problem.errorOf(t.run.Control())}
	distance := number.Short(r.Error, 2)
	switch {
	case t.run.Status() == solver.Diverged:
		r.Outcome = Diverged
		r.Verdict = fmt.Sprintf("It diverges on %s, at k = %d.", name, t.run.K())
	case t.within:
		r.Outcome = Solved
		r.Projections = t.work
	case t.run.Status() == solver.Converged, t.still > t.run.K()/10:
		r.Outcome = Wrong
		r.Verdict = fmt.Sprintf("It stops on a wrong control on %s, with a relative error of %s.", name, distance)
	default:
		r.Outcome = Limit
		r.Verdict = fmt.Sprintf("It is cut off at %d projections on %s, with a relative error of %s.",
			t.run.Projections(), name, distance)
	}
	return r
}
