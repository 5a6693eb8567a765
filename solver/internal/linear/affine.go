package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// affine is the map a·x + b·u + drift: a state's rate of change, or its value one step later.
type affine struct {
	a, b  *mat.Dense
	drift []float64
}

// apply returns the map's value. It reads as many of u as there are inputs.
func (f affine) apply(x *State, u []float64) (y State) {
	a, b := f.a.RawMatrix(), f.b.RawMatrix()
	for i, sum := range f.drift {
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

// times returns the map whose values are multiplied by left.
func (f affine) times(left *mat.Dense) affine {
	drift, _ := multiply(left, f.drift)
	return affine{a: product(left, f.a), b: product(left, f.b), drift: drift}
}

// twice returns two steps as one, whose input is both of theirs.
func (f affine) twice() affine {
	both := f.times(f.a)
	var inputs mat.Dense
	inputs.Augment(both.b, f.b)
	both.b = &inputs
	floats.Add(both.drift, f.drift)
	return both
}

// euler returns Euler's step of length h, for a map that is a rate of change.
func (f affine) euler(h float64) affine {
	step := f.times(scaledIdentity(len(f.drift), h))
	step.a.Add(step.a, scaledIdentity(len(f.drift), 1))
	return step
}

// hold returns the exact step under a control held for the time h, for a map that is a rate of change.
func (f affine) hold(h float64) affine {
	n, m := f.b.Dims()
	joint := mat.NewDense(n+m+1, n+m+1, nil)
	for i := range n {
		floats.ScaleTo(joint.RawRowView(i), h, slices.Concat(f.a.RawRowView(i), f.b.RawRowView(i), f.drift[i:i+1]))
	}
	change := expm1(joint, h*mat.Norm(f.a, math.Inf(1)))
	step := affine{
		a: scaledIdentity(n, 1), b: mat.DenseCopyOf(change.Slice(0, n, n, n+m)),
		drift: mat.Col(nil, n+m, change)[:n],
	}
	step.a.Add(step.a, change.Slice(0, n, 0, n))
	return step
}

// expm1 returns exp(x) − I, by Taylor's series and squaring. The powers of x grow no faster than those of norm.
//
// Unlike gonum's Exp it only multiplies, so an entry that is zero by the system's structure stays zero and a
// small one keeps its digits. Leaving out I keeps a slow mode accurate through the squarings that a fast one needs.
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
