package discrete

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Affine is the map A·x + B·u + Drift. It gives either the state's derivative or the state one step later.
type Affine struct {
	A, B  *mat.Dense
	Drift []float64
}

// Apply returns A·x + B·u + Drift. It reads one value of u for each input, and ignores the rest.
func (f Affine) Apply(x *State, u []float64) (y State) {
	a, b := f.A.RawMatrix(), f.B.RawMatrix()
	for i, sum := range f.Drift {
		for j, entry := range b.Data[i*b.Stride:][:b.Cols] {
			sum += entry * u[j]
		}
		for j, entry := range a.Data[i*a.Stride:][:a.Cols] {
			sum += entry * x[j]
		}
		y[i] = sum
	}
	return y
}

// Times returns the map left·(A·x + B·u + Drift).
func (f Affine) Times(left *mat.Dense) Affine {
	drift, _ := multiply(left, f.Drift)
	return Affine{A: Product(left, f.A), B: Product(left, f.B), Drift: drift}
}

// Twice joins two steps into one, whose input holds both steps' inputs: A²·x + [AB B]·u + A·Drift + Drift.
func (f Affine) Twice() Affine {
	both := f.Times(f.A)
	var inputs mat.Dense
	inputs.Augment(both.B, f.B)
	both.B = &inputs
	floats.Add(both.Drift, f.Drift)
	return both
}

// euler returns Euler's step x + h·f(x, u) for the derivative f.
func (f Affine) euler(h float64) Affine {
	step := f.Times(Identity(len(f.Drift), h))
	step.A.Add(step.A, Identity(len(f.Drift), 1))
	return step
}

// Hold returns the exact step of length h for the derivative f, under a constant control (a zero-order hold).
func (f Affine) Hold(h float64) Affine {
	n, m := f.B.Dims()
	joint := mat.NewDense(n+m+1, n+m+1, nil)
	for i := range n {
		floats.ScaleTo(joint.RawRowView(i), h, slices.Concat(f.A.RawRowView(i), f.B.RawRowView(i), f.Drift[i:i+1]))
	}
	change := expm1(joint, h*mat.Norm(f.A, math.Inf(1)))
	step := Affine{
		A: Identity(n, 1), B: mat.DenseCopyOf(change.Slice(0, n, n, n+m)),
		Drift: mat.Col(nil, n+m, change)[:n],
	}
	step.A.Add(step.A, change.Slice(0, n, 0, n))
	return step
}

// expm1 returns E = exp(x) − I by scaling and squaring: Taylor's series for x/2ˢ, and then s times E ← 2E + E².
// The powers of x must grow no faster than those of norm. It overwrites x.
// See Moler and Van Loan, "Nineteen Dubious Ways to Compute the Exponential of a Matrix".
//
// Unlike gonum's Exp it solves no linear system, so a structural zero stays zero and a small entry keeps its
// digits. Leaving out I keeps a slow mode accurate through the squarings that a fast mode needs.
func expm1(x *mat.Dense, norm float64) *mat.Dense {
	const mostTerms = 40
	_, exponent := math.Frexp(norm)
	squarings := max(0, exponent+2)
	x.Scale(math.Ldexp(1, -squarings), x)
	sum, term := mat.DenseCopyOf(x), mat.DenseCopyOf(x)
	var scratch mat.Dense
	negligible := func(term, sum float64) bool { return math.Abs(term) <= 0x1p-54*math.Abs(sum) }
	for k := 2; k <= mostTerms && !slices.EqualFunc(term.RawMatrix().Data, sum.RawMatrix().Data, negligible); k++ {
		scratch.Mul(term, x)
		term.Scale(1/float64(k), &scratch)
		sum.Add(sum, term)
	}
	for range squarings {
		scratch.Mul(sum, sum)
		sum.Scale(2, sum)
		sum.Add(sum, &scratch)
	}
	return sum
}
