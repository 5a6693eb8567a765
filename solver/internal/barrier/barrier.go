// Package barrier solves linear-quadratic problems with bounds on the inputs and the states:
//
//	minimise ½zᵀWz  over the paths z that obey the dynamics and the fixed ends,  subject to  Cz − b = s ≥ 0.
//
// Each row of C picks one bound of one entry of the path, and has a slack s and a multiplier y. The method is
// the primal-dual predictor-corrector of Mehrotra, "On the Implementation of a Primal-Dual Interior Point Method".
// An iteration takes a Newton step towards s·y = μ for a falling μ. With Δs and Δy eliminated, the step solves a
// problem without bounds whose Hessian is W + Cᵀ·diag(y/s)·C, so the package riccati finds it in linear time.
//
// The same steps find how far the bounds must widen to be feasible, and so decide whether a problem is feasible.
package barrier

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/riccati"
)

// These are several times what feasible problems have been seen to need.
const mostSteps, mostShortSteps, mostRestarts = 300, 25, 3

// side is one bound of one entry of the path: sign·(z − bound) + share·widening = slack + primalResidual.
type side struct {
	at                 int
	sign, share, scale float64
	slack, multiplier  float64
	// primalResidual is updated, not recomputed, because near the solution a slack is below z's rounding error.
	primalResidual            float64
	complementarity           float64 // the value of slack·multiplier that the Newton step aims at
	slackMove, multiplierMove float64
}

// rhs is the side's term on the right of the Newton system: its multiplier after a step with Δz = 0.
func (s *side) rhs() float64 { return (s.complementarity - s.multiplier*s.primalResidual) / s.slack }

// Solver holds the iterate. Its path always obeys the dynamics and the fixed ends.
type Solver struct {
	plant      *riccati.Plant
	sides      []side
	tolerances []float64 // for each entry
	path       riccati.Path
	widening   *widening // nil when the cost is what is minimised

	unit          float64 // the value of slack·multiplier that counts as 1
	infeasibility float64 // the share of the start's residuals that is left
	shortSteps    int     // in a row
	restarts      int
	stalled       bool

	factor         *riccati.Factor
	diagonal, move riccati.Path
	scratch        []float64
}

// New returns a solver that starts from the solution without bounds.
func New(plant *riccati.Plant, box riccati.Box) *Solver {
	scales, rate := plant.Scales(box)
	s := newSolver(plant, Tolerances(box, scales))
	s.addSides(box, scales, make([]float64, plant.Width))
	s.unit = rate
	s.centre(rate)
	return s
}

func newSolver(plant *riccati.Plant, tolerances []float64) *Solver {
	factor := plant.NewFactor()
	return &Solver{
		plant: plant, path: slices.Clone(plant.Least()), tolerances: tolerances,
		factor: factor, diagonal: plant.NewPath(), move: plant.NewPath(), scratch: factor.NewScratch(),
	}
}

// addSides adds the box's finite bounds.
func (s *Solver) addSides(box riccati.Box, scales, shares []float64) {
	for entry, scale := range scales {
		lower, upper := box.Lower[entry], box.Upper[entry]
		if lower == upper {
			// Equal bounds have no interior, so they are moved apart very slightly.
			lower, upper = lower-s.tolerances[entry]/1000, upper+s.tolerances[entry]/1000
		}
		s.addBound(entry, lower, side{sign: 1, share: shares[entry], scale: scale})
		s.addBound(entry, upper, side{sign: -1, share: shares[entry], scale: scale})
	}
}

func (s *Solver) addBound(entry int, bound float64, like side) {
	if math.IsInf(bound, 0) {
		return
	}
	first, end := s.plant.Movable(entry)
	s.sides = slices.Grow(s.sides, end-first)
	for node := first; node < end; node++ {
		added := like
		added.at = node*s.plant.Width + entry
		added.slack = like.sign * (s.path[added.at] - bound)
		if s.widening != nil {
			added.slack += like.share * s.widening.value
		}
		s.sides = append(s.sides, added)
	}
}

// centre makes the present path a starting point. It raises each slack to its entry's scale at least, and sets the
// multipliers so that every slack·multiplier is the given product.
func (s *Solver) centre(product float64) {
	for i := range s.sides {
		side := &s.sides[i]
		room := side.slack + side.primalResidual
		side.slack = max(room, side.scale)
		side.primalResidual = room - side.slack
		side.multiplier = product / side.slack
	}
	s.infeasibility, s.shortSteps, s.stalled = 1, 0, false
}

// Path returns the iterate itself.
func (s *Solver) Path() riccati.Path { return s.path }

