package riccati

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Factor minimises ½zᵀHz − gᵀz over the paths of a plant. The Riccati recursion writes the inputs as
//
//	u[k] = −K[k]·x[k] + L[k]·v[k],
//
// a feedback on the states plus a feedforward v, with L chosen so that zᵀHz = |v|². The fixed ends are then a few
// orthonormal conditions on v. The feedback is stabilising, so an unstable system loses no digits.
type Factor struct {
	plant *Plant
	// gains has a row for each step and input i. Column i holds the factor of the feedforward. The later columns
	// hold the feedback on the later inputs and on the states.
	gains []float64
	rows  [][]float64 // orthonormal; rows[r]·v is the change in mix[r]·x at the last node
	mix   [][]float64

	ahead, now *triangle // the cost to go from the next node, and from this one
	row        []float64
	linear     Path
}

// NewFactor returns a factor on which Set must be called before any other use.
func (p *Plant) NewFactor() *Factor {
	return &Factor{
		plant:  p,
		gains:  make([]float64, p.Steps*p.Inputs*p.Width),
		rows:   space.Table(len(p.steered), p.Steps*p.Inputs),
		mix:    space.Table(len(p.steered), p.States),
		ahead:  newTriangle(p.Width),
		now:    newTriangle(p.Width),
		row:    make([]float64, p.Width),
		linear: p.NewPath(),
	}
}

// NewScratch returns the work space that Solve needs. Goroutines may share a factor if each has its own.
func (f *Factor) NewScratch() []float64 { return make([]float64, f.plant.Steps*f.plant.Inputs) }

// Set factorises H = diag(diagonal) + W, where W is the cost's Hessian divided by the step's length. A nil diagonal
// is zero, and so is W unless withCost is true. Every input must have a positive weight.
func (f *Factor) Set(diagonal Path, withCost bool) {
	f.eliminate(diagonal, withCost)
	for r := range f.rows {
		f.setRow(r)
	}
}

// eliminate is the Riccati recursion in square-root form. From the last step back, it writes
//
//	uᵀH_u·u + (Γu + Φx)ᵀ(H_x + P[k+1])(Γu + Φx)
//
// as a triangular sum of squares in (u, x). The squares that hold u give the gains, and the others are xᵀP[k]x.
func (f *Factor) eliminate(diagonal Path, withCost bool) {
	p := f.plant
	m, width := p.Inputs, p.Width
	f.ahead.clear()
	f.penaliseEnds(diagonal, withCost)
	for k := p.Steps - 1; k >= 0; k-- {
		f.now.clear()
		if withCost {
			f.addForm(f.ahead, p.stateForm(k+1), m)
			f.addForm(f.now, &p.Input, 0)
		}
		if diagonal != nil {
			f.addDiagonal(f.ahead, p.StatesAt(diagonal, k+1), m)
			f.addDiagonal(f.now, p.InputsAt(diagonal, k), 0)
		}
		for i := m; i < width; i++ {
			if f.ahead.weights[i] > 0 {
				f.now.add(f.ahead.weights[i], f.stepBack(i))
			}
		}
		gains := f.gains[k*m*width:][:m*width]
		copy(gains, f.now.rows)
		for i := range m {
			gains[i*width+i] = 1 / math.Sqrt(f.now.weights[i])
		}
		f.ahead, f.now = f.now, f.ahead
	}
}

// penaliseEnds adds a penalty on each fixed final state. The penalty is the same on every path that meets the ends,
// so it changes no solution. It makes the feedback stabilise the modes that have no other cost.
func (f *Factor) penaliseEnds(diagonal Path, withCost bool) {
	p := f.plant
	share := 1.0
	if !withCost {
		share = math.Inf(1)
		for k := range p.Steps {
			for i, weight := range p.InputsAt(diagonal, k) {
				share = min(share, weight/p.Input.Matrix[i][i])
			}
		}
	}
	for _, i := range p.Fixed {
		if p.Reach[i] > 0 {
			f.ahead.weights[p.Inputs+i] = share / (p.Step * p.Reach[i] * p.Reach[i])
		}
	}
}

func (f *Factor) addForm(to *triangle, form *Form, first int) {
	for _, square := range form.Squares {
		clear(f.row)
		copy(f.row[first:], square.Row)
		to.add(square.Weight, f.row)
	}
}

func (f *Factor) addDiagonal(to *triangle, weights []float64, first int) {
	for i, weight := range weights {
		if weight > 0 {
			clear(f.row)
			f.row[first+i] = 1
			to.add(weight, f.row)
		}
	}
}

// stepBack returns row i of the cost to go times [Γ Φ], which is that row in terms of the node before.
func (f *Factor) stepBack(i int) []float64 {
	p, row := f.plant, f.row
	copy(row, p.forward.matrix[(i-p.Inputs)*p.Width:])
	for j, v := range f.ahead.row(i)[i+1:] {
		for c, entry := range p.forward.matrix[(i+1+j-p.Inputs)*p.Width:][:len(row)] {
			row[c] += v * entry
		}
	}
	return row
}

// setRow finds how the feedforward moves the final state along steered direction r, and makes that row orthonormal
// to the earlier rows by Gram–Schmidt. If all that remains is rounding error, the row becomes zero.
func (f *Factor) setRow(r int) {
	row, mix := f.rows[r], f.mix[r]
	clear(f.linear)
	copy(f.plant.StatesAt(f.linear, f.plant.Steps), f.plant.steered[r])
	f.backward(f.linear, row)
	copy(mix, f.plant.steered[r])
	whole := floats.Norm(row, 2)
	// The second pass removes the rounding error of the first.
	for range 2 {
		for earlier := range r {
			along := floats.Dot(row, f.rows[earlier])
			floats.AddScaled(row, -along, f.rows[earlier])
			floats.AddScaled(mix, -along, f.mix[earlier])
		}
	}
	var scale float64
	if left := floats.Norm(row, 2); left > 1e-15*whole {
		scale = 1 / left
	}
	floats.Scale(scale, row)
	floats.Scale(scale, mix)
}

// Solve takes the linear term g, and replaces it by the move z that minimises ½zᵀHz − gᵀz. A move is the difference
// of two paths that obey the dynamics and the fixed ends.
func (f *Factor) Solve(linear Path, scratch []float64) {
	f.backward(linear, scratch)
	for _, row := range f.rows {
		floats.AddScaled(scratch, -floats.Dot(row, scratch), row)
	}
	clear(f.plant.StatesAt(linear, 0))
	f.forward(linear, scratch, nil)
}

// Least returns the path that obeys the dynamics and the fixed ends with the least zᵀHz. The factor
// must have been set with the cost and this diagonal.
func (f *Factor) Least(diagonal Path) Path {
	p := f.plant
	z, move, feedforward := p.NewPath(), p.NewPath(), f.NewScratch()
	copy(p.StatesAt(z, 0), p.From)
	f.forward(z, feedforward, p.forward.shift)
	// Each pass first meets the ends and then lowers the cost. The second is iterative refinement.
	for range 2 {
		clear(feedforward)
		end := p.StatesAt(z, p.Steps)
		for r, row := range f.rows {
			var miss float64
			for _, state := range p.Fixed {
				miss += f.mix[r][state] * (p.To[state] - end[state])
			}
			floats.AddScaled(feedforward, miss, row)
		}
		clear(move)
		f.forward(move, feedforward, nil)
		floats.Add(z, move)

		p.Descent(move, z)
		for at, weight := range diagonal {
			move[at] -= weight * z[at]
		}
		f.Solve(move, feedforward)
		floats.Add(z, move)
	}
	return z
}
