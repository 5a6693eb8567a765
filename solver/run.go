package solver

import (
	"context"
	"math"
	"slices"

	"boxcar/solver/internal/anderson"
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/projecting"
	"boxcar/solver/internal/space"
)

// iterator is a method at work on a space.
type iterator interface {
	// Iterate makes a pass, which turns the register Next into U and sets it anew. It returns how far it moved.
	Iterate() (moved float64)
	// Agrees holds at a solution, and not where the iterate merely stalls.
	Agrees(within float64) bool
	// Control is what the method returns after a pass.
	Control() space.Register
	Projections() int
	Moves() []space.Move
}

// Run is a method at work on a problem, one pass at a time. Only [Run.With], [Run.Settings],
// [Run.Analyse] and [Run.Analysed] may be called from several goroutines at once.
type Run struct {
	asked    Settings // before any automatic parameter was chosen
	settings Settings
	instance *model.Instance
	method   *declaration
	work     *model.Workspace
	space    space.Space
	iterator iterator
	tol      float64

	// What only some methods have. Each is nil otherwise.
	formula  *projecting.Iterator // the iterator itself, if the method is written as a formula
	adjoints func(at []float64) [][]float64
	weights  func(at []float64) [][]float64
	stalled  func() bool // reports whether more passes would change nothing

	k              int
	step, previous float64 // how far the last two passes moved
	status         Status  // why the run ended

	// On a nonconvex set: the pass that came closest to the target, and how close.
	bestK    int
	bestMiss float64
	end      []float64

	least float64 // the least cost on this grid; zero until a verdict first needs it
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
	var shared *model.Instance
	if like != nil {
		shared = like.instance
	}
	in, err := model.New(ctx, s.inner(), s.grid(), shared)
	if err != nil {
		return nil, settingError(err)
	}
	r := &Run{settings: s, instance: in, method: method, tol: s.Tol * toleranceScale(in.Size), step: math.NaN()}
	r.asked = s
	if s.needsNoAcceleration() {
		r.settings.Accelerate = NoAcceleration
	}
	if err := r.chooseAutomatic(ctx); err != nil {
		return nil, err
	}
	if !s.convex() {
		r.bestMiss, r.end = math.Inf(1), make([]float64, len(s.To))
	}
	r.work, err = in.NewWorkspace(s.layout(method))
	if err != nil {
		return nil, settingError(err)
	}
	r.space = r.work.Space
	if r.iterator, err = r.newIterator(); err != nil {
		return nil, settingError(err)
	}
	return r, nil
}

func (r *Run) newIterator() (iterator, error) {
	if r.method.source == nil {
		return r.method.start(r)
	}
	program, _ := r.method.source.program()
	s := r.settings
	options := projecting.Options{Coefficient: s.coefficient, Watched: r.method.typed, Tol: r.tol}
	// An infeasible problem has no fixed point to hurry to.
	if s.accelerated() && r.instance.Feasible {
		options.Anderson = &anderson.Options{
			Memory: s.andersonMemory(), StallLimit: s.andersonStallLimit(),
			Size: r.instance.Size, MostSize: r.space.Size() + MostPieces/3,
		}
	}
	r.formula = projecting.New(r.space, program, options)
	return r.formula, nil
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
	r.previous, r.step = r.step, r.iterator.Iterate()
	if r.end != nil {
		r.keepBest()
	}
	r.status = r.judge()
	return !r.Done()
}

func (r *Run) judge() Status {
	still := r.step <= r.tol
	switch {
	case !(r.step < 1e30*r.instance.Size):
		return Diverged
	case still && r.instance.Feasible && r.iterator.Agrees(1000*r.tol):
		return Converged
	case still && !r.instance.Feasible && r.method.source == nil:
		// The method has stopped moving, and its passes are too costly to repeat until the limit.
		return Infeasible
	case r.k >= r.settings.MaxIter, r.stalled != nil && r.stalled():
		return IterationLimit
	case r.work.Grows && r.space.Size() > MostPieces:
		return PieceLimit
	}
	return Running
}

// keepBest notes the pass's allowed control if it comes closest to the target so far,
// by more than rounding.
func (r *Run) keepBest() {
	allowed, found := r.formula.Allowed()
	if !found {
		return
	}
	r.space.End(r.end, allowed)
	if miss := slices.Max(r.instance.Problem.Miss(r.end)); miss < r.bestMiss*(1-1e-6) {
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
	if !r.instance.Feasible {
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
