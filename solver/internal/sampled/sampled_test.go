package sampled

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// Every length up to 11 puts each value in each lane of the vector code, and in the rest.
func TestKernelsKeepSpecialValuesInEveryPlace(t *testing.T) {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for n := 1; n <= 11; n++ {
		for at := range n {
			for _, c := range []struct{ value, clamped float64 }{
				{0.75, 1.5}, {-3, -1}, {3, 2}, {math.Inf(1), 2}, {math.Inf(-1), -1}, {math.NaN(), math.NaN()},
			} {
				values, want := slices.Repeat([]float64{0.25}, n), slices.Repeat([]float64{0.5}, n)
				values[at], want[at] = c.value, c.clamped
				got := make([]float64, n)
				clamp(got, 2, values, slices.Repeat([]float64{-1}, n), slices.Repeat([]float64{2}, n))
				if !slices.EqualFunc(got, want, same) {
					t.Fatalf("twice %v is clamped to %v", values, got)
				}
				if apart := distance(values, make([]float64, n)); !same(apart, math.Abs(c.value)) {
					t.Fatalf("%v is %v from zero", values, apart)
				}
			}
		}
	}
}

// randomPass has steps that read U, the carried register and any earlier result. The last sets Next.
func randomPass(random *rand.Rand, carried space.Register, count int) []space.Step {
	readable := []space.Register{space.U, carried}
	var steps []space.Step
	for i := range count {
		step := space.Step{Result: carried + 1 + space.Register(i)}
		step.Onto = []space.SetName{0, 0, space.A, space.B}[random.IntN(4)]
		if i == count-1 {
			step.Result = space.Next
		}
		step.Terms = []space.Term{space.Times(1, readable[random.IntN(len(readable))])}
		if step.Onto == 0 {
			step.Terms = nil
			for range 1 + random.IntN(3) {
				weight := []float64{1, -1, 0, 0.7, -0.4}[random.IntN(5)]
				step.Terms = append(step.Terms, space.Times(weight, readable[random.IntN(len(readable))]))
			}
		}
		readable = append(readable, step.Result)
		steps = append(steps, step)
	}
	return steps
}

// The steps taken one by one are the standard for the fused pass, whatever is done between passes.
func TestAFusedPassEqualsItsSteps(t *testing.T) {
	const count, carried = 7, space.Own
	plant, err := linear.Discretise(t.Context(), discrete.NewSystem(discrete.Steering{
		A: [][]float64{{0, 1}, {-1, 0}}, B: [][]float64{{0, 1, 1}, {1, 0, 2}},
		Horizon: 3, From: []float64{0, 1}, To: []float64{2, 0},
	}), 151, false)
	if err != nil {
		t.Fatal(err)
	}
	sets := []space.Set{space.Box(-0.3, 0.2), space.Box(0, math.Inf(1)), space.Box(-1, 1)}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		steps, start := randomPass(random, carried, count), make([]float64, plant.Size())
		for at := range start {
			start[at] = random.NormFloat64()
		}
		fused, plain := New(plant, Orthogonal(plant), sets, start), New(plant, Orthogonal(plant), sets, slices.Clone(start))
		both := []*Space{fused, plain}
		for _, s := range both {
			s.Reserve(1, count)
		}
		handedOn := steps[random.IntN(count-1)].Result
		for range 4 {
			for _, s := range both {
				s.Swap(carried, handedOn)
				s.Advance()
			}
			fused.Run(steps)
			space.Run(plain, steps)
			if random.IntN(2) == 0 {
				for _, s := range both {
					s.Combine(space.U, []space.Term{space.Times(0.5, space.Next)})
				}
			}
			got, want := fused.Distance(space.Next, space.U), plain.Distance(space.Next, space.U)
			if math.Abs(got-want) > 1e-10 {
				t.Fatalf("%v moves by %g, want %g", steps, got, want)
			}
			read := steps[random.IntN(count)].Result
			if !floats.EqualApprox(fused.Values(read), plain.Values(read), 1e-10) {
				t.Fatalf("%v leaves other values in register %d", steps, read)
			}
		}
	}
}