// Step makes one iteration. Once the method has stalled, as it does on an infeasible problem, the path stays.
func (s *Solver) Step() {
	if s.stalled || len(s.sides) == 0 {
		return
	}
	s.factorise()
	mean := s.meanProduct(0)
	// The predictor aims at s·y = 0. The corrector aims at σ·μ − Δs·Δy, where σ is the cube of the share of μ
	// that the predictor would leave.
	ratio := s.meanProduct(min(1, s.solve())) / mean
	centred := mean * min(1, ratio*ratio*ratio)
	for i := range s.sides {
		side := &s.sides[i]
		side.complementarity = centred - side.slackMove*side.multiplierMove
	}
	length := min(1, 0.995*s.solve())
	s.shortSteps++
	if length > 0.02 {
		s.shortSteps = 0
	}
	broken := !(length > 1e-9) || math.IsNaN(0*floats.Sum(s.move))
	s.stalled = broken || s.shortSteps > mostShortSteps || mean < 1e-32*s.unit || mean > 1e30*s.unit
	if !s.stalled {
		s.advance(length)
	}
	// The steps become short if the solution's multipliers are far greater than the start's. The method then
	// starts again from its present path, with multipliers that are a million times greater.
	jammed := (s.stalled || s.shortSteps > 3) && s.Residual() > 1e-14
	if jammed && s.widening == nil && s.restarts < mostRestarts {
		s.restarts++
		s.centre(s.unit * math.Pow(1e6, float64(s.restarts)))
	}
}

func (s *Solver) advance(length float64) {
	// If the bounds leave only one path, rounding error may put it just outside them, and no restart helps.
	// To drop a tiny residual moves its bound out by that much.
	blocked := length < 0.1 && (s.restarts > 1 || s.widening != nil && s.dualityGap() < 1e-3)
	for i := range s.sides {
		side := &s.sides[i]
		side.slack += length * side.slackMove
		side.multiplier += length * side.multiplierMove
		side.primalResidual *= 1 - length
		if blocked && -side.primalResidual < 100*s.tolerances[side.at%s.plant.Width] {
			side.primalResidual = 0
		}
	}
	s.infeasibility *= 1 - length
	floats.AddScaled(s.path, length, s.move)
	if s.widening != nil {
		s.widening.value += length * s.widening.move
	}
}

func (s *Solver) factorise() {
	clear(s.diagonal)
	for i := range s.sides {
		side := &s.sides[i]
		side.complementarity = 0
		s.diagonal[side.at] += side.multiplier / side.slack
	}
	s.factor.Set(s.diagonal, s.widening == nil)
	if s.widening != nil {
		s.eliminateWidening()
	}
}

// solve finds the Newton step, and returns the longest length at which every slack and multiplier stays positive.
// It solves (W + Cᵀ·diag(y/s)·C)·Δz = −Wz + Cᵀ·rhs among the moves that keep the dynamics and the fixed ends.
func (s *Solver) solve() float64 {
	if s.widening == nil {
		s.plant.Descent(s.move, s.path)
	} else {
		clear(s.move)
	}
	for i := range s.sides {
		side := &s.sides[i]
		s.move[side.at] += side.sign * side.rhs()
	}
	s.factor.Solve(s.move, s.scratch)
	var widen float64
	if s.widening != nil {
		widen = s.moveWidening()
	}
	var fastest float64 // the greatest share of a slack or a multiplier that a full step uses up
	for i := range s.sides {
		side := &s.sides[i]
		side.slackMove = side.sign*s.move[side.at] + side.share*widen + side.primalResidual
		side.multiplierMove = (side.complementarity-side.multiplier*side.slackMove)/side.slack - side.multiplier
		if -side.slackMove > fastest*side.slack {
			fastest = -side.slackMove / side.slack
		}
		if -side.multiplierMove > fastest*side.multiplier {
			fastest = -side.multiplierMove / side.multiplier
		}
	}
	return 1 / fastest
}

// meanProduct is μ, the mean of slack·multiplier, after a step of the given length.
func (s *Solver) meanProduct(length float64) float64 {
	var sum float64
	for i := range s.sides {
		side := &s.sides[i]
		sum += (side.slack + length*side.slackMove) * (side.multiplier + length*side.multiplierMove)
	}
	return sum / float64(len(s.sides))
}

// Residual is how far the iterate is from optimal, as a share of the control's size. The error of the cost is
// proportional to its square.
func (s *Solver) Residual() float64 {
	if len(s.sides) == 0 {
		return 0
	}
	return max(s.infeasibility, math.Sqrt(s.meanProduct(0)/s.unit))
}

// Solve returns a solver that has reached the solution, or nil if the method stalls far from it.
func Solve(ctx context.Context, plant *riccati.Plant, box riccati.Box) *Solver {
	s := New(plant, box)
	if box.Holds(plant.Span(s.path)) {
		// The solution without bounds is the solution. Steps would only move it off the bounds that it touches.
		s.sides = nil
	}
	s.stepUntil(ctx, func() bool { return s.Residual() <= accuracy })
	if !(s.Residual() < 1e-5) {
		return nil
	}
	return s
}

func (s *Solver) stepUntil(ctx context.Context, done func() bool) {
	for k := 0; k < mostSteps && !s.stalled && !done() && ctx.Err() == nil; k++ {
		s.Step()
	}
}

// Adjoints returns the costates at ascending fractions of the horizon.
func (s *Solver) Adjoints(at []float64) [][]float64 { return s.plant.Adjoints(s.Pull(), at) }

// Pull returns −Wz + Cᵀy, minus the gradient of the Lagrangian without the dynamics. The costates follow from it.
func (s *Solver) Pull() riccati.Path {
	pull := s.plant.NewPath()
	s.plant.Descent(pull, s.path)
	for _, side := range s.sides {
		pull[side.at] += side.sign * side.multiplier
	}
	return pull
}
