package trajectory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// A bounded state may have no cost, and clipping is a projection only if the state has a weight in the norm. So the
// norm holds a copy of the state, whose weight is padding times the cost's least curvature along that state.
// Douglas–Rachford allows this, as its λ shrinks only what has a cost. With much less padding, the iterates are slow
// to meet the bound. With much more, the cost is slow to fall.
const padding = 1000

// channel is one signal of an iterate: a combination of a node's entries, over a range of nodes.
type channel struct {
	taps       []tap
	first, end int     // the nodes
	offset     int     // where its values begin in a register
	weight     float64 // of its square in the norm, divided by the step's length
	unit       float64 // the value that counts as much as a control of one, in a distance
	entry      int     // the entry whose bounds clip it, or -1
}

type tap struct {
	entry  int
	factor float64
}

func (c *channel) of(register []float64) []float64 { return register[c.offset:][:c.end-c.first] }

// Norm lays out an iterate as channels, whose weighted squares add up to its norm. Every bounded
// entry is a channel by itself, so that projecting onto the bounds is clipping. A Norm never changes.
type Norm struct {
	plant    *riccati.Plant
	channels []channel // the inputs come first, and those with no cost last
	costly   int       // the number of a register's values that have a cost
	size     int
	factor   *riccati.Factor
	least    riccati.Path // the path of least norm
}

// CostNorm returns the norm whose square is twice the cost. Each of the bounded states must have a
// cost of its own: see [OwnShare].
func CostNorm(plant *riccati.Plant, bounded []int) *Norm {
	n := &Norm{plant: plant, factor: plant.CostFactor(), least: plant.Least()}
	n.addCost(bounded)
	return n
}

// PaddedNorm returns the norm that adds a copy of each bounded state, with a weight but no cost.
func PaddedNorm(plant *riccati.Plant, bounded []int) *Norm {
	n := &Norm{plant: plant, factor: plant.NewFactor()}
	n.addCost(nil)
	diagonal := plant.NewPath()
	for _, state := range bounded {
		entry := plant.Inputs + state
		gain := plant.Gain(entry)
		first, end := plant.Movable(entry)
		weight := padding / (gain * gain)
		n.add(channel{
			taps: []tap{{entry, 1}}, first: first, end: end, entry: entry,
			weight: weight, unit: gain * math.Sqrt(n.inputWeight()),
		})
		for node := first; node < end; node++ {
			diagonal[node*plant.Width+entry] = weight
		}
	}
	n.factor.Set(diagonal, true)
	n.least = n.factor.Least(diagonal)
	return n
}

func (n *Norm) inputWeight() float64 {
	var greatest float64
	for i, row := range n.plant.Input.Matrix {
		greatest = max(greatest, row[i])
	}
	return greatest
}

func (n *Norm) addCost(bounded []int) {
	p := n.plant
	inputs := make([]int, p.Inputs)
	for i := range inputs {
		inputs[i] = i
	}
	n.addForm(p.Input.Matrix, inputs, 0, channel{first: 0, end: p.Steps, unit: 1})
	n.addForm(p.Inner.Matrix, bounded, p.Inputs, channel{first: 1, end: p.Steps, unit: 1})
	// A final cost counts in a distance as if it were spread over the horizon.
	spread := math.Sqrt(float64(p.Steps))
	n.addForm(p.Last.Matrix, bounded, p.Inputs, channel{first: p.Steps, end: p.Steps + 1, unit: spread})
	n.costly = n.size
}

// addForm adds channels whose squares sum to a weight on a node's entries from base on. Each clipped variable gets
// a channel of its own, and what is left of the weight is split into squares.
func (n *Norm) addForm(weight [][]float64, clipped []int, base int, like channel) {
	add := func(taps []tap, entry int, weight float64) {
		c := like
		c.taps, c.entry, c.weight = taps, entry, weight
		if base > 0 {
			c.unit *= math.Sqrt(n.inputWeight() / weight)
		}
		n.add(c)
	}
	share := OwnShare(weight, clipped)
	rest := space.Table(len(weight), len(weight))
	for i, row := range weight {
		copy(rest[i], row)
		if slices.Contains(clipped, i) {
			add([]tap{{base + i, 1}}, base+i, share*row[i])
			rest[i][i] -= share * row[i]
		}
	}
	for _, square := range riccati.NewForm(rest).Squares {
		var taps []tap
		for i, factor := range square.Row {
			if factor != 0 {
				taps = append(taps, tap{base + i, factor})
			}
		}
		add(taps, -1, square.Weight)
	}
}

func (n *Norm) add(c channel) {
	c.offset = n.size
	n.size += c.end - c.first
	n.channels = append(n.channels, c)
}

// OwnShare returns the greatest s for which W − s·D is positive semidefinite, where D holds the diagonal of W for
// the given variables and is zero elsewhere. It is zero if one of those variables has no cost of its own.
func OwnShare(weight [][]float64, of []int) float64 {
	alone := true
	for _, i := range of {
		if len(weight) == 0 || weight[i][i] == 0 {
			return 0
		}
		alone = alone && floats.Count(func(v float64) bool { return v != 0 }, weight[i]) == 1
	}
	if alone {
		return 1
	}
	// The share is found by bisection, on the weight scaled to a diagonal of ones.
	scaled := mat.NewSymDense(len(weight), nil)
	for i, row := range weight {
		for j, v := range row[:i] {
			if v != 0 {
				scaled.SetSym(i, j, v/math.Sqrt(row[i]*weight[j][j]))
			}
		}
		scaled.SetSym(i, i, 1+1e-14)
	}
	share, stride := 0.0, 1.0
	for range 36 {
		stride /= 2
		for _, i := range of {
			scaled.SetSym(i, i, 1-share-stride)
		}
		if new(mat.Cholesky).Factorize(scaled) {
			share += stride
		}
	}
	return share
}

// read sets a register to a path's channels.
func (n *Norm) read(register []float64, z riccati.Path) {
	width := n.plant.Width
	for i := range n.channels {
		c := &n.channels[i]
		values := c.of(register)
		clear(values)
		for _, tap := range c.taps {
			at := c.first*width + tap.entry
			for k := range values {
				values[k] += tap.factor * z[at]
				at += width
			}
		}
	}
}

// nearest sets z to the path in A that minimises Σ weight·(channel of z − channel of the register)².
func (n *Norm) nearest(z riccati.Path, register, scratch []float64) {
	width := n.plant.Width
	clear(z)
	for i := range n.channels {
		c := &n.channels[i]
		for _, tap := range c.taps {
			at, weight := c.first*width+tap.entry, c.weight*tap.factor
			for _, v := range c.of(register) {
				z[at] += weight * v
				at += width
			}
		}
	}
	n.factor.Solve(z, scratch)
	floats.Add(z, n.least)
}
