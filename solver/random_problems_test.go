package solver

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// The known control is constant on each fifth of the horizon, so any grid that is a multiple of 5 can hold it.
const knownPieces, samplesPerPiece = 5, 40

// randomProblem is a problem that is built around a control which is known to be feasible.
type randomProblem struct {
	Problem
	known  matrixRows // the inputs on each piece
	tight  bool
	random *rand.Rand
}

// newRandomProblem returns the feasible problem that belongs to a seed. It has 1 to 4 states and 1 to 3 inputs.
// It may have weights, a drift, free ends, state bounds, and infinite, one-sided or equal bounds on the inputs.
func newRandomProblem(seed int) *randomProblem { return drawProblem(seed, false) }

// drawProblem is newRandomProblem, but a tight problem has a known control that switches between its bounds, and
// state bounds that the known path almost touches. Few other controls are feasible, and sometimes none.
func drawProblem(seed int, tight bool) *randomProblem {
	p := &randomProblem{random: rand.New(rand.NewPCG(uint64(seed), 20)), tight: tight}
	p.drawSystem()
	p.drawWeights()
	p.drawControl()
	path := p.simulate(p.known)
	p.To = slices.Clone(path[len(path)-1])
	shareFree := p.oneOf(0, 0.5, 1)
	for range p.To {
		p.Free = append(p.Free, p.chance(shareFree))
	}
	if p.chance(0.75) {
		p.drawStateBounds(path)
	}
	return p
}

func (p *randomProblem) chance(of float64) bool { return p.random.Float64() < of }

func (p *randomProblem) oneOf(values ...float64) float64 { return values[p.random.IntN(len(values))] }

func (p *randomProblem) normal(rows, columns int, deviation float64) matrixRows {
	values := make(matrixRows, rows)
	for i := range values {
		for range columns {
			values[i] = append(values[i], deviation*p.random.NormFloat64())
		}
	}
	return values
}

func (p *randomProblem) drawSystem() {
	n, m := 1+p.random.IntN(4), int(p.oneOf(1, 1, 2, 2, 2, 3))
	p.A, p.B = p.normal(n, n, 0.6), p.normal(n, m, 1)
	if p.chance(0.3) {
		// A chain of integrators, in which the first input drives only the last state.
		for i := range n - 1 {
			clear(p.A[i])
			p.A[i][i+1], p.B[i][0] = 1, 0
		}
	}
	p.Horizon, p.From = p.oneOf(0.5, 1, 2, 3), p.normal(1, n, 1)[0]
	if p.chance(0.3) {
		p.Drift = p.normal(1, n, 0.5)[0]
	}
}

func (p *randomProblem) drawWeights() {
	if p.chance(0.25) {
		return
	}
	p.R = p.weight(len(p.B[0]), p.oneOf(0.01, 1, 1, 10))
	if p.chance(0.6) {
		p.Q = p.weight(len(p.A), p.oneOf(0.1, 1, 100))
	}
	if p.chance(0.4) {
		p.Qf = p.weight(len(p.A), p.oneOf(1, 10, 100))
	}
}

// weight returns size·(I + vvᵀ), where v is zero half of the time.
func (p *randomProblem) weight(n int, size float64) matrixRows {
	v, rows := p.normal(1, n, p.oneOf(0, 1))[0], p.normal(n, n, 0)
	for i := range rows {
		for j := range rows {
			rows[i][j] = size * (v[i] * v[j])
		}
		rows[i][i] += size
	}
	return rows
}

func (p *randomProblem) drawControl() {
	p.known = p.normal(knownPieces, len(p.B[0]), p.oneOf(0.1, 1, 1, 10))
	for input := range p.B[0] {
		values := column(p.known, input)
		margin := p.oneOf(0, 0.01, 0.1, 1) * (slices.Max(values) - slices.Min(values))
		if p.tight {
			margin = 0
			switchAt := p.random.IntN(knownPieces)
			for i, piece := range p.known {
				piece[input] = values[0]
				if i > switchAt {
					piece[input] = values[1]
				}
			}
			values = column(p.known, input)
		}
		lower, upper := p.boundsAround(values, margin)
		if p.chance(0.1) {
			lower, upper = values[0], values[0]
			for _, piece := range p.known {
				piece[input] = values[0]
			}
		}
		p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, upper)
	}
}

func (p *randomProblem) drawStateBounds(path matrixRows) {
	for state := range p.A {
		values := column(path, state)
		margin := p.oneOf(0.001, 0.02, 0.2) * (slices.Max(values) - slices.Min(values))
		if p.tight {
			margin /= 100
		}
		// Between two samples a state goes beyond both by less than the second difference.
		var bend float64
		for k := 2; k < len(values); k++ {
			bend = max(bend, math.Abs(values[k]-2*values[k-1]+values[k-2]))
		}
		lower, upper := p.boundsAround(values, margin+bend)
		p.StateLower, p.StateUpper = append(p.StateLower, lower), append(p.StateUpper, upper)
	}
}

