package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/discrete"
)

// dichotomy simulates a plant whose unstable modes would magnify the rounding error of a control beyond use. It
// splits the state as x = rest + basis·z. The growing modes z run backward from the target, in which direction
// they decay, and the rest run forward from the start. See Ascher, Mattheij and Russell, "Numerical Solution of
// Boundary Value Problems for Ordinary Differential Equations", on decoupling.
//
// If the control is right, the backward run arrives at the start. If not, the defect is added at every node, as if
// a regulator kept it from growing. So the states always begin at the start, and they end on the target only under
// a control that reaches it.
type dichotomy struct {
	plant       *Plant
	basis       *mat.Dense // of the growing modes, by columns
	coordinates *mat.Dense // gives a state's coordinates z in that basis
	complement  *mat.Dense // I − basis·coordinates, the projector onto the other modes

	rest, back     discrete.Affine // a step forward of the other modes, and a step backward of z
	restFrom, from discrete.State  // the start, in those two parts
	decay          *mat.Dense      // z[0] = decay·z[N] under no control
	finalFrom      *mat.Dense      // gives z[N] from the conditions at both ends
	extraGain      float64         // magnification − 1
}

// newDichotomy returns nil if the plant is to be simulated forward.
func newDichotomy(p *Plant) *dichotomy {
	s := p.System
	if len(p.Rows) == 0 || s.Instability() <= discrete.MostForwardGrowth {
		return nil
	}
	basis, coordinates, ok := s.Split()
	if !ok {
		return nil
	}
	d := &dichotomy{plant: p, basis: basis, coordinates: coordinates, complement: discrete.Identity(p.States(), 1)}
	d.complement.Sub(d.complement, discrete.Product(basis, coordinates))
	d.rest = p.Forward.Times(d.complement)
	d.restFrom = timesState(d.complement, s.From)
	d.from = timesState(coordinates, s.From)

	_, count := basis.Dims()
	reversed := s.Times(discrete.Product(discrete.Identity(count, -1), coordinates))
	reversed.A = discrete.Product(reversed.A, basis)
	d.back = reversed.Hold(p.Step)
	d.decay = new(mat.Dense)
	d.decay.Pow(d.back.A, p.Steps)
	d.finalFrom = d.leastSquares()
	d.extraGain = d.magnification() - 1
	if sum := mat.Sum(d.finalFrom); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return nil
	}
	return d
}

// leastSquares returns the pseudoinverse of the conditions on z[N]: the fixed ends, followed by the start. Since
// decay is tiny, the start decides only what free ends leave open.
func (d *dichotomy) leastSquares() *mat.Dense {
	fixed := d.plant.System.Fixed
	_, count := d.basis.Dims()
	conditions := mat.NewDense(len(fixed)+count, count, nil)
	for r, i := range fixed {
		conditions.SetRow(r, d.basis.RawRowView(i))
	}
	for r := range count {
		conditions.SetRow(len(fixed)+r, d.decay.RawRowView(r))
	}
	inverse := mat.NewDense(count, len(fixed)+count, nil)
	// The rows differ vastly in size by design, so the warning about the condition number is expected.
	_ = inverse.Solve(conditions, discrete.Identity(len(fixed)+count, 1))
	return inverse
}

// magnification is the ratio of |z| at the target to the most that the start and the control contribute to z[0],
// and at least 1. It exceeds 1 only where a tiny input is meant to grow into the target. The defect must then
// grow by as much, or u = 0 would seem to arrive.
func (d *dichotomy) magnification() float64 {
	p := d.plant
	forced := mat.Norm(d.back.B, 2) * float64(p.Steps) * p.typical()
	early := floats.Norm(d.from[:], 2) + forced
	late := timesState(d.coordinates, p.System.To)
	if early == 0 {
		return 1
	}
	return max(1, floats.Norm(late[:], 2)/early)
}

func timesState(a *mat.Dense, x []float64) (y discrete.State) {
	rows, columns := a.Dims()
	for i := range rows {
		for j, entry := range a.RawRowView(i)[:columns] {
			y[i] += entry * x[j]
		}
	}
	return y
}

// ends returns the final value of the other modes, z[N], and the defect by which the backward run misses z[0].
func (d *dichotomy) ends(u []float64) (rest, final, defect discrete.State) {
	p := d.plant
	rest = p.run(d.rest, d.restFrom, u)
	var forced discrete.State
	for node := p.Steps - 1; node >= 0; node-- {
		forced = d.back.Apply(&forced, u[node*p.Inputs:])
	}
	var rhs [2 * discrete.MostStates]float64
	for r, i := range p.System.Fixed {
		rhs[r] = p.System.To[i] - rest[i]
	}
	wanted := rhs[len(p.System.Fixed):][:discrete.MostStates]
	for i := range wanted {
		wanted[i] = d.from[i] - forced[i]
	}
	defectOf := func(final discrete.State) discrete.State {
		decayed := timesState(d.decay, final[:])
		for i := range decayed {
			decayed[i] = wanted[i] - decayed[i]
		}
		return decayed
	}
	final = timesState(d.finalFrom, rhs[:])
	for i, v := range defectOf(final) {
		final[i] += d.extraGain * v
	}
	return rest, final, defectOf(final)
}

// join returns the state rest + basis·(coordinates + defect).
func (d *dichotomy) join(rest *discrete.State, coordinates []float64, defect *discrete.State) discrete.State {
	var sum discrete.State
	for i, v := range coordinates {
		sum[i] = v + defect[i]
	}
	x := timesState(d.basis, sum[:])
	for i, v := range rest {
		x[i] += v
	}
	return x
}

func (d *dichotomy) end(u []float64) discrete.State {
	rest, final, defect := d.ends(u)
	return d.join(&rest, final[:], &defect)
}

func (d *dichotomy) drive(u []float64, visit func(node int, x discrete.State)) {
	p, count := d.plant, len(d.back.Drift)
	_, z, defect := d.ends(u)
	path := make([]float64, (p.Steps+1)*count)
	for node := p.Steps; node > 0; node-- {
		copy(path[node*count:], z[:count])
		z = d.back.Apply(&z, u[(node-1)*p.Inputs:])
	}
	units := p.units()
	var x discrete.State
	copy(x[:], p.System.From)
	visit(0, units.convert(&x))
	rest := d.restFrom
	for node := 1; node <= p.Steps; node++ {
		rest = d.rest.Apply(&rest, u[(node-1)*p.Inputs:])
		x = d.join(&rest, path[node*count:][:count], &defect)
		visit(node, units.convert(&x))
	}
}

// withoutGrowing returns the part of an adjoint that belongs to the other modes.
func (d *dichotomy) withoutGrowing(adjoint []float64) []float64 {
	rest := make([]float64, len(adjoint))
	leftMultiply(rest, adjoint, d.complement)
	return rest
}

// addAdjoints adds the growing modes' part of the costates. That part decays forward from the first node.
func (d *dichotomy) addAdjoints(values [][]float64, first, at []float64) {
	count := len(d.back.Drift)
	now, later, part := make([]float64, count), make([]float64, count), make([]float64, len(first))
	leftMultiply(now, first, d.basis)
	node := 0
	for j, t := range at {
		for ; node < d.plant.Node(t); node++ {
			leftMultiply(later, now, d.back.A)
			now, later = later, now
		}
		leftMultiply(part, now, d.coordinates)
		for i, v := range part {
			values[i][j] += v
		}
	}
}
