package formula

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// Rate is the factor by which the pass shrinks the error near the solution, where the pass is linear.
//
// There the space splits into a plane for each principal angle θ between the sets, in which
//
//	P_A = diag(1, 0) and P_B = vvᵀ, with v = (cos θ, sin θ),
//
// and into directions along A, in which P_A = 1 and P_B is 0 or 1. The rate is the greatest spectral radius of the
// pass in any of these. Bauschke, Bello Cruz, Nghia, Phan and Wang analyse Douglas–Rachford in this way, in
// "The rate of linear convergence of the Douglas–Rachford algorithm for subspaces is the cosine of the
// Friedrichs angle".
//
// An eigenvalue that is 1 at every angle is left out. It belongs to a line of fixed points, such as Dykstra has.
func (p *Pass) Rate(squaredSines []float64) float64 {
	alongA := p.eigenvalues(matrix{{1, 0}, {0, 1}}, matrix{{1, 0}, {0, 0}})
	rate := radius(alongA, ones(alongA))
	const anyAngle = 0.6180339887
	fixed := ones(p.eigenvaluesAt(anyAngle))
	for _, squared := range squaredSines {
		rate = max(rate, radius(p.eigenvaluesAt(min(1, squared)), fixed))
	}
	return rate
}

// ones counts the eigenvalues that are 1.
func ones(eigenvalues []complex128) (count int) {
	for _, v := range eigenvalues {
		if cmplx.Abs(v-1) < 1e-12 {
			count++
		}
	}
	return count
}

// radius is the spectral radius without the leftOut eigenvalues that are nearest to 1.
func radius(eigenvalues []complex128, leftOut int) (radius float64) {
	slices.SortFunc(eigenvalues, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-1), cmplx.Abs(b-1)) })
	for _, v := range eigenvalues[leftOut:] {
		radius = max(radius, cmplx.Abs(v))
	}
	return radius
}

func (p *Pass) eigenvaluesAt(squaredSine float64) []complex128 {
	cross := math.Sqrt(squaredSine * (1 - squaredSine))
	return p.eigenvalues(matrix{{1, 0}, {0, 0}}, matrix{{1 - squaredSine, cross}, {cross, squaredSine}})
}

// eigenvalues returns the pass's eigenvalues in a plane where the projections are the matrices a and b.
func (p *Pass) eigenvalues(a, b matrix) []complex128 {
	size := 2 * len(p.Carried)
	lasting, working := p.program.Registers()
	in := plane{a: a, b: b, registers: make([]vector, int(space.Own)+lasting+working)}
	transposed := make([]float64, 0, size*size)
	for i := range size {
		clear(in.registers)
		in.registers[p.Carried[i/2].Before][i%2] = 1
		space.Run(&in, p.Steps)
		for _, c := range p.Carried {
			transposed = append(transposed, in.registers[c.After][:]...)
		}
	}
	return eigenvalues(transposed, size)
}

func eigenvalues(m []float64, size int) []complex128 {
	if size == 2 {
		mean := complex((m[0]+m[3])/2, 0)
		spread := cmplx.Sqrt(complex((m[0]-m[3])*(m[0]-m[3])/4+m[1]*m[2], 0))
		return []complex128{mean + spread, mean - spread}
	}
	var eigen mat.Eigen
	if !(floats.Norm(m, 1) < 1e100) || !eigen.Factorize(mat.NewDense(size, size, m), mat.EigenNone) {
		return slices.Repeat([]complex128{cmplx.NaN()}, size)
	}
	return eigen.Values(nil)
}

type (
	vector [2]float64
	matrix [2]vector
)

func (m matrix) times(v vector) vector {
	return vector{m[0][0]*v[0] + m[0][1]*v[1], m[1][0]*v[0] + m[1][1]*v[1]}
}

// plane runs a pass on points of a plane. Its registers are those of a pass placed at space.Own.
type plane struct {
	a, b      matrix
	registers []vector
}

func (p *plane) ProjectA(dst, src space.Register) { p.registers[dst] = p.a.times(p.registers[src]) }
func (p *plane) ProjectB(dst, src space.Register) { p.registers[dst] = p.b.times(p.registers[src]) }

func (p *plane) Combine(dst space.Register, terms []space.Term) {
	var sum vector
	for _, t := range terms {
		sum[0] += t.Weight * p.registers[t.Of][0]
		sum[1] += t.Weight * p.registers[t.Of][1]
	}
	p.registers[dst] = sum
}
