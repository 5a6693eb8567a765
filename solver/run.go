package solver

import (
	"context"
	"math"
	"slices"

	"boxcar/solver/internal/space"
)

// iterator is a method at work on a space.
type iterator interface {
	// iterate makes a pass, which turns the register next into u and sets it anew. It returns how far it moved.
	iterate() (moved float64)
	// agrees holds at a solution, and not where the iterate merely stalls.
	agrees(within float64) bool
	// control is what the method returns after a pass.
	control() space.Register
	projections() int
	moves(curve curveOf) []Move
}

// Run is a method at work on a problem, one pass at a time. Only [Run.With], [Run.Settings],
// [Run.Analyse] and [Run.Analysed] may be called from several goroutines at once.
type Run struct {
	asked    Settings // before any automatic parameter was chosen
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

	least *leastCost // found when a verdict first needs it
}

// NewRun returns a run before its first pass, or a [*SettingError].
func NewRun(s Settings) (*Run, error) { return NewRunContext(context.Background(), s, nil) }

// With is NewRun, but shares with r whatever the two problems have in common,
// which for a system other than the car is most of the cost of starting.
func (r *Run) With(s Settings) (*Run, error) { return NewRunContext(context.Background(), s, r) }

// NewRunContext is like.With(s), or NewRun(s) if like is nil. It returns the context's error if that ends first.
func NewRunContext(ctx context.Context, s Settings, like *Run) (*Run, error) {
	method := s.declaration()
	if err := s.validate(method); err != nil {
		return nil, err
	}
	var shared *instance
	if like != nil {
		shared = like.instance
	}
	in, err := newInstance(ctx, s, shared)
	if err != nil {
		return nil, err
	}
	r := &Run{settings: s, instance: in, method: method, tol: s.Tol * toleranceScale(in.size), step: math.NaN()}
	r.asked = s
	if err := r.chooseAutomatic(ctx); err != nil {
		return nil, err
	}
	if !s.convex() {
		r.bestMiss, r.end = math.Inf(1), make([]float64, len(s.To))
	}
	r.space, err = in.newSpace(s)
	if err != nil {
		return nil, err
	}
	r.iterator = r.newIterator()
	return r, nil
}

func (r *Run) newIterator() iterator {
	if r.method.source == nil {
		return r.method.start(r)
	}
	program, _ := r.method.source.program()
	return newProjecting(r, program)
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
	r.k++
	r.previous, r.step = r.step, r.iterator.iterate()
	if r.end != nil {
		r.keepBest()
	}
	r.status = r.judge()
	return !r.Done()
}

func (r *Run) judge() Status {
	still := r.step <= r.tol
	switch {
	case !(r.step < 1e30*r.instance.size):
		return Diverged
	case still && r.instance.feasible && r.iterator.agrees(1000*r.tol):
		return Converged
	case still && !r.instance.feasible && r.method.source == nil:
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
	allowed, found := r.iterator.(*projecting).allowed()
	if !found {
		return
	}
	r.space.End(r.end, allowed)
	if miss := slices.Max(r.settings.miss(r.end)); miss < r.bestMiss*(1-1e-6) {
		r.bestK, r.bestMiss = r.k, miss
		r.space.Combine(space.Best, []space.Term{space.Times(1, allowed)})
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
