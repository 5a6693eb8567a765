// Package shadow projects controls, and the box B, orthogonally onto planes that can be drawn.
//
// A control is a point of L². The controls that reach the target are an affine set, A = {u : ⟨nᵢ, u⟩ = rᵢ}, with
// orthonormal normals nᵢ. Those within the bounds are a box, B. The problem is to find two dimensions that show how
// the sets meet. A shadow is a map u ↦ (⟨x, u⟩, ⟨y, u⟩) + c.
//
// Near the solution u*, B is the affine set of controls that differ from u* only on the free times F, where no bound
// is active. The principal angles θ between the two affine sets solve the eigenproblem
//
//	G·w = sin²θ·w,  where Gᵢⱼ is the integral of nᵢ·nⱼ over F.
//
// The smallest angle sets the rate of every projection method, so [Sets.Wedge] draws its plane. Sources: Björck and
// Golub, "Numerical Methods for Computing Angles Between Linear Subspaces"; Bauschke, Bello Cruz, Nghia, Phan and Wang,
// "The Rate of Linear Convergence of the Douglas–Rachford Algorithm for Subspaces Is the Cosine of the Friedrichs
// Angle".
package shadow

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Point is a place in a plane.
type Point struct{ X, Y float64 }

// Control names a control: the register that holds it, that register's space, and the space's number of time steps.
type Control struct {
	Space    space.Space
	Register space.Register
	Steps    int
}

// basis gives orthonormal coordinates to a subspace of the controls that holds A's normals and the solution.
type basis interface {
	// products returns a function that takes the inner products of x and y with any control.
	products(x, y []float64) func(Control) Point
	// generators cuts time into cells. For each input on each cell, it returns the inner products of x and y with
	// a unit pulse there.
	generators(x, y []float64) []generator
}

// Sets describes A, and B near the solution. Their vectors are coordinates in an orthonormal basis.
type Sets struct {
	basis   basis
	bounds  []space.Set
	normals [][]float64 // orthonormal; a control is in A if its products with them are the target
	target  []float64
	// response is how each end state moves along each normal.
	response [][]float64

	solution   []float64 // or the control in B that is nearest to A
	multiplier []float64 // the solution is this combination of the normals, clipped to the bounds
	free       []bool    // whether a coordinate belongs to a time at which no bound is active
	pulse      []float64 // a control that is far from the normals' span
}

// Shadow is the map u ↦ (⟨x, u⟩, ⟨y, u⟩) + Zero.
type Shadow struct {
	Zero Point
	// Solution is the solution's shadow, and Target that of the point of A nearest to it.
	Solution, Target Point
	// Box is the outline of B's shadow, anticlockwise.
	Box []Point

	products func(Control) Point
}

// Of returns a control's shadow.
func (s *Shadow) Of(c Control) Point { return s.products(c).plus(1, s.Zero) }

func (p Point) plus(weight float64, q Point) Point { return Point{p.X + weight*q.X, p.Y + weight*q.Y} }

func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// cast returns the shadow with the axes x and y. It is shifted so that the point of A nearest to the solution falls
// on target.
func (s *Sets) cast(x, y []float64, target Point) *Shadow {
	zero := target.plus(-1, dots(x, y, s.ontoA(s.solution)))
	return &Shadow{
		Zero: zero, Solution: dots(x, y, s.solution).plus(1, zero), Target: target,
		Box: outline(s.basis.generators(x, y), s.bounds, zero), products: s.basis.products(x, y),
	}
}

// dots returns the inner products of v with x and y.
func dots(x, y, v []float64) Point { return Point{floats.Dot(x, v), floats.Dot(y, v)} }

// lift returns the combination of the normals with these weights.
func (s *Sets) lift(weights []float64) []float64 {
	sum := make([]float64, len(s.solution))
	for r, normal := range s.normals {
		floats.AddScaled(sum, weights[r], normal)
	}
	return sum
}

// moments returns the products of v with the normals.
func (s *Sets) moments(v []float64) []float64 {
	products := make([]float64, len(s.normals))
	for r, normal := range s.normals {
		products[r] = floats.Dot(normal, v)
	}
	return products
}

func (s *Sets) ontoA(v []float64) []float64 {
	missing := s.moments(v)
	floats.SubTo(missing, s.target, missing)
	projected := s.lift(missing)
	floats.Add(projected, v)
	return projected
}

// unit scales v to length 1, unless it is zero.
func unit(v []float64) []float64 {
	if length := floats.Norm(v, 2); length > 0 {
		floats.Scale(1/length, v)
	}
	return v
}
