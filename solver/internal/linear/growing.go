package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// growing finds the states of a plant whose unstable modes would magnify the last digits of a
// control into a fall. Those modes are run backward from the target, where they fade, and the rest
// forward from the start.
//
// If the control is right, the backward run arrives at the start. If it is not, the difference is
// added at every node, as if a regulator kept it from growing. So the states always begin at the
// start, and end on the target only under a control that gets there.
type growing struct {
	plant       *Plant
	basis       *mat.Dense // of the growing modes, by columns
	complement  *mat.Dense // takes them out of a state
	coordinates *mat.Dense // gives a state's coordinates in the basis

	rest, back      affine     // a step forward of the other modes, and one backward of these
	restFrom, from  State      // the start, in those two parts
	fade            *mat.Dense // all the steps backward, without a control
	finalFrom       *mat.Dense // gives the final coordinates from what is left to do at the two ends
	extraMagnifying float64    // see magnification
}

// newGrowing returns nil if the plant is to be run forward.
func newGrowing(p *Plant) *growing {
	s := p.system
	if len(p.Rows) == 0 || s.Instability() <= MostForwardGrowth {
		return nil
	}
	basis, coordinates, ok := s.split()
	if !ok {
		return nil
	}
	g := &growing{plant: p, basis: basis, coordinates: coordinates, complement: scaledIdentity(p.States(), 1)}
	g.complement.Sub(g.complement, product(basis, coordinates))
	g.rest = p.forward.times(g.complement)
	g.restFrom = timesState(g.complement, s.from)
	g.from = timesState(coordinates, s.from)

	_, count := basis.Dims()
	reversed := s.times(product(scaledIdentity(count, -1), coordinates))
	reversed.a = product(reversed.a, basis)
	g.back = reversed.hold(p.Step)
	g.fade = new(mat.Dense)
	g.fade.Pow(g.back.a, p.Steps)
	g.finalFrom = g.leastSquares()
	g.extraMagnifying = g.magnification() - 1
	if sum := mat.Sum(g.finalFrom); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return nil
	}
	return g
}

// leastSquares returns the pseudoinverse of the conditions on the final coordinates: the fixed ends,
// and then the start. The start decides only what free ends leave open, as fade is tiny.
func (g *growing) leastSquares() *mat.Dense {
	fixed := g.plant.system.fixed
	_, count := g.basis.Dims()
	conditions := mat.NewDense(len(fixed)+count, count, nil)
	for r, i := range fixed {
		conditions.SetRow(r, g.basis.RawRowView(i))
	}
	for r := range count {
		conditions.SetRow(len(fixed)+r, g.fade.RawRowView(r))
	}
	inverse := mat.NewDense(count, len(fixed)+count, nil)
	// The rows differ vastly in size by design, so the warning about the condition number is expected.
	_ = inverse.Solve(conditions, scaledIdentity(len(fixed)+count, 1))
	return inverse
}

// magnification is how much larger the growing modes must end than anything that moves them at the
// start. That is nearly always 1. It is more where a tiny push is meant to grow into the target, and a
// difference at the start must then grow as much, or doing nothing would seem to arrive.
func (g *growing) magnification() float64 {
	p := g.plant
	pushed := mat.Norm(g.back.b, 2) * float64(p.Steps) * p.typical()
	early := floats.Norm(g.from[:], 2) + pushed
	late := timesState(g.coordinates, p.system.to)
	if early == 0 {
		return 1
	}
	return max(1, floats.Norm(late[:], 2)/early)
}

func timesState(a *mat.Dense, x []float64) (y State) {
	rows, columns := a.Dims()
	for i := range rows {
		for j, entry := range a.RawRowView(i)[:columns] {
			y[i] += entry * x[j]
		}
	}
	return y
}

// ends returns where the other modes end, the coordinates from which the backward run sets
// out, and by how much it fails to arrive at the start.
func (g *growing) ends(u []float64) (rest, final, difference State) {
	p := g.plant
	rest = p.run(g.rest, g.restFrom, u)
	var pushed State
	for node := p.Steps - 1; node >= 0; node-- {
		pushed = g.back.apply(&pushed, u[node*p.Inputs:])
	}
	var left [2 * MostStates]float64
	for r, i := range p.system.fixed {
		left[r] = p.system.to[i] - rest[i]
	}
	wanted := left[len(p.system.fixed):][:MostStates]
	for i := range wanted {
		wanted[i] = g.from[i] - pushed[i]
	}
	short := func(final State) State {
		faded := timesState(g.fade, final[:])
		for i := range faded {
			faded[i] = wanted[i] - faded[i]
		}
		return faded
	}
	final = timesState(g.finalFrom, left[:])
	for i, v := range short(final) {
		final[i] += g.extraMagnifying * v
	}
	return rest, final, short(final)
}

// join returns the state that has these parts.
func (g *growing) join(rest *State, coordinates []float64, difference *State) State {
	var sum State
	for i, v := range coordinates {
		sum[i] = v + difference[i]
	}
	x := timesState(g.basis, sum[:])
	for i, v := range rest {
		x[i] += v
	}
	return x
}

func (g *growing) end(u []float64) State {
	rest, final, difference := g.ends(u)
	return g.join(&rest, final[:], &difference)
}

func (g *growing) drive(u []float64, visit func(node int, x State)) {
	p, count := g.plant, len(g.back.drift)
	_, z, difference := g.ends(u)
	path := make([]float64, (p.Steps+1)*count)
	for node := p.Steps; node > 0; node-- {
		copy(path[node*count:], z[:count])
		z = g.back.apply(&z, u[(node-1)*p.Inputs:])
	}
	units := p.system.units()
	var x State
	copy(x[:], p.system.from)
	visit(0, units.show(&x))
	rest := g.restFrom
	for node := 1; node <= p.Steps; node++ {
		rest = g.rest.apply(&rest, u[(node-1)*p.Inputs:])
		x = g.join(&rest, path[node*count:][:count], &difference)
		visit(node, units.show(&x))
	}
}

// withoutGrowing returns the part of an adjoint that belongs to the other modes.
func (g *growing) withoutGrowing(adjoint []float64) []float64 {
	rest := make([]float64, len(adjoint))
	leftMultiply(rest, adjoint, g.complement)
	return rest
}

// addAdjoints adds the growing modes' part of the adjoints, which fades forward from the first node.
func (g *growing) addAdjoints(values [][]float64, first, at []float64) {
	count := len(g.back.drift)
	now, later, part := make([]float64, count), make([]float64, count), make([]float64, len(first))
	leftMultiply(now, first, g.basis)
	node := 0
	for j, t := range at {
		for ; node < g.plant.Node(t); node++ {
			leftMultiply(later, now, g.back.a)
			now, later = later, now
		}
		leftMultiply(part, now, g.coordinates)
		for i, v := range part {
			values[i][j] += v
		}
	}
}
