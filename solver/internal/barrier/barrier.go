// Package barrier solves linear-quadratic problems with bounds on inputs and states, by Mehrotra's
// primal-dual predictor-corrector method. Each Newton system is a problem without bounds, so an
// iteration is linear in the grid. The same steps find how far bounds must widen to be feasible.
package barrier

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/riccati"
)

// These are several times what feasible problems have been seen to need.
const (
	mostSteps = 300
	mostCrawl = 25
)

// side is one bound of one entry of the path: sign·(z − bound) + share·widening = slack + debt.
type side struct {
	at          int
	sign, share float64
	slack, dual float64
	// debt is carried along, not measured: near the solution a slack is less than z's rounding.
	debt                float64
	aim                 float64 // what slack·dual should become
	slackMove, dualMove float64
}

// force is the dual that the Newton step would give if the path stood still.
func (s *side) force() float64 { return (s.aim - s.dual*s.debt) / s.slack }

// Solver holds the iterate. Its path always obeys the dynamics and the fixed ends.
type Solver struct {
	plant *riccati.Plant
	sides []side
	path  riccati.Path
	give  *give // nil when the cost is what is minimised

	first float64 // the mean of slack·dual at the start
	owed  float64 // the share of the start's residuals that is left
	crawl int     // the steps since the last that paid off a fair share of them
	stuck bool

	factor         *riccati.Factor
	diagonal, move riccati.Path
	scratch        []float64
}

// New returns a solver that starts from the solution without bounds.
func New(plant *riccati.Plant, box riccati.Box) *Solver {
	s := newSolver(plant)
	scales, rate := plant.Scales(box)
	s.addSides(box, scales, make([]float64, plant.Width))
	s.setPrices(rate)
	return s
}

func newSolver(plant *riccati.Plant) *Solver {
	factor := plant.NewFactor()
	return &Solver{
		plant: plant, path: slices.Clone(plant.Least()), owed: 1,
		factor: factor, diagonal: plant.NewPath(), move: plant.NewPath(), scratch: factor.NewScratch(),
	}
}

// addSides adds the box's finite bounds. A slack starts at no less than its entry's scale.
func (s *Solver) addSides(box riccati.Box, scales, shares []float64) {
	for entry, scale := range scales {
		s.addBound(entry, box.Lower[entry], side{sign: 1, share: shares[entry], slack: scale})
		s.addBound(entry, box.Upper[entry], side{sign: -1, share: shares[entry], slack: scale})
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
		room := like.sign * (s.path[added.at] - bound)
		if s.give != nil {
			room += like.share * s.give.widening
		}
		added.slack = max(room, like.slack)
		added.debt = room - added.slack
		s.sides = append(s.sides, added)
	}
}

func (s *Solver) setPrices(product float64) {
	s.first = product
	for i := range s.sides {
		s.sides[i].dual = product / s.sides[i].slack
	}
}

// Path returns the iterate itself.
func (s *Solver) Path() riccati.Path { return s.path }

// Step makes one iteration. If the Newton system has broken down, as on an infeasible problem, the
// path stays.
func (s *Solver) Step() {
	if s.stuck || len(s.sides) == 0 {
		return
	}
	s.factorise()
	now := s.meanProduct(0)
	ratio := s.meanProduct(min(1, s.solve())) / now
	aim := now * min(1, ratio*ratio*ratio)
	for i := range s.sides {
		side := &s.sides[i]
		side.aim = aim - side.slackMove*side.dualMove
	}
	length := min(1, 0.995*s.solve())
	s.crawl++
	if length > 0.02 {
		s.crawl = 0
	}
	broken := !(length > 1e-9) || math.IsNaN(0*floats.Sum(s.move))
	s.stuck = broken || s.crawl > mostCrawl || now < 1e-32*s.first || now > 1e30*s.first
	if s.stuck {
		return
	}
	for i := range s.sides {
		side := &s.sides[i]
		side.slack += length * side.slackMove
		side.dual += length * side.dualMove
		side.debt *= 1 - length
	}
	s.owed *= 1 - length
	floats.AddScaled(s.path, length, s.move)
	if s.give != nil {
		s.give.widening += length * s.give.move
	}
}

func (s *Solver) factorise() {
	clear(s.diagonal)
	for i := range s.sides {
		side := &s.sides[i]
		side.aim = 0
		s.diagonal[side.at] += side.dual / side.slack
	}
	s.factor.Set(s.diagonal, s.give == nil)
	if s.give != nil {
		s.findYield()
	}
}

// solve finds the Newton direction towards the aims, and returns the longest step along it that
// keeps every slack and dual positive.
func (s *Solver) solve() float64 {
	if s.give == nil {
		s.plant.Descent(s.move, s.path)
	} else {
		clear(s.move)
	}
	for i := range s.sides {
		side := &s.sides[i]
		s.move[side.at] += side.sign * side.force()
	}
	s.factor.Solve(s.move, s.scratch)
	var widen float64
	if s.give != nil {
		widen = s.moveWidening()
	}
	var fastest float64 // the greatest share of a slack or dual that a full step uses up
	for i := range s.sides {
		side := &s.sides[i]
		side.slackMove = side.sign*s.move[side.at] + side.share*widen + side.debt
		side.dualMove = (side.aim-side.dual*side.slackMove)/side.slack - side.dual
		if -side.slackMove > fastest*side.slack {
			fastest = -side.slackMove / side.slack
		}
		if -side.dualMove > fastest*side.dual {
			fastest = -side.dualMove / side.dual
		}
	}
	return 1 / fastest
}

// meanProduct is the mean of slack·dual after a step of the given length.
func (s *Solver) meanProduct(length float64) float64 {
	var sum float64
	for i := range s.sides {
		side := &s.sides[i]
		sum += (side.slack + length*side.slackMove) * (side.dual + length*side.dualMove)
	}
	return sum / float64(len(s.sides))
}

// Residual is how far the iterate is from optimal, as a share of the control's size. The cost's
// error goes with its square.
func (s *Solver) Residual() float64 {
	if len(s.sides) == 0 {
		return 0
	}
	return max(s.owed, math.Sqrt(s.meanProduct(0)/s.first))
}

// Finish steps until the residual is at most the one given, or nothing more can be done.
func (s *Solver) Finish(ctx context.Context, residual float64) {
	s.stepUntil(ctx, func() bool { return s.Residual() <= residual })
}

func (s *Solver) stepUntil(ctx context.Context, done func() bool) {
	for k := 0; k < mostSteps && !s.stuck && !done() && ctx.Err() == nil; k++ {
		s.Step()
	}
}

// Adjoints returns the multipliers of the dynamics at ascending fractions of the horizon.
func (s *Solver) Adjoints(at []float64) [][]float64 { return s.plant.Adjoints(s.Pull(), at) }

// Pull returns minus the gradient of the cost and the bounds' multipliers, from which the adjoints follow.
func (s *Solver) Pull() riccati.Path {
	pull := s.plant.NewPath()
	s.plant.Descent(pull, s.path)
	for _, side := range s.sides {
		pull[side.at] += side.sign * side.dual
	}
	return pull
}
