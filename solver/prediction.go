package solver

import (
	"math"
	"math/cmplx"

	"boxcar/solver/internal/space"
)

// Prediction is what theory expects of a projection method near the solution,
// where the iteration is linear.
type Prediction struct {
	// Angle is the smallest principal angle between the two sets, in radians.
	Angle float64
	// Rate is the factor by which each pass shrinks the error.
	Rate float64
	// Best is the λ or β, to four decimals, that makes Rate least.
	Best float64
}

// Prediction returns the theory for this run. There is none for the direct method,
// for levels, or for an infeasible problem.
func (r *Run) Prediction() Prediction {
	none := math.NaN()
	p := Prediction{Angle: none, Rate: none, Best: none}
	if r.method.pass == nil {
		return p
	}
	squaredSines := r.instance.squaredSines.wait()
	// At the least bound the sets touch, and convergence is slower than linear.
	if len(squaredSines) == 0 || squaredSines[0] < 1e-14 {
		return p
	}
	rate := func(s Settings) float64 {
		return r.method.pass(s, r.method.first, r.method.second).rate(squaredSines, r.method.tuned != NoParameter)
	}
	p.Angle, p.Rate = math.Asin(math.Sqrt(min(1, squaredSines[0]))), rate(r.settings)
	if r.method.tuned != NoParameter {
		p.Best = leastAt(func(v float64) float64 { return rate(r.settings.WithParameter(v)) })
	}
	return p
}

// leastAt returns the value in (0, 1), to four decimals, at which f is least. It
// settles one decimal after another.
func leastAt(f func(float64) float64) float64 {
	const whole = 10000
	best, least := whole/2, math.Inf(1)
	for stride := whole / 10; stride >= 1; stride /= 10 {
		from := best - 9*stride
		for v := from; v <= from+18*stride; v += stride {
			if v > 0 && v < whole {
				if value := f(float64(v) / whole); value < least {
					best, least = v, value
				}
			}
		}
	}
	return float64(best) / whole
}

// rate is the spectral radius of the pass near the solution. The space splits into
// one plane for each principal angle, and the directions along A, which B keeps or
// removes. Those count only for a method that contracts along them.
func (p pass) rate(squaredSines []float64, contractsAlongA bool) float64 {
	var rate float64
	for _, squared := range squaredSines {
		squared = min(1, squared)
		cross := math.Sqrt(squared * (1 - squared))
		rate = max(rate, p.radius(plane{a: matrix{{1, 0}, {0, 0}}, b: matrix{{1 - squared, cross}, {cross, squared}}}))
	}
	if contractsAlongA {
		rate = max(rate, p.radius(plane{a: matrix{{1, 0}, {0, 1}}, b: matrix{{1, 0}, {0, 0}}}))
	}
	return rate
}

func (p pass) radius(in plane) float64 {
	in.registers[u] = matrix{{1, 0}, {0, 1}}
	space.Run(&in, p.steps())
	m := in.registers[next]
	mean := complex((m[0][0]+m[1][1])/2, 0)
	spread := cmplx.Sqrt(mean*mean - complex(m[0][0]*m[1][1]-m[0][1]*m[1][0], 0))
	return max(cmplx.Abs(mean+spread), cmplx.Abs(mean-spread))
}

type matrix [2][2]float64

func (m matrix) times(n matrix) (product matrix) {
	for i := range 2 {
		for j := range 2 {
			product[i][j] = m[i][0]*n[0][j] + m[i][1]*n[1][j]
		}
	}
	return product
}

// plane runs a pass on 2×2 matrices, with a and b for the two projections.
type plane struct {
	a, b      matrix
	registers [registers]matrix
}

func (p *plane) ProjectA(dst, src space.Register) { p.registers[dst] = p.a.times(p.registers[src]) }
func (p *plane) ProjectB(dst, src space.Register) { p.registers[dst] = p.b.times(p.registers[src]) }

func (p *plane) Combine(dst space.Register, terms []space.Term) {
	var sum matrix
	for _, term := range terms {
		for i, row := range p.registers[term.Of] {
			sum[i][0] += term.Weight * row[0]
			sum[i][1] += term.Weight * row[1]
		}
	}
	p.registers[dst] = sum
}
