// Package dual finds the point of A ∩ B nearest to zero by a semismooth Newton method on the dual problem.
//
// Let A = {u : Nu = b}, where the rows of N are orthonormal. The solution is P_B(Nᵀy) for the y that maximises
//
//	g(y) = ½‖ũ‖² + y·(b − Nũ),  where ũ = P_B(Nᵀy).
//
// g is concave. Its gradient is the shortfall b − Nũ, and its Hessian is −N·F·Nᵀ, where F keeps the times at
// which no bound is active. See Qi and Sun, "A Nonsmooth Version of Newton's Method".
package dual

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"boxcar/solver/internal/space"
)

// Space is a space that has a basis of A's normals, orthonormal under Dot.
type Space interface {
	space.Space

	// Normals is their number.
	Normals() int
	// Lift sets dst to Nᵀy.
	Lift(dst space.Register, y []float64)
	// Shortfall sets dst to b − N·r.
	Shortfall(dst []float64, r space.Register)
	// FreeGram sets the upper triangle of dst, row by row, to the normals' inner products
	// over the times at which r lies within the bounds.
	FreeGram(dst []float64, r space.Register)
}

// The registers. U and Next hold Nᵀy.
const (
	Clipped   = space.Own + iota // P_B(u)
	Corrected                    // P_A of that
	trialClipped
)

// point is the dual function at y.
type point struct {
	y, gradient []float64
	value       float64
}

// Newton is the method at work in a space.
type Newton struct {
	// Projections counts those made so far, with the line search's.
	Projections int
	// Stalled means that no step increases g by more than its rounding error.
	Stalled bool

	space       Space
	here, trial point
	size        float64 // a typical |y|
	penalty     float64 // on ½|y|²

	gram, factor, direction []float64
}

// New starts from y = N·Next. The dual of an infeasible problem has no maximum, so a small penalty on |y|² is
// subtracted from it. The control then tends to the one that comes closest to the target.
func New(in Space, feasible bool) *Newton {
	in.Reserve(0, int(trialClipped-space.Own)+1)
	rank := in.Normals()
	vectors, matrices := space.Table(5, rank), space.Table(2, rank*rank)
	n := &Newton{
		space: in, here: point{y: vectors[0], gradient: vectors[1]}, trial: point{y: vectors[2], gradient: vectors[3]},
		direction: vectors[4], gram: matrices[0], factor: matrices[1],
	}
	if !feasible {
		n.penalty = 1e-6
	}
	// U is still zero.
	in.Shortfall(n.here.y, space.U)
	n.size = floats.Norm(n.here.y, 2)
	in.Shortfall(n.direction, space.Next)
	floats.Sub(n.here.y, n.direction)
	return n
}

// Step makes one iteration, from U to Next.
func (n *Newton) Step() {
	n.space.Advance()
	n.evaluate(&n.here, space.U, Clipped)
	n.space.ProjectA(Corrected, Clipped)
	n.Projections++
	n.Stalled = n.Stalled || !n.findDirection() || !n.search()
	if n.Stalled {
		n.space.Lift(space.Next, n.here.y)
	}
}

func (n *Newton) evaluate(at *point, v, clipped space.Register) {
	n.space.Lift(v, at.y)
	n.space.ProjectB(clipped, v)
	n.Projections++
	n.space.Shortfall(at.gradient, clipped)
	at.value = n.space.Dot(clipped, clipped)/2 + floats.Dot(at.y, at.gradient) - n.penalty/2*floats.Dot(at.y, at.y)
	floats.AddScaled(at.gradient, -n.penalty, at.y)
}

// findDirection takes Newton's direction. If y would grow more than tenfold, it damps the Hessian as Levenberg
// and Marquardt do.
func (n *Newton) findDirection() bool {
	gradientNorm := floats.Norm(n.here.gradient, 2)
	if gradientNorm == 0 {
		return false
	}
	n.space.FreeGram(n.gram, space.U)
	size := max(n.size, math.Sqrt(n.space.Dot(Clipped, Clipped)))
	radius := 10 * max(size, floats.Norm(n.here.y, 2))
	if n.solve(0) && floats.Norm(n.direction, 2) <= radius {
		return true
	}
	// Where g is flat, as it is when bounds are equal, a gradient this small is rounding error and leads nowhere.
	return gradientNorm > 1e-9*size && n.solve(max(gradientNorm/radius, 1e-14))
}

// solve sets the direction to (gram + damping·I)⁻¹·gradient.
func (n *Newton) solve(damping float64) bool {
	rank := len(n.direction)
	copy(n.factor, n.gram)
	for i := range rank {
		n.factor[i*rank+i] += damping + n.penalty
	}
	copy(n.direction, n.here.gradient)
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: rank, Stride: rank, Data: n.factor})
	if ok {
		lapack64.Potrs(factor, blas64.General{Rows: rank, Cols: 1, Stride: 1, Data: n.direction})
	}
	return ok
}

// search halves the step until Armijo's condition g(y + t·d) ≥ g(y) + 1e-4·t·d·∇g holds, and reports whether it did.
func (n *Newton) search() bool {
	const mostHalvings = 40
	slope := floats.Dot(n.direction, n.here.gradient)
	length := 1.0
	for range mostHalvings {
		floats.AddScaledTo(n.trial.y, n.here.y, length, n.direction)
		n.evaluate(&n.trial, space.Next, trialClipped)
		accepted := n.trial.value >= n.here.value+1e-4*length*slope
		// Near the maximum the increase is lost in rounding error, so the gradient's norm must fall instead.
		belowRounding := length*slope < 1e-12*math.Abs(n.here.value)
		if belowRounding {
			accepted = floats.Norm(n.trial.gradient, 2) < 0.9*floats.Norm(n.here.gradient, 2)
		}
		if accepted {
			n.here, n.trial = n.trial, n.here
			return true
		}
		if belowRounding {
			break
		}
		length /= 2
	}
	return false
}
