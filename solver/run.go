package solver

import (
	"math"
	"slices"

	"boxcar/solver/internal/space"
)

// iterator is a method at work on a space.
type iterator interface {
	// iterate sets the register next from u.
	iterate()
	// disagreement is zero at a solution, and not where the iterate merely stalls.
	disagreement() float64
	steps() pass
}

type projecting struct {
	pass  pass
	work  []space.Step
	space space.Space
}

func (p *projecting) iterate()              { p.space.Run(p.work) }
func (p *projecting) disagreement() float64 { return p.space.Distance(tilde, hat) }
func (p *projecting) steps() pass           { return p.pass }

// Run is a method at work on a problem, one pass at a time. Only [Run.With] and
// [Run.Settings] may be called from several goroutines at once.
type Run struct {
	settings Settings
	instance *instance
	method   *declaration
	space    space.Space
	iterator iterator
	tol      float64

	k              int
	step, previous float64 // how far the last two passes moved
	status         Status  // why the run ended

	// On a nonconvex set: the pass that came closest to the target, and how close.
	bestK    int
	bestMiss float64
	end      []float64
}

// NewRun returns a run before its first pass, or a [*SettingError].
func NewRun(s Settings) (*Run, error) { return newRun(s, nil) }

// With is NewRun, but shares with r whatever the two problems have in common,
// which for a system other than the car is most of the cost of starting.
func (r *Run) With(s Settings) (*Run, error) { return newRun(s, r.instance) }

func newRun(s Settings, like *instance) (*Run, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	in, err := newInstance(s, like)
	if err != nil {
		return nil, err
	}
	r := &Run{settings: s, instance: in, tol: s.Tol * toleranceScale(in.size), step: math.NaN()}
	r.method = s.declaration()
	if _, automatic := s.Value(r.method.tuned); automatic {
		if best := r.Prediction().Best; !math.IsNaN(best) {
			r.settings = s.WithParameter(best)
		}
	}
	if !s.convex() {
		r.bestMiss, r.end = math.Inf(1), make([]float64, len(s.To))
	}
	if r.space, err = in.newSpace(s); err != nil {
		return nil, err
	}
	if r.method.start != nil {
		r.iterator = r.method.start(r)
	} else {
		p := r.method.pass(r.settings, r.method.first, r.method.second)
		r.space.Reserve(1, int(registers-firstIn))
		r.iterator = &projecting{p, p.steps(), r.space}
	}
	return r, nil
}

// toleranceScale keeps the paper's absolute tolerance for controls of an ordinary
// size. Tiny data would meet it at once, and huge data never.
func toleranceScale(size float64) float64 {
	return max(min(size, 1), size/1000)
}

// Step makes one pass, unless the run is done. It reports whether more can follow.
func (r *Run) Step() bool {
	if r.Done() {
		return false
	}
	r.space.Advance()
	r.iterator.iterate()
	r.k++
	r.previous, r.step = r.step, r.space.Distance(next, u)
	if r.end != nil {
		r.keepBest()
	}
	r.status = r.judge()
	return !r.Done()
}

func (r *Run) judge() Status {
	switch still := r.step <= r.tol; {
	case !(r.step < 1e30*r.instance.size):
		return Diverged
	case still && r.instance.feasible && r.iterator.disagreement() <= 1000*r.tol:
		return Converged
	case still && !r.instance.feasible && r.method.pass == nil:
		// Its steps have shrunk to nothing, and each is dear.
		return Infeasible
	case r.k >= r.settings.MaxIter:
		return IterationLimit
	case r.space.Size() > MostPieces && r.settings.Piecewise():
		return PieceLimit
	}
	return Running
}

// keepBest notes the pass's allowed control if it comes closest to the target so far,
// by more than rounding.
func (r *Run) keepBest() {
	allowed := tilde
	if r.method.second == setB {
		allowed = hat
	}
	r.space.End(r.end, allowed)
	if miss := slices.Max(r.settings.miss(r.end)); miss < r.bestMiss*(1-1e-6) {
		r.bestK, r.bestMiss = r.k, miss
		r.space.Combine(space.Best, []space.Term{times(1, allowed)})
	}
}

// Finish steps the run until it is done, and returns its status.
func (r *Run) Finish() Status {
	for r.Step() {
	}
	return r.Status()
}

// Done reports whether the run has made its last pass.
func (r *Run) Done() bool { return r.status != Running }

// Status returns the verdict so far.
func (r *Run) Status() Status {
	if !r.instance.feasible {
		return Infeasible
	}
	return r.status
}

// K is the number of passes made.
func (r *Run) K() int { return r.k }

// Settings returns the run's settings, with an automatic parameter replaced by its value.
func (r *Run) Settings() Settings { return r.settings }

// Tolerance is Tol, scaled to the size of the control.
func (r *Run) Tolerance() float64 { return r.tol }

// Size is the number of pieces or samples in the iterate, to which the cost of a
// pass is proportional.
func (r *Run) Size() int { return r.space.Size() }
