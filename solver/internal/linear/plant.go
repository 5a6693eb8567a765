package linear

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// ErrRank means that the grid's controls move the state in too few directions.
var ErrRank = errors.New("the inputs cannot steer every state to working precision")

// Plant is a system on a grid. A control is a slice of Steps·Inputs values, step
// by step, and it reaches the target if Rows·u = Target. A Plant never changes.
type Plant struct {
	Steps, Inputs int
	Step          float64     // the length of a step
	Rows          [][]float64 // orthonormal
	Target        []float64

	system *System
	ad, bd *mat.Dense
	final  *mat.Dense // the combinations of the final state that Rows constrain
}

// Discretise returns the system on a grid, with Euler's dynamics or the exact ones.
//
// It carries the condition on the final state backwards, as weights·x + G·u =
// final·to. An unstable mode would swamp the rest of the weights, so the rows
// are made orthonormal again whenever those have grown.
func (s *System) Discretise(steps int, euler bool) (*Plant, error) {
	n, m := s.b.Dims()
	rank := len(s.steered)
	if steps*m < rank || !euler && s.aliased(s.horizon/float64(steps)) {
		return nil, ErrRank
	}
	p := &Plant{Steps: steps, Inputs: m, Step: s.horizon / float64(steps), system: s}
	if euler {
		p.ad, p.bd = s.euler(p.Step)
	} else {
		p.ad, p.bd = s.hold(p.Step)
	}
	weights := mat.NewDense(rank, n, slices.Concat(s.steered...))
	p.final = mat.DenseCopyOf(weights)

	// The first n columns leave room for the weights beside the part of G that is filled.
	g := mat.NewDense(rank, n+steps*m, nil)
	next := make([]float64, n)
	// Growth is at most 1e100-fold. Weights that keep on passing the limit are only swinging, and
	// following them would take quadratic time, so the limit then gives way.
	limit, allowance := 1e3, 40
	for i := steps - 1; i >= 0; i-- {
		grown := false
		for r := range rank {
			row := weights.RawRowView(r)
			leftMultiply(g.RawRowView(r)[n+i*m:][:m], row, p.bd)
			leftMultiply(next, row, p.ad)
			for j, weight := range next {
				row[j], grown = weight, grown || math.Abs(weight) > limit
			}
		}
		if grown {
			if allowance--; allowance < 0 {
				limit *= 4
			}
			for r := range rank {
				copy(g.RawRowView(r)[i*m:], weights.RawRowView(r))
			}
			if !orthonormalise(columnsFrom(g, i*m), weights, p.final) {
				return nil, ErrRank
			}
		}
	}
	if !orthonormalise(columnsFrom(g, n), weights, p.final) {
		return nil, ErrRank
	}
	for r := range rank {
		p.Rows = append(p.Rows, g.RawRowView(r)[n:])
		p.Target = append(p.Target, floats.Dot(p.final.RawRowView(r), s.to)-floats.Dot(weights.RawRowView(r), s.from))
	}
	if s.coasts() {
		clear(p.Target)
	}
	return p, nil
}

// leftMultiply sets dst to the row vector times a.
func leftMultiply(dst, row []float64, a *mat.Dense) {
	raw := a.RawMatrix()
	for j := range dst {
		var sum float64
		for i, v := range row {
			sum += v * raw.Data[i*raw.Stride+j]
		}
		dst[j] = sum
	}
}

func columnsFrom(g *mat.Dense, first int) blas64.General {
	raw := g.RawMatrix()
	return blas64.General{Rows: raw.Rows, Cols: raw.Cols - first, Stride: raw.Stride, Data: raw.Data[first:]}
}

// orthonormalise replaces g by the Q of its factorisation LQ, and multiplies the
// others by L⁻¹. It reports whether the rows were independent.
func orthonormalise(g blas64.General, others ...*mat.Dense) bool {
	tau, work := make([]float64, g.Rows), make([]float64, g.Rows)
	lapack64.Gelqf(g, tau, work, len(work))
	for r := range g.Rows {
		if row := g.Data[r*g.Stride:][:r+1]; !(math.Abs(row[r]) > 1e-12*floats.Norm(row, 2)) {
			return false
		}
	}
	l := blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: g.Rows, Stride: g.Stride, Data: g.Data}
	for _, other := range others {
		blas64.Trsm(blas.Left, blas.NoTrans, 1, l, other.RawMatrix())
	}
	lapack64.Orglq(g, tau, work, len(work))
	return true
}

// States is the number of states.
func (p *Plant) States() int { return len(p.system.from) }

// Node returns the index of the node nearest to a fraction of the horizon.
func (p *Plant) Node(at float64) int { return int(math.Round(at * float64(p.Steps))) }

// Lift sets dst to Rowsᵀ·y.
func (p *Plant) Lift(dst, y []float64) {
	clear(dst)
	for r, row := range p.Rows {
		floats.AddScaled(dst, y[r], row)
	}
}

// MostStates is the most states that a system may have.
const MostStates = 12

// State holds the states of a system, and zeros after them.
type State [MostStates]float64

// Drive runs the system under u, and calls visit with the state at every node.
func (p *Plant) Drive(u []float64, visit func(node int, x State)) {
	n, m := p.States(), p.Inputs
	ad, bd := p.ad.RawMatrix().Data, p.bd.RawMatrix().Data
	var x, next, shown State
	copy(x[:], p.system.from)
	for node := 0; ; node++ {
		for i, unit := range p.system.unit {
			shown[i] = x[i]*unit + p.system.origin[i]
		}
		visit(node, shown)
		if node == p.Steps {
			return
		}
		for i := range n {
			var sum float64
			for j, entry := range bd[i*m:][:m] {
				sum += entry * u[node*m+j]
			}
			for j, entry := range ad[i*n:][:n] {
				sum += entry * x[j]
			}
			next[i] = sum
		}
		x = next
	}
}

// Adjoints returns, at ascending fractions of the horizon, the multipliers of
// the dynamics that go with the multiplier y of the constraint.
func (p *Plant) Adjoints(y, at []float64) [][]float64 {
	n := p.States()
	values := space.Table(n, len(at))
	adjoint, earlier := make([]float64, n), make([]float64, n)
	leftMultiply(adjoint, y, p.final)
	floats.Scale(-p.Step, adjoint)
	node := p.Steps
	for j := len(at) - 1; j >= 0; j-- {
		for ; node > p.Node(at[j]); node-- {
			leftMultiply(earlier, adjoint, p.ad)
			adjoint, earlier = earlier, adjoint
		}
		for i, unit := range p.system.unit {
			values[i][j] = adjoint[i] / unit
		}
	}
	return values
}
