package riccati

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Factor minimises a quadratic ½zᵀHz − pull·z over the paths of a plant. It writes each input as a
// feedback on the states plus a feed, scaled so that zᵀHz is the feeds' sum of squares. The fixed
// ends are then a few orthonormal conditions on the feeds. As the feedback is stabilising, an
// unstable system loses no digits.
type Factor struct {
	plant *Plant
	// gains has a row for each step and input i: the feed's scale in column i, and after it what
	// is taken off for the later inputs and the states.
	gains []float64
	rows  [][]float64 // orthonormal; the feeds along them move the ends
	mix   [][]float64 // row r tells of the combination mix[r] of the steered ends

	ahead, now *triangle // the cost to go from the next node, and from this one
	row        []float64
	pull       Path
}

// NewFactor returns a factor that has yet to be set.
func (p *Plant) NewFactor() *Factor {
	return &Factor{
		plant: p,
		gains: make([]float64, p.Steps*p.Inputs*p.Width),
		rows:  space.Table(len(p.steered), p.Steps*p.Inputs),
		mix:   space.Table(len(p.steered), len(p.steered)),
		ahead: newTriangle(p.Width),
		now:   newTriangle(p.Width),
		row:   make([]float64, p.Width),
		pull:  p.NewPath(),
	}
}

// NewScratch returns the room that Solve needs. With one each, goroutines may share a factor.
func (f *Factor) NewScratch() []float64 { return make([]float64, f.plant.Steps*f.plant.Inputs) }

// Set makes H a diagonal, which may be nil, plus the cost's Hessian over the length of a step if
// that is wanted. Every input must have some weight.
func (f *Factor) Set(diagonal Path, withCost bool) {
	f.eliminate(diagonal, withCost)
	for r, state := range f.plant.steered {
		f.setRow(r, state, 1e-15)
	}
}

// eliminate is the Riccati recursion, in square-root form.
func (f *Factor) eliminate(diagonal Path, withCost bool) {
	p := f.plant
	m, width := p.Inputs, p.Width
	f.ahead.clear()
	f.weighEnds(diagonal, withCost)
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

// weighEnds charges for missing a fixed end. No solution pays that, but it makes the feedback
// stabilise the modes that have no other cost.
func (f *Factor) weighEnds(diagonal Path, withCost bool) {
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

// stepBack returns a row of the cost to go, in terms of the node before.
func (f *Factor) stepBack(i int) []float64 {
	p, row := f.plant, f.row
	copy(row, p.advance[(i-p.Inputs)*p.Width:])
	for j, v := range f.ahead.row(i)[i+1:] {
		for c, entry := range p.advance[(i+1+j-p.Inputs)*p.Width:][:len(row)] {
			row[c] += v * entry
		}
	}
	return row
}

// setRow makes row r tell how the feeds move a final state, beyond what the earlier rows tell. If
// less than the share negligible is new, it leaves the row zero and reports false.
func (f *Factor) setRow(r, state int, negligible float64) bool {
	row, mix := f.rows[r], f.mix[r]
	clear(f.pull)
	f.plant.StatesAt(f.pull, f.plant.Steps)[state] = 1
	f.backward(f.pull, row)
	clear(mix)
	mix[r] = 1
	whole := floats.Norm(row, 2)
	// The second pass removes the first's rounding.
	for range 2 {
		for earlier := range r {
			along := floats.Dot(row, f.rows[earlier])
			floats.AddScaled(row, -along, f.rows[earlier])
			floats.AddScaled(mix, -along, f.mix[earlier])
		}
	}
	var scale float64
	if left := floats.Norm(row, 2); left > negligible*whole {
		scale = 1 / left
	}
	floats.Scale(scale, row)
	floats.Scale(scale, mix)
	return scale > 0
}

// keepIndependentEnds sets rows for the fixed states that the inputs steer independently of each
// other, and returns those.
func (f *Factor) keepIndependentEnds() []int {
	var states []int
	for _, state := range f.plant.Fixed {
		if f.setRow(len(states), state, 1e-11) {
			states = append(states, state)
		}
	}
	f.rows = f.rows[:len(states)]
	return states
}

// Solve replaces pull by the minimiser among moves: the differences of two paths that obey the
// dynamics and the fixed ends.
func (f *Factor) Solve(pull Path, scratch []float64) {
	f.backward(pull, scratch)
	for _, row := range f.rows {
		floats.AddScaled(scratch, -floats.Dot(row, scratch), row)
	}
	clear(f.plant.StatesAt(pull, 0))
	f.forward(pull, scratch, nil)
}

// Least returns the path that obeys the dynamics and the fixed ends with the least zᵀHz. The factor
// must have been set with the cost and this diagonal.
func (f *Factor) Least(diagonal Path) Path {
	p := f.plant
	z, move, feed := p.NewPath(), p.NewPath(), f.NewScratch()
	copy(p.StatesAt(z, 0), p.From)
	f.forward(z, feed, p.shift)
	// The second pass removes the first's rounding.
	for range 2 {
		clear(feed)
		end := p.StatesAt(z, p.Steps)
		for r, row := range f.rows {
			var miss float64
			for j, state := range p.steered {
				miss += f.mix[r][j] * (p.To[state] - end[state])
			}
			floats.AddScaled(feed, miss, row)
		}
		clear(move)
		f.forward(move, feed, nil)
		floats.Add(z, move)

		p.Descent(move, z)
		for at, weight := range diagonal {
			move[at] -= weight * z[at]
		}
		f.Solve(move, feed)
		floats.Add(z, move)
	}
	return z
}
