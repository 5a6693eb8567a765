package riccati

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// backward is the backward substitution. It finds the feedforward that minimises ½zᵀHz − gᵀz with free ends,
//
//	v[k] = L[k]ᵀ·(g_u[k] + Γᵀ·p[k+1]),  where  p[k] = g_x[k] + Φᵀ·p[k+1] − K[k]ᵀ·(g_u[k] + Γᵀ·p[k+1]).
//
// It takes g in linear, and leaves p in linear's states.
func (f *Factor) backward(linear Path, feedforward []float64) {
	p := f.plant
	m, width := p.Inputs, p.Width
	for k := p.Steps - 1; k >= 0; k-- {
		node := linear[k*width:][:width]
		for i, v := range linear[(k+1)*width+m:][:p.States] {
			v = flush(v)
			for j, entry := range p.forward.matrix[i*width:][:len(node)] {
				node[j] += v * entry
			}
		}
		for i := range m {
			gains, v := f.gains[(k*m+i)*width:][:len(node)], node[i]
			feedforward[k*m+i] = v * gains[i]
			for j := i + 1; j < len(node); j++ {
				node[j] -= v * gains[j]
			}
		}
	}
}

// forward simulates the closed loop u = −K·x + L·v from the path's first states. A nil shift leaves out the drift.
func (f *Factor) forward(z Path, feedforward, shift []float64) {
	p := f.plant
	m, width := p.Inputs, p.Width
	for k := range p.Steps {
		node := z[k*width:][:width]
		for i := m - 1; i >= 0; i-- {
			gains := f.gains[(k*m+i)*width:][:len(node)]
			v := feedforward[k*m+i] * gains[i]
			for j := i + 1; j < len(node); j++ {
				v -= gains[j] * node[j]
			}
			node[i] = v
		}
		next := z[(k+1)*width+m:][:p.States]
		for i := range next {
			next[i] = flush(dot(node, p.forward.matrix[i*width:]))
		}
		for i, v := range shift {
			next[i] += v
		}
	}
	clear(p.InputsAt(z, p.Steps))
}

// Regulate treats a path's inputs as a disturbance d. It replaces the path by the response of the closed loop
// u = −K·x + d, starting from x = 0.
func (f *Factor) Regulate(z Path) {
	p, feedforward := f.plant, f.NewScratch()
	for at := range feedforward {
		i, inputs := at%p.Inputs, p.InputsAt(z, at/p.Inputs)
		gains := f.gains[at*p.Width:]
		feedforward[at] = (inputs[i] + dot(inputs[i+1:], gains[i+1:])) / gains[i]
	}
	clear(p.StatesAt(z, 0))
	f.forward(z, feedforward, nil)
}

// Costates takes a linear term g that is orthogonal to every move, as it is at a solution. It replaces g's states by
// the p for which p[k] = g_x[k] + Φᵀ·p[k+1] and g_u[k] + Γᵀ·p[k+1] = 0, given the right multipliers of the ends.
func (f *Factor) Costates(linear Path) {
	feedforward := f.NewScratch()
	f.backward(slices.Clone(linear), feedforward)
	// The multipliers of the fixed ends are those that cancel the feedforward.
	end := f.plant.StatesAt(linear, f.plant.Steps)
	for r, row := range f.rows {
		floats.AddScaled(end, -floats.Dot(row, feedforward), f.mix[r])
	}
	f.backward(linear, feedforward)
}
