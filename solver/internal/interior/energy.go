package interior

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"boxcar/solver/internal/space"
)

// Solver minimises ½|u|², one iteration at a time.
type Solver struct {
	// Multiplier is that of Qu = r.
	Multiplier []float64

	rows   [][]float64 // Q, which is orthonormal
	target []float64
	sets   []space.Set
	size   float64

	u     []float64
	sides sides

	move, multiplierMove []float64
	residual             []float64 // r − Qu
	unclipped            []float64 // Qᵀ·Multiplier, which clips to the control at the solution
	inverseDiagonal      []float64 // D⁻¹, where D = I + diag(z/s)
	scratch              []float64
	normal               blas64.Symmetric
}

// New returns a solver that starts from u, which it moves inside the bounds.
// size is a typical control value.
func New(rows [][]float64, target []float64, sets []space.Set, size float64, u []float64) *Solver {
	rank := len(rows)
	work := space.Table(5, len(u))
	s := &Solver{
		Multiplier: make([]float64, rank), multiplierMove: make([]float64, rank), residual: make([]float64, rank),
		rows: rows, target: target, sets: sets, size: size, sides: make(sides, 0, 2*len(u)),
		u: work[0], move: work[1], unclipped: work[2], inverseDiagonal: work[3], scratch: work[4],
		normal: blas64.Symmetric{Uplo: blas.Upper, N: rank, Stride: max(rank, 1), Data: make([]float64, rank*rank)},
	}
	for at := range u {
		set := &sets[at%len(sets)]
		margin := min(size, (set.Upper-set.Lower)/4)
		u[at] = min(max(u[at], set.Lower+margin), set.Upper-margin)
		s.sides = s.sides.with(at, set.Lower, set.Upper)
	}
	for i := range s.sides {
		side := &s.sides[i]
		set := &sets[int(side.at)%len(sets)]
		side.slack = u[side.at] - set.Lower
		if side.sign < 0 {
			side.slack = set.Upper - u[side.at]
		}
		// Equal bounds, or the least feasible ones, have no interior. So every bound is moved out very slightly.
		side.slack += 1e-13 * size
		side.multiplier = size * size / side.slack
	}
	copy(s.u, u)
	return s
}

// Step makes one iteration and sets dst to the control. If the Newton system
// has broken down, as on an infeasible problem, the control stays.
func (s *Solver) Step(dst []float64) {
	if factor, ok := s.factorise(); ok {
		// The floor keeps the slacks from underflowing under a tolerance that cannot be met.
		s.advance(s.sides.predictAndCorrect(1e-36*s.size*s.size, func() { s.solve(factor) }))
	}
	for at, v := range s.u {
		dst[at] = s.sets[at%len(s.sets)].Clip(v)
	}
}

func (s *Solver) advance(length float64) {
	if !space.IsFinite(length * floats.Sum(s.move)) {
		return
	}
	s.sides.advance(length)
	floats.AddScaled(s.u, length, s.move)
	floats.AddScaled(s.Multiplier, length, s.multiplierMove)
	lift(s.unclipped, s.rows, s.Multiplier)
}

// lift sets dst to rowsᵀ·y.
func lift(dst []float64, rows [][]float64, y []float64) {
	clear(dst)
	for r, row := range rows {
		floats.AddScaled(dst, y[r], row)
	}
}

// factorise returns the Cholesky factor of the normal matrix Q·D⁻¹·Qᵀ.
func (s *Solver) factorise() (blas64.Triangular, bool) {
	clear(s.inverseDiagonal)
	for i := range s.sides {
		s.inverseDiagonal[s.sides[i].at] += s.sides[i].weight()
	}
	for at, weight := range s.inverseDiagonal {
		s.inverseDiagonal[at] = 1 / (1 + weight)
	}
	for r, row := range s.rows {
		s.residual[r] = s.target[r] - floats.Dot(row, s.u)
	}
	// At the least bound, rounding may put the target just out of reach, and the multiplier would blow up.
	// With this damping it can at most double in a step.
	var damping float64
	residual, targetNorm := floats.Norm(s.residual, 2), floats.Norm(s.target, 2)
	if residual < 1e-9*targetNorm {
		damping = residual / (targetNorm + floats.Norm(s.Multiplier, 2))
	}
	rank := len(s.rows)
	for r, row := range s.rows {
		floats.MulTo(s.scratch, row, s.inverseDiagonal)
		for c := r; c < rank; c++ {
			s.normal.Data[r*rank+c] = floats.Dot(s.scratch, s.rows[c])
		}
		// With fewer free values than rows the matrix is singular to rounding.
		s.normal.Data[r*rank+r] = s.normal.Data[r*rank+r]*(1+1e-13) + damping
	}
	return lapack64.Potrf(s.normal)
}

// solve finds the Newton step from D·Δu − Qᵀ·Δy = Qᵀy − u + Σ sign·complementarity/s and Q·Δu = r − Qu.
func (s *Solver) solve(factor blas64.Triangular) {
	floats.SubTo(s.move, s.unclipped, s.u)
	for i := range s.sides {
		side := &s.sides[i]
		s.move[side.at] += float64(side.sign) * side.complementarity / side.slack
	}
	floats.Mul(s.move, s.inverseDiagonal)
	for r, row := range s.rows {
		s.multiplierMove[r] = s.residual[r] - floats.Dot(row, s.move)
	}
	lapack64.Potrs(factor, blas64.General{Rows: factor.N, Cols: 1, Stride: 1, Data: s.multiplierMove})
	lift(s.scratch, s.rows, s.multiplierMove)
	for at, lifted := range s.scratch {
		s.move[at] += s.inverseDiagonal[at] * lifted
	}
	for i := range s.sides {
		side := &s.sides[i]
		side.move = float64(side.sign) * s.move[side.at]
	}
}

// Residual is how far the iterate is from optimal, in the units of the control. It is the greater of the errors
// in Qu = r and in u = clip(Qᵀy).
func (s *Solver) Residual() float64 {
	var worst float64
	for r, row := range s.rows {
		worst = max(worst, math.Abs(s.target[r]-floats.Dot(row, s.u))/math.Sqrt(float64(len(row))))
	}
	for at, u := range s.u {
		worst = max(worst, math.Abs(u-s.sets[at%len(s.sets)].Clip(s.unclipped[at])))
	}
	return worst
}
