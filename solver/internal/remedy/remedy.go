// Package remedy searches for a small change of settings with which a failed run converges. It tries each
// candidate by running it. If none converges, it builds on the first that turned the trouble into another, so the
// search is greedy and at most three changes deep. It counts its work instead of timing it, so its answer is the
// same on any machine.
package remedy

import (
	"context"
	"fmt"

	"boxcar/solver/internal/model"
	"boxcar/solver/internal/problem"
	"boxcar/solver/internal/verdict"
	"boxcar/solver/text/number"
)

// Settings are those of a run that a remedy may change.
type Settings struct {
	problem.Problem
	Method Method
	// OwnParameters means that the method's parameters are the user's, and differ from the defaults.
	OwnParameters bool
	Anderson      bool
	Grid          model.Grid
	Tol           float64
	MaxIter       int
}

// Method is what the search needs to know of a method.
type Method struct {
	Name       string
	Formula    bool // it is written as a formula, so it can be accelerated
	Typed      bool // the user wrote it
	Factorises bool // each pass factorises a matrix
	Piecewise  bool // it keeps this problem's controls as a few lines
}

// Run is a run of the solver.
type Run interface {
	Settings() Settings
	Facts() verdict.Run
	// With returns a new run that shares what it can with this one, or nil if the solver refuses the settings.
	With(ctx context.Context, s Settings) Run
	// Stride makes a few passes, but none beyond pass k.
	Stride(k int) bool
}

// Options say what a search may try.
type Options struct {
	// Turn waits for a core and calls work, or returns the context's error.
	Turn func(ctx context.Context, work func()) error
	// Allowed reports whether settings may be offered to the user.
	Allowed func(Settings) bool
	// Surer lists the methods that need few iterations on any problem that they accept.
	Surer []Method
	// UsualSteps and UsualTol are the defaults, and MostIterations is the greatest limit that the solver accepts.
	UsualSteps     int
	UsualTol       float64
	MostIterations int
}

// Find returns settings that mend the status and the fault of a run, and the number of iterations that they take.
// That number is 0 if it finds none. It works for a few seconds, or for 10,000 passes of the run if that is more.
func Find(ctx context.Context, r Run, status verdict.Status, fault verdict.Doubt, options Options) (Settings, int) {
	const mostChanges = 3 // one upon another: such as a wider bound, then acceleration, then a finer grid
	asked := r.Settings()
	s := search{
		Options: options, ctx: ctx, asked: asked, tried: map[string]bool{},
		work: max(3e9, 10_000*asked.passWork()), fault: fault,
	}
	cured := s.mend(r, trouble{status, fault}, mostChanges)
	if cured == nil || ctx.Err() != nil {
		return Settings{}, 0
	}
	found, iterations := cured.Settings(), cured.Facts().K
	found.MaxIter = s.limitFor(iterations)
	return found, iterations
}

// trouble is what a verdict found.
type trouble struct {
	status verdict.Status
	fault  verdict.Doubt
}

// search is the state of one search for a remedy.
type search struct {
	Options
	ctx   context.Context
	asked Settings
	tried map[string]bool
	work  float64       // that is left, as [Settings.passWork] counts it
	fault verdict.Doubt // that is to be mended, if any
}

// mend returns a converged run that differs from r by at most so many changes, or nil. If no single
// change is enough, it builds on the first that turned the trouble into another.
func (search *search) mend(r Run, found trouble, changes int) Run {
	var better Run
	var left trouble
	reserve := search.work / 2 // for building on it
	for _, batch := range search.candidates(r, found) {
		var candidates []Settings
		search.turn(func() { candidates = batch() })
		for _, candidate := range candidates {
			if better != nil && changes > 1 && search.work <= reserve {
				return search.mend(better, left, changes-1)
			}
			trial := search.try(r, candidate)
			if trial == nil {
				continue
			}
			outcome := search.judge(trial)
			if outcome == (trouble{verdict.Converged, verdict.NoDoubt}) {
				return trial
			}
			if better == nil && outcome != found && outcome.status != verdict.Infeasible {
				better, left = trial, outcome
			}
		}
	}
	if better == nil || changes == 1 {
		return nil
	}
	return search.mend(better, left, changes-1)
}

// turn does some work in the pool, and reports false instead if the search must end.
func (search *search) turn(work func()) bool {
	return search.work > 0 && search.Turn(search.ctx, work) == nil
}

// try runs a candidate until it ends or has used a third of the work that is left. It returns nil if the
// candidate was tried before, or cannot be.
func (search *search) try(like Run, candidate Settings) Run {
	const setUp = 100 // passes
	key := fmt.Sprint(candidate)
	if search.tried[key] || search.ctx.Err() != nil || !search.allows(candidate, 1) {
		return nil
	}
	search.tried[key] = true
	candidate.MaxIter = min(candidate.MaxIter, int(search.work/3/candidate.passWork()))
	var trial Run
	// Settings that the solver refuses are no remedy, whatever the reason.
	search.turn(func() { trial = like.With(search.ctx, candidate) })
	if trial == nil {
		return nil
	}
	search.work -= setUp * like.Settings().passWork()
	facts := trial.Facts()
	for facts.Status == verdict.Running {
		before := facts.K
		if !search.turn(func() { trial.Stride(candidate.MaxIter) }) {
			return nil
		}
		facts = trial.Facts()
		search.work -= float64(facts.K-before) * passWork(trial)
	}
	if facts.Status == verdict.Converged && !search.allows(candidate, facts.K) {
		return nil
	}
	return trial
}

// allows reports whether the candidate could be offered, if it took so many passes.
func (search *search) allows(candidate Settings, passes int) bool {
	candidate.MaxIter = search.limitFor(passes)
	return search.Allowed(candidate)
}

// limitFor returns the run's own limit on iterations if that is enough, and otherwise a round one.
func (search *search) limitFor(passes int) int {
	if passes <= search.asked.MaxIter {
		return search.asked.MaxIter
	}
	return int(number.RoundUp(float64(passes), 1))
}

// judge finds the trouble of a trial. It ignores a new fault that is due to the method or the system, and not to
// the change.
func (search *search) judge(trial Run) trouble {
	facts := trial.Facts()
	if facts.Status != verdict.Converged {
		return trouble{status: facts.Status}
	}
	fault := verdict.OffTarget // if the search ends before the run can be judged
	search.turn(func() {
		if _, err := facts.Reference.Get(search.ctx); err == nil {
			fault = facts.Doubt()
		}
	})
	if fault != search.fault && (fault == verdict.RoughGrid || fault == verdict.NotLeast && facts.Unproven) {
		fault = verdict.NoDoubt
	}
	return trouble{verdict.Converged, fault}
}

// passWork is about the number of nanoseconds in a pass. For a piecewise control it is the least.
func (s Settings) passWork() float64 {
	if s.Method.Piecewise {
		return 3 * model.PieceWork
	}
	return model.TraitsOf(s.Problem).PassWork(s.Grid.Steps, s.Method.Factorises, s.Anderson && s.Method.Formula)
}

// passWork is about the number of nanoseconds in a run's next pass.
func passWork(r Run) float64 {
	if r.Settings().Method.Piecewise {
		return model.PieceWork * float64(r.Facts().Control.Space.Size())
	}
	return r.Settings().passWork()
}
