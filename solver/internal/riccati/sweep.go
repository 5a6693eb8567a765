package riccati

// backward carries a pull from the last node to the first, and sets feed to the feeds that answer
// it. Each node's states are left with all the pull from there on.
func (f *Factor) backward(pull Path, feed []float64) {
	p := f.plant
	m, width := p.Inputs, p.Width
	for k := p.Steps - 1; k >= 0; k-- {
		node := pull[k*width:][:width]
		for i, v := range pull[(k+1)*width+m:][:p.States] {
			v = flush(v)
			for j, entry := range p.advance[i*width:][:len(node)] {
				node[j] += v * entry
			}
		}
		for i := range m {
			gains, v := f.gains[(k*m+i)*width:][:len(node)], node[i]
			feed[k*m+i] = v * gains[i]
			for j := i + 1; j < len(node); j++ {
				node[j] -= v * gains[j]
			}
		}
	}
}

// forward runs the closed loop from the path's first states. shift may be nil.
func (f *Factor) forward(z Path, feed, shift []float64) {
	p := f.plant
	m, width := p.Inputs, p.Width
	for k := range p.Steps {
		node := z[k*width:][:width]
		for i := m - 1; i >= 0; i-- {
			gains := f.gains[(k*m+i)*width:][:len(node)]
			v := feed[k*m+i] * gains[i]
			for j := i + 1; j < len(node); j++ {
				v -= gains[j] * node[j]
			}
			node[i] = v
		}
		next := z[(k+1)*width+m:][:p.States]
		for i := range next {
			next[i] = flush(dot(node, p.advance[i*width:]))
		}
		for i, v := range shift {
			next[i] += v
		}
	}
	clear(p.InputsAt(z, p.Steps))
}

// Regulate takes a path's inputs for disturbances. It replaces the path by their effect, from rest,
// under the factor's feedback.
func (f *Factor) Regulate(z Path) {
	p, feed := f.plant, f.NewScratch()
	for at := range feed {
		i, inputs := at%p.Inputs, p.InputsAt(z, at/p.Inputs)
		gains := f.gains[at*p.Width:]
		feed[at] = (inputs[i] + dot(inputs[i+1:], gains[i+1:])) / gains[i]
	}
	clear(p.StatesAt(z, 0))
	f.forward(z, feed, nil)
}
