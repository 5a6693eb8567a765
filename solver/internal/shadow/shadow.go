// Package shadow projects controls, and the box B, orthogonally onto planes that can be drawn.
package shadow

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Point is a place in a plane.
type Point struct{ X, Y float64 }

// Control is a register of a space that has this many steps.
type Control struct {
	Space    space.Space
	Register space.Register
	Steps    int
}

// basis gives orthonormal coordinates to a subspace of the controls that holds A's normals and the solution.
type basis interface {
	// products returns a function that takes the inner products of x and y with any control.
	products(x, y []float64) func(Control) Point
	// strokes cuts time into cells, and returns the inner products of x and y with each input on each cell.
	strokes(x, y []float64) []stroke
}

// Sets are A and B about the solution. Their vectors are coordinates in an orthonormal basis.
type Sets struct {
	basis   basis
	bounds  []space.Set
	normals [][]float64 // orthonormal; a control is in A if its products with them are the target
	target  []float64
	// response is how each end state moves along each normal.
	response [][]float64

	solution   []float64 // or the control in B that is nearest to A
	multiplier []float64 // the solution clips this combination of the normals
	free       []bool    // the coordinates of the times at which no bound is active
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

// cast returns the shadow along x and y in which the point of A nearest to the solution falls on target.
func (s *Sets) cast(x, y []float64, target Point) *Shadow {
	zero := target.plus(-1, along(x, y, s.ontoA(s.solution)))
	return &Shadow{
		Zero: zero, Solution: along(x, y, s.solution).plus(1, zero), Target: target,
		Box: outline(s.basis.strokes(x, y), s.bounds, zero), products: s.basis.products(x, y),
	}
}

func along(x, y, v []float64) Point { return Point{floats.Dot(x, v), floats.Dot(y, v)} }

// lift returns a combination of the normals.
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
