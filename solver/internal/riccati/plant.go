// Package riccati solves linear-quadratic problems without bounds. On a grid with the step length h, it finds
// the path z = (u, x) that solves
//
//	minimise ½zᵀHz − gᵀz  subject to  x[k+1] = Φ·x[k] + Γ·u[k] + c  and the fixed ends,
//
// where H is block diagonal. Projections onto the dynamics and interior-point steps are both such problems.
// The Riccati recursion solves one with work that is linear in the grid. See Rao, Wright and Rawlings,
// "Application of Interior-Point Methods to Model Predictive Control".
package riccati

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/space"
)

// Problem is to steer the system with the least ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T). Q, R and Qf may be nil.
type Problem struct {
	discrete.Steering
	Q, R, Qf [][]float64
	Euler    bool // the dynamics are Euler's, and not exact
}

// Plant is a problem on a grid. The control is held on each step, and xᵀQx is
// integrated by the trapezoidal rule. A Plant never changes.
//
// Its states have the user's units, but are measured from Origin. So are those of every Path and Box.
type Plant struct {
	*discrete.Grid
	States   int
	Width    int // Inputs + States, the number of a path's entries at one node
	Origin   []float64
	From, To []float64
	Fixed    []int // the states that must end at To

	// The cost is ½Step·Σ zᵀWz. W is Input for every u, Inner for x at the nodes between the ends, and Last
	// for x at the last node. The first node's x adds a constant.
	Input, Inner, Last Form
	// Reach is about how far a control of unit cost moves each state.
	Reach []float64
	// Instability is the factor by which the most unstable mode grows over the horizon.
	Instability float64

	problem Problem
	forward stepMap
	steered [][]float64 // Grid.Steered, as weights on the plant's states
	factor  *Factor     // of the cost alone
	least   Path
}

// stepMap is one step of the dynamics: the next x is matrix·(u, x) + shift.
type stepMap struct {
	matrix, shift []float64 // the matrix is [Γ Φ], by rows
}

// Discretise returns the problem on a grid. Its error is [discrete.ErrRank] or the context's.
func (problem Problem) Discretise(ctx context.Context, steps int) (*Plant, error) {
	system := discrete.NewSystem(problem.Steering, problem.costedStates()...)
	grid, err := system.Discretise(steps, problem.Euler)
	if err != nil {
		return nil, err
	}
	n := len(problem.A)
	p := &Plant{
		Grid: grid, States: n, Width: grid.Inputs + n, Origin: system.Origin, Fixed: system.Fixed,
		From: make([]float64, n), To: make([]float64, n), Instability: system.Instability(),
		problem: problem, steered: space.Table(len(grid.Steered), n),
	}
	floats.SubTo(p.From, problem.From, p.Origin)
	floats.SubTo(p.To, problem.To, p.Origin)
	for r, direction := range grid.Steered {
		for i, weight := range direction {
			p.steered[r][i] = math.Ldexp(weight, -system.Exponent[i])
		}
	}
	p.forward = p.unscaled(grid.Forward)
	p.setForms()
	p.findReach()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.factor = p.NewFactor()
	p.factor.Set(nil, true)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.least = p.findLeast()
	if !p.arrives(p.least) {
		return nil, discrete.ErrRank
	}
	return p, nil
}

// findLeast returns the solution without bounds. If that is u = 0, it is exactly so. The factor would leave rounding
// error in its place, which [Plant.Scales] would take for the size of the control.
func (p *Plant) findLeast() Path {
	if p.System.ArrivesUncontrolled() {
		coasting := p.NewPath()
		p.Drive(coasting)
		if p.Cost(coasting) == 0 && p.arrives(coasting) {
			return coasting
		}
	}
	return p.factor.Least(nil)
}

// Refine returns the same problem on the grid of its reference solution.
func (p *Plant) Refine(ctx context.Context) (*Plant, error) {
	const mostEntries = 30_000
	return p.problem.Discretise(ctx, p.Steps*p.Refinement(mostEntries/p.Width))
}

// costedStates lists the states that Q or Qf weighs. Their cost depends on where they are measured from.
func (problem Problem) costedStates() []int {
	var states []int
	for _, weight := range [][][]float64{problem.Q, problem.Qf} {
		for i, row := range weight {
			if floats.Norm(row, 1) > 0 {
				states = append(states, i)
			}
		}
	}
	return states
}

// unscaled converts a step from the system's scaled states to the plant's. The units are powers of two, so
// the conversion is exact.
func (p *Plant) unscaled(step discrete.Affine) stepMap {
	var converted stepMap
	for i, exponent := range p.System.Exponent {
		for _, entry := range step.B.RawRowView(i) {
			converted.matrix = append(converted.matrix, math.Ldexp(entry, exponent))
		}
		for j, entry := range step.A.RawRowView(i) {
			converted.matrix = append(converted.matrix, math.Ldexp(entry, exponent-p.System.Exponent[j]))
		}
		converted.shift = append(converted.shift, math.Ldexp(step.Drift[i], exponent))
	}
	return converted
}

// apply sets next to the states that follow a node.
func (s *stepMap) apply(next, node []float64) {
	for i := range next {
		next[i] = dot(node, s.matrix[i*len(node):]) + s.shift[i]
	}
}

// setForms sets Input to R, Inner to Q, and Last to Q/2 + Qf/Step.
func (p *Plant) setForms() {
	r := space.Table(p.Inputs, p.Inputs)
	inner, last := space.Table(p.States, p.States), space.Table(p.States, p.States)
	for i := range r {
		r[i][i] = 1
	}
	for i, row := range p.problem.R {
		copy(r[i], row)
	}
	for i, row := range p.problem.Q {
		copy(inner[i], row)
		floats.AddScaled(last[i], 0.5, row)
	}
	for i, row := range p.problem.Qf {
		floats.AddScaled(last[i], 1/p.Step, row)
	}
	p.Input = NewForm(r)
	p.Inner = NewForm(inner)
	p.Last = NewForm(last)
}

// findReach sets Reach to the root of the diagonal of the controllability Gramian, Σ Φᵏ·Γ·(h·diag R)⁻¹·Γᵀ·Φᵏᵀ.
// The sum ends before an unstable mode has grown by e², since that mode would soon dominate it.
func (p *Plant) findReach() {
	steps := max(p.States, int(float64(p.Steps)/max(1, math.Log(p.Instability)/2)))
	p.Reach = make([]float64, p.States)
	node, next := make([]float64, p.Width), make([]float64, p.States)
	withoutDrift := stepMap{matrix: p.forward.matrix, shift: make([]float64, p.States)}
	for input := range p.Inputs {
		clear(node)
		node[input] = 1 / math.Sqrt(p.Step*p.Input.Matrix[input][input])
		for range steps {
			withoutDrift.apply(next, node)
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

// flush rounds a tiny value to zero, because arithmetic on subnormal numbers is very slow.
func flush(v float64) float64 {
	if math.Abs(v) < 1e-250 {
		return 0
	}
	return v
}

// arrives reports whether the path ends at the target, apart from rounding error.
func (p *Plant) arrives(z Path) bool {
	// A state that stays at zero still collects rounding error from the control that moves the others.
	controlSize := math.Sqrt(2 * p.Cost(z))
	for _, i := range p.Fixed {
		low, high := p.Range(z, p.Inputs+i)
		allowed := 1e-7*max(-low, high) + 1e-10*controlSize*p.Reach[i]
		if !(math.Abs(p.StatesAt(z, p.Steps)[i]-p.To[i]) <= allowed) {
			return false
		}
	}
	return true
}
