package solver

import "boxcar/solver/internal/space"

// The governing sequence before a pass, and after it.
const (
	u    = space.U
	next = space.Next
)

// Move is one step of the latest pass, with the controls that it read and wrote.
type Move struct {
	Formula string // such as "ũ = P_B(v)"
	Purpose string // a few words on why
	Onto    string // "A" or "B" for a projection
	Inputs  []Curve
	Output  Curve
}

// Curve is a control that a formula names.
type Curve struct {
	Symbol string
	Iterate
}

// curveOf returns a register of a run under a name.
type curveOf func(symbol string, r space.Register) Curve

// Moves returns the steps of the latest pass. Every pass of a run has the same.
func (r *Run) Moves() []Move {
	if r.k == 0 {
		return nil
	}
	return r.iterator.moves(func(symbol string, of space.Register) Curve {
		return Curve{Symbol: symbol, Iterate: r.iterate(of)}
	})
}

// Projections is the number of times that P_A and P_B have been applied, which is
// what the work of most methods consists of.
func (r *Run) Projections() int { return r.iterator.projections() }
