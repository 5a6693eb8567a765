// Package interior minimises ½|u|² subject to Qu = r and bounds, by Mehrotra's
// primal-dual predictor-corrector method. The Newton system is diagonal but for
// the few rows of Q, so an iteration is linear in the length of u.
package interior

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// side is one bound of one control value.
type side struct {
	slack, multiplier float64 // the distance to the bound, and its multiplier
	aim               float64 // what their product should become
}

// multiplierMove is the multiplier's Newton step, given the slack's.
func (s *side) multiplierMove(slackMove float64) float64 {
	return (s.aim-s.multiplier*slackMove)/s.slack - s.multiplier
}

// Solver holds the iterate.
type Solver struct {
	// Multiplier is that of Qu = r.
	Multiplier []float64

	plant *linear.Plant
	sets  []space.Set
	size  float64

	u            []float64
	lower, upper []side

	move, dualMove    []float64
	wanted            []float64 // Qᵀ·Multiplier, the control that the multiplier asks for
	diagonal, scratch []float64
	normal            blas64.Symmetric
}

// New returns a solver that starts from u, which it moves inside the bounds.
// size is a typical control value.
func New(plant *linear.Plant, sets []space.Set, size float64, u []float64) *Solver {
	rank, n := len(plant.Rows), len(u)
	work := space.Table(5, n)
	s := &Solver{
		Multiplier: make([]float64, rank), dualMove: make([]float64, rank),
		plant: plant, sets: sets, size: size,
		u: work[0], move: work[1], wanted: work[2], diagonal: work[3], scratch: work[4],
		lower: make([]side, n), upper: make([]side, n),
		normal: blas64.Symmetric{Uplo: blas.Upper, N: rank, Stride: rank, Data: make([]float64, rank*rank)},
	}
	for at := range u {
		set := &sets[at%len(sets)]
		margin := min(size, (set.Upper-set.Lower)/4)
		u[at] = min(max(u[at], set.Lower+margin), set.Upper-margin)
		// Equal bounds have no inside, so give them a sliver of one.
		below, above := max(u[at]-set.Lower, 1e-13*size), max(set.Upper-u[at], 1e-13*size)
		s.lower[at] = side{slack: below, multiplier: size * size / below}
		s.upper[at] = side{slack: above, multiplier: size * size / above}
	}
	copy(s.u, u)
	return s
}

// Step makes one iteration and sets dst to the control. If the Newton system
// has broken down, as on an infeasible problem, the control stays.
func (s *Solver) Step(dst []float64) {
	if factor, ok := s.factorise(); ok {
		s.predictAndCorrect(factor)
	}
	for at, v := range s.u {
		dst[at] = s.sets[at%len(s.sets)].Clip(v)
	}
}

func (s *Solver) predictAndCorrect(factor blas64.Triangular) {
	for at := range s.u {
		s.lower[at].aim, s.upper[at].aim = 0, 0
	}
	now := s.meanProduct(0)
	ratio := s.meanProduct(min(1, s.solve(factor))) / now
	// The floor keeps the slacks from underflowing under a tolerance that cannot be met.
	aim := max(now*ratio*ratio*ratio, 1e-36*s.size*s.size)
	for at, move := range s.move {
		lower, upper := &s.lower[at], &s.upper[at]
		lower.aim, upper.aim = aim-move*lower.multiplierMove(move), aim+move*upper.multiplierMove(-move)
	}
	length := min(1, 0.995*s.solve(factor))
	if sum := length * floats.Sum(s.move); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return
	}
	for at, move := range s.move {
		lower, upper := &s.lower[at], &s.upper[at]
		lower.multiplier += length * lower.multiplierMove(move)
		upper.multiplier += length * upper.multiplierMove(-move)
		lower.slack += length * move
		upper.slack -= length * move
		s.u[at] += length * move
	}
	floats.AddScaled(s.Multiplier, length, s.dualMove)
	s.plant.Lift(s.wanted, s.Multiplier)
}

// factorise returns the Cholesky factor of Q·diag(diagonal)·Qᵀ.
func (s *Solver) factorise() (blas64.Triangular, bool) {
	for at := range s.diagonal {
		s.diagonal[at] = 1 / (1 + s.lower[at].multiplier/s.lower[at].slack + s.upper[at].multiplier/s.upper[at].slack)
	}
	rows := s.plant.Rows
	for r, row := range rows {
		floats.MulTo(s.scratch, row, s.diagonal)
		for c := r; c < len(rows); c++ {
			s.normal.Data[r*len(rows)+c] = floats.Dot(s.scratch, rows[c])
		}
		// With fewer free values than rows the matrix is singular to rounding.
		s.normal.Data[r*len(rows)+r] *= 1 + 1e-13
	}
	return lapack64.Potrf(s.normal)
}

// solve finds the Newton direction towards the aims, and returns the longest
// step along it that keeps every slack and multiplier positive.
func (s *Solver) solve(factor blas64.Triangular) float64 {
	for at, u := range s.u {
		pull := s.wanted[at] - u + s.lower[at].aim/s.lower[at].slack - s.upper[at].aim/s.upper[at].slack
		s.move[at] = s.diagonal[at] * pull
	}
	for r, row := range s.plant.Rows {
		s.dualMove[r] = s.plant.Target[r] - floats.Dot(row, s.u) - floats.Dot(row, s.move)
	}
	lapack64.Potrs(factor, blas64.General{Rows: factor.N, Cols: 1, Stride: 1, Data: s.dualMove})
	s.plant.Lift(s.scratch, s.dualMove)
	var fastest float64 // the greatest share of a slack or multiplier that a full step uses up
	for at := range s.move {
		s.move[at] += s.diagonal[at] * s.scratch[at]
		move, lower, upper := s.move[at], &s.lower[at], &s.upper[at]
		fastest = max(fastest, -move/lower.slack, move/upper.slack,
			-lower.multiplierMove(move)/lower.multiplier, -upper.multiplierMove(-move)/upper.multiplier)
	}
	return 1 / fastest
}

// meanProduct is the mean of slack·multiplier after a step of the given length.
func (s *Solver) meanProduct(length float64) float64 {
	var sum float64
	for at, move := range s.move {
		lower, upper := &s.lower[at], &s.upper[at]
		sum += (lower.slack+length*move)*(lower.multiplier+length*lower.multiplierMove(move)) +
			(upper.slack-length*move)*(upper.multiplier+length*upper.multiplierMove(-move))
	}
	return sum / float64(2*len(s.move))
}

// Residual is how far the iterate is from optimal, in units of the control: from
// the constraint, and from the clipped control that the multiplier asks for.
func (s *Solver) Residual() float64 {
	var worst float64
	for r, row := range s.plant.Rows {
		worst = max(worst, math.Abs(s.plant.Target[r]-floats.Dot(row, s.u))/math.Sqrt(float64(len(row))))
	}
	for at, u := range s.u {
		worst = max(worst, math.Abs(u-s.sets[at%len(s.sets)].Clip(s.wanted[at])))
	}
	return worst
}
