package riccati

import "boxcar/solver/internal/space"

// Path is a trajectory. For each node it holds the inputs on the step that begins there, and then the states.
// The last node's inputs are zero.
type Path []float64

// NewPath returns a path of zeros.
func (p *Plant) NewPath() Path { return make(Path, (p.Steps+1)*p.Width) }

// InputsAt returns the part of a path that holds the inputs on the step that begins at a node.
func (p *Plant) InputsAt(z Path, node int) []float64 { return z[node*p.Width:][:p.Inputs] }

// StatesAt returns the part of a path that holds the states at a node.
func (p *Plant) StatesAt(z Path, node int) []float64 { return z[node*p.Width+p.Inputs:][:p.States] }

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

// Span returns the smallest box that holds a path at its nodes.
func (p *Plant) Span(z Path) Box {
	span := Box{Lower: make([]float64, p.Width), Upper: make([]float64, p.Width)}
	for entry := range p.Width {
		span.Lower[entry], span.Upper[entry] = p.Range(z, entry)
	}
	return span
}

// Dynamics returns the matrix [Γ Φ] of one step, by rows, and its shift c. The caller must not change them.
func (p *Plant) Dynamics() (matrix, shift []float64) { return p.forward.matrix, p.forward.shift }

// Least returns the solution without bounds, which the caller must not change.
func (p *Plant) Least() Path { return p.least }

// CostFactor returns the factor of the cost alone, which the caller must not set.
func (p *Plant) CostFactor() *Factor { return p.factor }

// Drive sets the path's states to those that its inputs lead to.
func (p *Plant) Drive(z Path) {
	copy(p.StatesAt(z, 0), p.From)
	for k := range p.Steps {
		p.forward.apply(p.StatesAt(z, k+1), z[k*p.Width:][:p.Width])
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

// Descent sets dst to −Wz: minus the gradient of the cost at z, divided by the step's length.
func (p *Plant) Descent(dst, z Path) {
	clear(dst)
	for k := range p.Steps {
		p.Input.subtractProduct(p.InputsAt(dst, k), p.InputsAt(z, k))
		p.stateForm(k+1).subtractProduct(p.StatesAt(dst, k+1), p.StatesAt(z, k+1))
	}
}

func (p *Plant) stateForm(node int) *Form {
	if node == p.Steps {
		return &p.Last
	}
	return &p.Inner
}

// Adjoints returns the costates of a solution at ascending fractions of the horizon. linear is minus the gradient
// of the solution's Lagrangian, without the terms of the dynamics and the ends. It is overwritten.
func (p *Plant) Adjoints(linear Path, at []float64) [][]float64 {
	p.factor.Costates(linear)
	values := space.Table(p.States, len(at))
	for j, t := range at {
		for i, v := range p.StatesAt(linear, p.Node(t)) {
			values[i][j] = -v * p.Step
		}
	}
	return values
}
