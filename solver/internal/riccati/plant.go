// Package riccati solves linear-quadratic problems without bounds, by a Riccati recursion whose
// cost is linear in the grid. Projections and interior-point steps are both problems of that kind.
package riccati

import (
	"context"
	"errors"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// ErrRank means that the grid's controls cannot bring the fixed states to their target.
var ErrRank = errors.New("the inputs cannot steer every state to working precision")

// Problem is to minimise ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T) while x' = Ax + Bu + Drift.
// Q, R, Qf and Drift may be nil.
type Problem struct {
	A, B, Q, R, Qf  [][]float64
	Drift, From, To []float64
	Fixed           []int // the states that must end at To
	Horizon         float64
}

// Path is a trajectory: for each node, the inputs held from there on and then the states.
// The last node's inputs are zero.
type Path []float64

// Plant is a problem on a grid. The control is held on each step, the dynamics are exact, and
// xᵀQx is integrated by the trapezoidal rule. A Plant never changes.
type Plant struct {
	Problem
	Steps, Inputs, States int
	Width                 int     // Inputs + States, the entries of a path at one node
	Step                  float64 // the length of a step

	// The cost is ½Step·Σ zᵀWz, where W is Input for every u, Inner for x at the nodes between the
	// ends and Last for x at the last. What the first node's x adds is constant.
	Input, Inner, Last Form
	// Reach is about how far a control of unit cost moves each state.
	Reach []float64
	// Growth is the logarithm of what the fastest-growing mode gains over the horizon, and Fastest
	// the greatest modulus of a mode.
	Growth, Fastest float64

	advance []float64 // by rows: the next x is advance·(u, x) + shift
	shift   []float64
	steered []int   // those of Fixed that decide the rest
	factor  *Factor // of the cost alone
	least   Path
}

// Discretise returns the problem on a grid, or [ErrRank], or the context's error.
func (problem Problem) Discretise(ctx context.Context, steps int) (*Plant, error) {
	n, m := len(problem.A), len(problem.B[0])
	h := problem.Horizon / float64(steps)
	p := &Plant{Problem: problem, Steps: steps, Inputs: m, States: n, Width: m + n, Step: h}
	p.weigh()
	p.advance, p.shift = p.hold(h)
	p.findModes()
	p.steered = problem.Fixed
	p.factor = p.NewFactor()
	for _, stage := range []func(){
		p.findReach,
		func() { p.factor.eliminate(nil, true) },
		func() { p.steered = p.factor.keepIndependentEnds() },
		func() { p.least = p.factor.Least(nil) },
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		stage()
	}
	if !p.arrives(p.least) {
		return nil, ErrRank
	}
	return p, nil
}

func (p *Plant) weigh() {
	r := space.Table(p.Inputs, p.Inputs)
	inner, last := space.Table(p.States, p.States), space.Table(p.States, p.States)
	for i := range r {
		r[i][i] = 1
	}
	for i, row := range p.R {
		copy(r[i], row)
	}
	for i, row := range p.Q {
		copy(inner[i], row)
		floats.AddScaled(last[i], 0.5, row)
	}
	for i, row := range p.Qf {
		floats.AddScaled(last[i], 1/p.Step, row)
	}
	p.Input = NewForm(r)
	p.Inner = NewForm(inner)
	p.Last = NewForm(last)
}

// hold finds the exact step of length h from the exponential of [A B drift; 0 0 0].
func (p *Plant) hold(h float64) (advance, shift []float64) {
	n, m := p.States, p.Inputs
	joint := mat.NewDense(n+m+1, n+m+1, nil)
	for i := range n {
		copy(joint.RawRowView(i), p.A[i])
		copy(joint.RawRowView(i)[n:], p.B[i])
	}
	for i, v := range p.Drift {
		joint.Set(i, n+m, v)
	}
	joint.Scale(h, joint)
	unit := balance(joint)
	var exp mat.Dense
	exp.Exp(joint)
	exp.Apply(func(i, j int, v float64) float64 { return v * unit[i] / unit[j] }, &exp)
	for i := range n {
		row := exp.RawRowView(i)
		advance = append(advance, row[n:n+m]...)
		advance = append(advance, row[:n]...)
		shift = append(shift, row[n+m])
	}
	return advance, shift
}

// balance changes a's units, by powers of two, until no entry off the diagonal is large merely
// because of them: the exponential would lose its small entries to that one. It returns the units.
func balance(a *mat.Dense) []float64 {
	size, _ := a.Dims()
	unit := make([]float64, size)
	floats.AddConst(1, unit)
	for range 4 * size {
		for i := range size {
			row, column := 1.0, 1.0
			for j := range size {
				if j != i {
					row = max(row, math.Abs(a.At(i, j)))
					column = max(column, math.Abs(a.At(j, i)))
				}
			}
			by := math.Exp2(math.Round(math.Log2(row/column) / 2))
			unit[i] *= by
			for j := range size {
				a.Set(i, j, a.At(i, j)/by)
				a.Set(j, i, a.At(j, i)*by)
			}
		}
	}
	return unit
}

func (p *Plant) findModes() {
	a := mat.NewDense(p.States, p.States, nil)
	for i, row := range p.A {
		a.SetRow(i, row)
	}
	var eigen mat.Eigen
	if !eigen.Factorize(a, mat.EigenNone) {
		return
	}
	for _, mode := range eigen.Values(nil) {
		p.Growth = max(p.Growth, real(mode)*p.Horizon)
		p.Fastest = max(p.Fastest, cmplx.Abs(mode))
	}
}

// findReach sums the Gramian's diagonal, over a time too short for an unstable mode to swamp it.
func (p *Plant) findReach() {
	steps := max(p.States, int(float64(p.Steps)/max(1, p.Growth/2)))
	p.Reach = make([]float64, p.States)
	node, next := make([]float64, p.Width), make([]float64, p.States)
	for input := range p.Inputs {
		clear(node)
		node[input] = 1 / math.Sqrt(p.Step*p.Input.Matrix[input][input])
		for range steps {
			p.move(next, node)
			node[input] = 0
			for i, x := range next {
				node[p.Inputs+i] = flush(x)
				p.Reach[i] += x * x
			}
		}
	}
	for i, squared := range p.Reach {
		p.Reach[i] = math.Sqrt(squared)
	}
}

// flush drops what has all but decayed, as arithmetic on subnormal numbers is very slow.
func flush(v float64) float64 {
	if math.Abs(v) < 1e-250 {
		return 0
	}
	return v
}

// move sets next to the states that follow a node, without the drift.
func (p *Plant) move(next, node []float64) {
	for i := range next {
		next[i] = dot(node, p.advance[i*len(node):])
	}
}

// arrives reports whether the path ends at the target, but for rounding.
func (p *Plant) arrives(z Path) bool {
	// A state that has nothing to do still gets the rounding of the effort spent on the others.
	effort := math.Sqrt(2 * p.Cost(z))
	for _, i := range p.Fixed {
		low, high := p.Range(z, p.Inputs+i)
		allowed := 1e-7*max(-low, high) + 1e-10*effort*p.Reach[i]
		if !(math.Abs(p.StatesAt(z, p.Steps)[i]-p.To[i]) <= allowed) {
			return false
		}
	}
	return true
}