// boundsAround returns bounds that hold the values with a margin. Either bound may be infinite.
func (p *randomProblem) boundsAround(values []float64, margin float64) (lower, upper float64) {
	none := math.Inf(1)
	return slices.Min(values) - p.oneOf(margin, margin, none), slices.Max(values) + p.oneOf(margin, margin, none)
}

func column(rows matrixRows, j int) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = row[j]
	}
	return values
}

// simulate returns the states at 201 times under a control that is constant on equal pieces. The number of
// pieces must divide 200. It uses none of the solver's code.
func (p *randomProblem) simulate(control matrixRows) matrixRows {
	const samples = knownPieces * samplesPerPiece
	n, m := len(p.A), len(p.B[0])
	joint := mat.NewDense(n+m+1, n+m+1, nil)
	for i := range n {
		copy(joint.RawRowView(i), slices.Concat(p.A[i], p.B[i]))
	}
	for i, v := range p.Drift {
		joint.Set(i, n+m, v)
	}
	joint.Scale(p.Horizon/samples, joint)
	// exp(X) = I + X(I + X/2(I + X/3(…))). The step is so short that 20 terms are exact to rounding.
	step := mat.NewDense(n+m+1, n+m+1, nil)
	for k := 20.0; k > 0; k-- {
		step.Mul(joint, step)
		step.Scale(1/k, step)
		for i := range n + m + 1 {
			step.Set(i, i, step.At(i, i)+1)
		}
	}
	path := matrixRows{p.From}
	for k := range samples {
		now, later := slices.Concat(path[k], control[k*len(control)/samples], []float64{1}), make([]float64, n)
		for i := range later {
			later[i] = floats.Dot(step.RawRowView(i), now)
		}
		path = append(path, later)
	}
	return path
}

// on returns the settings that solve the problem by a method, on a grid that is a multiple of 5.
func (p *randomProblem) on(steps int, m Method) Settings {
	s := base(held, grid(steps), method(m))
	s.Problem = p.Problem
	return s
}

// newInfeasibleProblem changes a random problem so that it has no solution, in one of three ways.
func newInfeasibleProblem(seed int) *randomProblem {
	p := newRandomProblem(seed)
	margin := p.oneOf(0.001, 0.03, 1)
	p.StateLower, p.StateUpper = p.allStateBounds()
	if seed%3 == 0 {
		p.addSpeedLimit(margin)
		return p
	}
	// The first state must end beyond the reach of bounded inputs: by its target, or by a bound.
	for input := range p.Lower {
		p.Lower[input], p.Upper[input] = max(p.Lower[input], -50), min(p.Upper[input], 50)
	}
	greatest := p.greatestEnd()
	beyond := greatest + margin*(1+math.Abs(greatest-p.To[0]))
	p.StateUpper[0] = math.Inf(1)
	if seed%3 == 2 && beyond < p.From[0] {
		p.Free[0], p.StateLower[0] = true, beyond
	} else {
		p.Free[0], p.To[0] = false, beyond
	}
	return p
}

func (p *randomProblem) allStateBounds() (lower, upper []float64) {
	for i := range p.A {
		low, high := p.StateBounds(i)
		lower, upper = append(lower, low), append(upper, high)
	}
	return lower, upper
}

// greatestEnd is the greatest final value of the first state, over controls with 200 pieces. The system is
// time-invariant, so the response to a pulse on the first piece gives the effect of every piece.
func (p *randomProblem) greatestEnd() float64 {
	pulse := p.normal(knownPieces*samplesPerPiece, len(p.Lower), 0)
	free := column(p.simulate(pulse), 0)
	greatest := free[len(free)-1]
	for input := range p.Lower {
		pulse[0][input] = 1
		for k, x := range column(p.simulate(pulse), 0) {
			greatest += max((x-free[k])*p.Lower[input], (x-free[k])*p.Upper[input])
		}
		pulse[0][input] = 0
	}
	return greatest
}

// addSpeedLimit adds a cart that the first input accelerates. Its speed starts at 0 and may not pass 1, and yet
// it must travel farther than the horizon. No bound on the inputs is needed for that to be impossible.
func (p *randomProblem) addSpeedLimit(margin float64) {
	n, m, none := len(p.A), len(p.Lower), math.Inf(1)
	grow := func(square matrixRows) matrixRows {
		grown := p.normal(n+2, n+2, 0)
		for i, row := range square {
			copy(grown[i], row)
		}
		return grown
	}
	p.A, p.Q, p.Qf = grow(p.A), grow(p.Q), grow(p.Qf)
	p.B = append(p.B, p.normal(2, m, 0)...)
	p.A[n][n+1], p.B[n+1][0] = 1, 1
	if p.Drift != nil {
		p.Drift = append(p.Drift, 0, 0)
	}
	p.From, p.To = append(p.From, 0, 0), append(p.To, (1+margin)*p.Horizon, 0)
	p.Free = append(slices.Repeat([]bool{true}, n), false, p.chance(0.5))
	p.StateLower, p.StateUpper = append(p.StateLower, -none, -none), append(p.StateUpper, none, 1)
}
