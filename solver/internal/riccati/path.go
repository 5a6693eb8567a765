package riccati

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// NewPath returns a path of zeros.
func (p *Plant) NewPath() Path { return make(Path, (p.Steps+1)*p.Width) }

// InputsAt returns the part of a path that holds the inputs from a node on.
func (p *Plant) InputsAt(z Path, node int) []float64 { return z[node*p.Width:][:p.Inputs] }

// StatesAt returns the part of a path that holds the states at a node.
func (p *Plant) StatesAt(z Path, node int) []float64 { return z[node*p.Width+p.Inputs:][:p.States] }

// Node returns the node nearest to a fraction of the horizon.
func (p *Plant) Node(at float64) int { return int(math.Round(at * float64(p.Steps))) }

// Range returns the least and greatest values of one of a node's entries, along the path.
func (p *Plant) Range(z Path, entry int) (low, high float64) {
	if entry < p.Inputs {
		z = z[:p.Steps*p.Width]
	}
	low, high = z[entry], z[entry]
	for at := entry; at < len(z); at += p.Width {
		low, high = min(low, z[at]), max(high, z[at])
	}
	return low, high
}

// Least returns the solution without bounds, which the caller must not change.
func (p *Plant) Least() Path { return p.least }

// CostFactor returns the factor of the cost alone, which the caller must not set.
func (p *Plant) CostFactor() *Factor { return p.factor }

// Drive sets the path's states to those that its inputs lead to.
func (p *Plant) Drive(z Path) {
	copy(p.StatesAt(z, 0), p.From)
	for k := range p.Steps {
		next := p.StatesAt(z, k+1)
		p.move(next, z[k*p.Width:][:p.Width])
		for i, shift := range p.shift {
			next[i] += shift
		}
	}
}

// Cost is the cost of a path.
func (p *Plant) Cost(z Path) float64 {
	sum := p.Inner.At(p.StatesAt(z, 0))/2 + p.Last.At(p.StatesAt(z, p.Steps))
	for k := range p.Steps {
		sum += p.Input.At(p.InputsAt(z, k))
		if k > 0 {
			sum += p.Inner.At(p.StatesAt(z, k))
		}
	}
	return sum * p.Step / 2
}

// Descent sets pull to minus the gradient of the cost at z, over the length of a step.
func (p *Plant) Descent(pull, z Path) {
	clear(pull)
	for k := range p.Steps {
		p.Input.subtractProduct(p.InputsAt(pull, k), p.InputsAt(z, k))
		p.stateForm(k+1).subtractProduct(p.StatesAt(pull, k+1), p.StatesAt(z, k+1))
	}
}

func (p *Plant) stateForm(node int) *Form {
	if node == p.Steps {
		return &p.Last
	}
	return &p.Inner
}

// Gain is the greatest ratio of a state's L² norm to the norm that the cost gives, among the moves
// that leave the ends where they are. It is found by power iteration, to a few per cent.
func (p *Plant) Gain(state int) float64 {
	values := make([]float64, p.Steps+1)
	for k := range values {
		// An irregular start has a part along every mode.
		values[k] = 1 + math.Sin(float64(k*k)/float64(p.Steps))
	}
	z, scratch := p.NewPath(), p.factor.NewScratch()
	squared := floats.Norm(values, 2)
	for pass := 0; pass < 6 && squared > 0; pass++ {
		clear(z)
		for k, v := range values {
			p.StatesAt(z, k)[state] = v / squared
		}
		p.factor.Solve(z, scratch)
		for k := range values {
			values[k] = p.StatesAt(z, k)[state]
		}
		squared = floats.Norm(values, 2)
	}
	return math.Sqrt(squared)
}

// Adjoints returns the multipliers of the dynamics at ascending fractions of the horizon. pull is
// minus the gradient of a solution's Lagrangian, without the dynamics' part. It is spoilt.
func (p *Plant) Adjoints(pull Path, at []float64) [][]float64 {
	f := p.factor
	first, feed := append(Path(nil), pull...), f.NewScratch()
	f.backward(first, feed)
	// The fixed ends pull too, with the force that leaves nothing to move.
	end := p.StatesAt(pull, p.Steps)
	for r, row := range f.rows {
		along := floats.Dot(row, feed)
		for j, state := range p.steered {
			end[state] -= along * f.mix[r][j]
		}
	}
	f.backward(pull, feed)
	values := space.Table(p.States, len(at))
	for j, t := range at {
		for i, v := range p.StatesAt(pull, p.Node(t)) {
			values[i][j] = -v * p.Step
		}
	}
	return values
}
