package solver

import (
	"context"
	"fmt"

	"boxcar/solver/text/number"
)

// Remedy is a change of settings with which a run was tried, and converged.
type Remedy struct {
	// Flags make the change, when they are added to those that gave the run.
	Flags    []Flag
	Settings Settings
	// Iterations is the number that the run with these settings takes.
	Iterations int
}

// NeedsRemedy reports whether the run cannot converge, did not, or did so with a doubt.
func (v Verdict) NeedsRemedy() bool {
	return v.Status != Running && (v.Status != Converged || v.Doubt != NoDoubt)
}

// Remedy looks for a small change that mends what a run's verdict found, by running one after another,
// a turn at a time. It tries only settings that are allowed, which all are if that is nil. It returns nil
// if it finds none or the context ends, and for levels, of which theory promises nothing.
//
// Its work is counted, not timed, so the answer is the same on any machine. The limit is a few
// seconds' worth, or 10,000 passes of this run if that is more. The run itself is not stepped, and may
// be at any pass.
func (p *Pool) Remedy(ctx context.Context, r *Run, v Verdict, allowed func(Settings) bool) *Remedy {
	const mostChanges = 3 // one upon another: such as a wider bound, then acceleration, then a finer grid
	if !v.NeedsRemedy() || !r.asked.convex() {
		return nil
	}
	search := remedySearch{
		ctx: ctx, pool: p, asked: r.asked, allowed: allowed, tried: map[string]bool{},
		work: max(3e9, 10_000*r.asked.passWork()), doubt: v.Doubt,
	}
	cured := search.mend(r, trouble{v.Status, v.Doubt}, mostChanges)
	if cured == nil || ctx.Err() != nil {
		return nil
	}
	s := cured.asked
	s.MaxIter = search.limitFor(cured.k)
	return &Remedy{Flags: flagsBetween(r.asked, s), Settings: s, Iterations: cured.k}
}

// trouble is what a verdict found.
type trouble struct {
	status Status
	doubt  Doubt
}

// remedySearch is the state of one search for a remedy.
type remedySearch struct {
	ctx     context.Context
	pool    *Pool
	asked   Settings
	allowed func(Settings) bool
	tried   map[string]bool
	work    float64 // that is left, as [Settings.passWork] counts it
	doubt   Doubt   // that is to be mended, if any
}

// mend returns a converged run that differs from r by at most so many changes, or nil. If no single
// change is enough, it builds on the first that turned the trouble into another.
func (s *remedySearch) mend(r *Run, found trouble, changes int) *Run {
	var better *Run
	var left trouble
	reserve := s.work / 2 // for building on it
	for _, batch := range r.candidates(s.ctx, found) {
		var candidates []Settings
		s.turn(func() { candidates = batch() })
		for _, candidate := range candidates {
			if better != nil && changes > 1 && s.work <= reserve {
				return s.mend(better, left, changes-1)
			}
			trial := s.try(r, candidate)
			if trial == nil {
				continue
			}
			outcome := s.judge(trial)
			if outcome == (trouble{Converged, NoDoubt}) {
				return trial
			}
			if better == nil && outcome != found && outcome.status != Infeasible {
				better, left = trial, outcome
			}
		}
	}
	if better == nil || changes == 1 {
		return nil
	}
	return s.mend(better, left, changes-1)
}

// turn does some work in the pool, and reports false instead if the search must end.
func (s *remedySearch) turn(work func()) bool { return s.work > 0 && s.pool.Turn(s.ctx, work) == nil }

// try runs a candidate until it ends or has used a third of the work that is left. It returns nil if the
// candidate was tried before, or cannot be.
func (s *remedySearch) try(like *Run, candidate Settings) *Run {
	const setUp = 100 // passes
	key := fmt.Sprint(flagsBetween(s.asked, candidate), candidate.MaxIter)
	if s.tried[key] || s.ctx.Err() != nil || !s.allows(candidate, 1) {
		return nil
	}
	s.tried[key] = true
	candidate.MaxIter = min(candidate.MaxIter, int(s.work/3/candidate.passWork()))
	var trial *Run
	// Settings that the solver refuses are no remedy, whatever the reason.
	s.turn(func() { trial, _ = NewRunContext(s.ctx, candidate, like) })
	if trial == nil {
		return nil
	}
	s.work -= setUp * like.asked.passWork()
	for trial.Status() == Running {
		before := trial.k
		if !s.turn(func() { trial.Stride(candidate.MaxIter) }) {
			return nil
		}
		s.work -= float64(trial.k-before) * trial.passWork()
	}
	if trial.Status() == Converged && !s.allows(candidate, trial.k) {
		return nil
	}
	return trial
}

// allows reports whether the candidate could be offered, if it took so many passes.
func (s *remedySearch) allows(candidate Settings, passes int) bool {
	candidate.MaxIter = s.limitFor(passes)
	return s.allowed == nil || s.allowed(candidate)
}

// limitFor returns the run's own limit on iterations if that is enough, and otherwise a round one.
func (s *remedySearch) limitFor(passes int) int {
	if passes <= s.asked.MaxIter {
		return s.asked.MaxIter
	}
	return int(number.RoundUp(float64(passes), 1))
}

// judge passes over the doubts that belong to the method or the system, and not to the change.
func (s *remedySearch) judge(trial *Run) trouble {
	if trial.Status() != Converged {
		return trouble{status: trial.Status()}
	}
	doubt := OffTarget // unless there is time to see that it is not
	s.turn(func() {
		if _, err := trial.instance.reference.get(s.ctx); err == nil {
			doubt = trial.doubt()
		}
	})
	if doubt != s.doubt && (doubt == RoughGrid || doubt == NotLeast && trial.unproven()) {
		doubt = NoDoubt
	}
	return trouble{Converged, doubt}
}

// pieceWork is the work of a pass for each line of a piecewise control.
const pieceWork = 300

// passWork is about the number of nanoseconds in a pass, on a laptop. For a piecewise control it is the least.
func (s Settings) passWork() float64 {
	if s.Piecewise() {
		return 3 * pieceWork
	}
	states, inputs := float64(len(s.A)), float64(len(s.Lower))
	perStep := inputs * (states + 2)
	if s.onTrajectories() {
		perStep = (states + inputs) * (states + 4)
	}
	switch {
	case !s.Projects():
		perStep *= states + 10
	case s.accelerated():
		perStep *= 3
	}
	return perStep * float64(s.Grid)
}

func (r *Run) passWork() float64 {
	if r.settings.Piecewise() {
		return pieceWork * float64(r.Size())
	}
	return r.settings.passWork()
}
