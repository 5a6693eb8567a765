package riccati

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/discrete"
)

type table = [][]float64

func discretise(t *testing.T, problem Problem, steps int) *Plant {
	t.Helper()
	p, err := problem.Discretise(t.Context(), steps)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, within)
	}
}

func car() Problem {
	return Problem{Steering: discrete.Steering{
		A: table{{0, 1}, {0, 0}}, B: table{{0}, {1}}, Horizon: 1, From: []float64{0, 1}, To: []float64{0, 0},
	}}
}

// denseSolve solves the same optimality conditions as Solve, as one dense system.
func denseSolve(t *testing.T, p *Plant, diagonal, linear Path) []float64 {
	t.Helper()
	size, m := len(linear), p.Inputs
	var conditions table
	pin := func(at int) []float64 {
		row := make([]float64, size)
		row[at] = 1
		conditions = append(conditions, row)
		return row
	}
	for i := range p.States {
		pin(m + i)
		for k := range p.Steps {
			floats.Sub(pin((k+1)*p.Width + m + i)[k*p.Width:][:p.Width], p.forward.matrix[i*p.Width:][:p.Width])
		}
	}
	for i := range m {
		pin(p.Steps*p.Width + i)
	}
	for _, i := range p.Fixed {
		pin(p.Steps*p.Width + m + i)
	}
	system := mat.NewDense(size+len(conditions), size+len(conditions), nil)
	add := func(first int, weight table, factor float64) {
		for i, row := range weight {
			floats.AddScaled(system.RawRowView(first + i)[first:][:len(row)], factor, row)
		}
	}
	for k := range p.Steps {
		add(k*p.Width, p.problem.R, 1)
		add((k+1)*p.Width+m, p.problem.Q, 1)
	}
	add(p.Steps*p.Width+m, p.problem.Q, -0.5)
	add(p.Steps*p.Width+m, p.problem.Qf, 1/p.Step)
	for at, weight := range diagonal {
		add(at, table{{weight}}, 1)
	}
	for r, row := range conditions {
		for at, v := range row {
			system.Set(size+r, at, v)
			system.Set(at, size+r, v)
		}
	}
	right := mat.NewVecDense(size+len(conditions), nil)
	copy(right.RawVector().Data, linear)
	if err := right.SolveVec(system, right); err != nil {
		t.Fatal(err)
	}
	return right.RawVector().Data[:size]
}

func TestSolveAgreesWithADenseSolve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, free := range [][]bool{{true, true, true}, {true, false, true}, nil} {
		p := discretise(t, Problem{
			Steering: discrete.Steering{
				A: table{{0.5, 1, 0}, {-2, 0, 1}, {0, 1, -1}}, B: table{{0, 1}, {0, 0}, {1, 0.5}},
				From: []float64{1, 0, 0}, To: []float64{0, 1, 0}, Free: free, Horizon: 3,
			},
			Q: table{{1, 1, 0}, {1, 1, 0}, {0, 0, 0}}, R: table{{2, -1}, {-1, 1}},
			Qf: table{{3, 0, 1}, {0, 0, 0}, {1, 0, 2}},
		}, 7)
		diagonal, linear := p.NewPath(), p.NewPath()
		for at := range linear {
			diagonal[at], linear[at] = random.Float64(), random.NormFloat64()
		}
		want := denseSolve(t, p, diagonal, linear)
		f := p.NewFactor()
		f.Set(diagonal, true)
		f.Solve(linear, f.NewScratch())
		near(t, "the difference", floats.Distance(linear, want, math.Inf(1)), 0, 1e-12)
	}
}

// For x' = x + u with Q = 1, the algebraic Riccati equation gives the cost (1 + √2)/2, and with
// Q = 0 and x(T) = 0 it is 1. Left alone the system would grow 1e86-fold.
func TestAnUnstableSystemKeepsItsDigits(t *testing.T) {
	problem := Problem{Steering: discrete.Steering{
		A: table{{1}}, B: table{{1}}, From: []float64{1}, To: []float64{0}, Horizon: 200,
	}}
	p := discretise(t, problem, 20_000)
	near(t, "the cost without Q", p.Cost(p.Least()), 1, 1e-4)
	problem.Q, problem.Free = table{{1}}, []bool{true}
	p = discretise(t, problem, 20_000)
	near(t, "the cost with Q", p.Cost(p.Least()), (1+math.Sqrt2)/2, 1e-4)
}

// A drift of −g adds g to the car's control 6t − 4, whose energy is 2 and whose mean is −1.
func TestDriftInAnyUnits(t *testing.T) {
	const g = 3
	for _, unit := range []float64{1e-9, 1, 1e9} {
		problem := car()
		problem.A[0][1] = unit
		problem.Drift = []float64{0, -g}
		p := discretise(t, problem, 1000)
		near(t, "the cost", p.Cost(p.Least()), 2-g+g*g/2.0, 1e-5)
	}
}

// The gains are the reciprocals of a clamped beam's first frequency and of its buckling load's root.
func TestGainsOfTheCar(t *testing.T) {
	p := discretise(t, car(), 200)
	near(t, "1/gain of the position", 1/p.Gain(1), 22.3733, 0.2)
	near(t, "1/gain of the velocity", 1/p.Gain(2), 2*math.Pi, 0.2)
	near(t, "the gain of the input", p.Gain(0), 1, 1e-9)
}

func TestEndsThatMoveTogether(t *testing.T) {
	twins := Problem{Steering: discrete.Steering{
		A: table{{0, 0}, {0, 0}}, B: table{{1}, {2}}, Horizon: 1,
		From: []float64{0, 0}, To: []float64{1, 2},
	}}
	p := discretise(t, twins, 10)
	near(t, "the cost of u = 1", p.Cost(p.Least()), 0.5, 1e-12)
	twins.To = []float64{1, 3}
	if _, err := twins.Discretise(t.Context(), 10); err == nil {
		t.Error("an impossible target was reached")
	}
}
