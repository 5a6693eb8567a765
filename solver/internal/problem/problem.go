// Package problem describes the optimal control problem that boxcar solves:
//
//	minimise    ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T)
//	subject to  x' = Ax + Bu + drift, the given ends, and bounds on u and x.
//
// It answers simple questions about a problem, and converts it for the numerical packages.
package problem

import (
	"math"
	"slices"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
	"boxcar/solver/internal/trajectory"
)

// Problem has the fields of solver.Problem, which explains them. The two types convert into each other.
type Problem struct {
	A, B                   [][]float64
	Horizon                float64
	From, To               []float64
	Lower, Upper           []float64
	Levels                 []float64
	Q, R, Qf               [][]float64
	Drift                  []float64
	Free                   []bool
	StateLower, StateUpper []float64
}

// IsCar reports whether the problem is the paper's double integrator, which has closed forms.
func (p Problem) IsCar() bool {
	return p.Horizon == 1 &&
		sameTable(p.A, [][]float64{{0, 1}, {0, 0}}) && sameTable(p.B, [][]float64{{0}, {1}}) &&
		!p.hasFreeEnd() && !p.hasDrift() && !p.OnTrajectories()
}

// CostIsEnergy reports whether Q, R and Qf leave the cost at ½∫|u|².
func (p Problem) CostIsEnergy() bool {
	for i, row := range p.R {
		for j, v := range row {
			if i == j && v != 1 || i != j && v != 0 {
				return false
			}
		}
	}
	return isZero(p.Q...) && isZero(p.Qf...)
}

// BoundsStates reports whether any state has a finite bound.
func (p Problem) BoundsStates() bool {
	return slices.ContainsFunc(p.StateLower, space.IsFinite) || slices.ContainsFunc(p.StateUpper, space.IsFinite)
}

// StateBounds returns the bounds of state i, which are infinite where it has none.
func (p Problem) StateBounds(i int) (lower, upper float64) {
	lower, upper = math.Inf(-1), math.Inf(1)
	if i < len(p.StateLower) {
		lower = p.StateLower[i]
	}
	if i < len(p.StateUpper) {
		upper = p.StateUpper[i]
	}
	return lower, upper
}

// IsFree reports whether state i may end anywhere.
func (p Problem) IsFree(i int) bool { return i < len(p.Free) && p.Free[i] }

// OnTrajectories reports whether an iterate must carry the states beside the control.
func (p Problem) OnTrajectories() bool { return !p.CostIsEnergy() || p.BoundsStates() }

func (p Problem) hasFreeEnd() bool { return slices.Contains(p.Free, true) }

func (p Problem) hasDrift() bool { return !isZero(p.Drift) }

func isZero(rows ...[]float64) bool {
	for _, row := range rows {
		if slices.ContainsFunc(row, func(v float64) bool { return v != 0 }) {
			return false
		}
	}
	return true
}

func sameTable(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }

// SameDynamics reports whether the problems differ in no more than the values of their bounds
// and levels. Which states are bounded counts, as it decides what an iterate carries.
func (p Problem) SameDynamics(q Problem) bool {
	same := p.Horizon == q.Horizon && sameTable(p.A, q.A) && sameTable(p.B, q.B) &&
		slices.Equal(p.From, q.From) && slices.Equal(p.Drift, q.Drift) &&
		sameTable(p.Q, q.Q) && sameTable(p.R, q.R) && sameTable(p.Qf, q.Qf)
	if !same {
		return false
	}
	for i := range p.To {
		sameEnd := p.IsFree(i) == q.IsFree(i) && (p.IsFree(i) || p.To[i] == q.To[i])
		if !sameEnd || p.boundsState(i) != q.boundsState(i) {
			return false
		}
	}
	return true
}

func (p Problem) boundsState(i int) bool {
	lower, upper := p.StateBounds(i)
	return space.IsFinite(lower) || space.IsFinite(upper)
}

// SameSets reports whether the problems have the same bounds and levels.
func (p Problem) SameSets(q Problem) bool {
	return slices.Equal(p.Lower, q.Lower) && slices.Equal(p.Upper, q.Upper) && slices.Equal(p.Levels, q.Levels) &&
		slices.Equal(p.StateLower, q.StateLower) && slices.Equal(p.StateUpper, q.StateUpper)
}

// Convex reports whether the inputs have bounds, and not levels.
func (p Problem) Convex() bool { return len(p.Levels) == 0 }

// Sets returns the values that each input may take.
func (p Problem) Sets() []space.Set {
	sets := make([]space.Set, len(p.Lower))
	for i := range sets {
		if p.Convex() {
			sets[i] = space.Box(p.Lower[i], p.Upper[i])
		} else {
			sets[i] = space.Levels(p.Levels)
		}
	}
	return sets
}

// Miss turns a final state into its distance from the target, state by state.
func (p Problem) Miss(end []float64) []float64 {
	for i := range end {
		end[i] = math.Abs(end[i] - p.To[i])
		if p.IsFree(i) {
			end[i] = 0
		}
	}
	return end
}

// FixedEnds returns the targets of the states that are not free.
func (p Problem) FixedEnds() []float64 {
	var fixed []float64
	for i, v := range p.To {
		if !p.IsFree(i) {
			fixed = append(fixed, v)
		}
	}
	return fixed
}

// SteeringOnly returns the problem with the energy as its cost, and with no bounds on the states.
func (p Problem) SteeringOnly() Problem {
	p.Q, p.R, p.Qf = nil, nil, nil
	p.StateLower, p.StateUpper = nil, nil
	return p
}

// BoundedStates lists the states that have a finite bound.
func (p Problem) BoundedStates() []int {
	var states []int
	for i := range p.A {
		if p.boundsState(i) {
			states = append(states, i)
		}
	}
	return states
}

// Symmetric reports whether each input's bounds are ±a.
func (p Problem) Symmetric() bool {
	return slices.EqualFunc(p.Lower, p.Upper, func(lower, upper float64) bool { return lower == -upper })
}

// WideningShares gives each input its width as a share of the greatest finite width. An input with
// an infinite bound has a whole share.
func (p Problem) WideningShares() []float64 {
	shares := make([]float64, len(p.Lower))
	var widest float64
	for i := range shares {
		shares[i] = p.Upper[i] - p.Lower[i]
		if space.IsFinite(shares[i]) {
			widest = max(widest, shares[i])
		}
	}
	for i, width := range shares {
		shares[i] = 1
		if width < widest {
			shares[i] = width / widest
		}
	}
	return shares
}

// BoundedStatesCost reports whether the cost alone is a norm in which the bounds can be clipped.
func (p Problem) BoundedStatesCost() bool { return trajectory.OwnShare(p.Q, p.BoundedStates()) > 1e-9 }

// Ends returns the ends of the car.
func (p Problem) Ends() car.Ends {
	return car.Ends{S0: p.From[0], V0: p.From[1], Sf: p.To[0], Vf: p.To[1]}
}

func (p Problem) steering() discrete.Steering {
	return discrete.Steering{A: p.A, B: p.B, Drift: p.Drift, Horizon: p.Horizon, From: p.From, To: p.To, Free: p.Free}
}

// System returns the dynamics and the ends.
func (p Problem) System() *discrete.System { return discrete.NewSystem(p.steering()) }

// Quadratic returns the problem without its bounds.
func (p Problem) Quadratic() riccati.Problem {
	return riccati.Problem{Steering: p.steering(), Q: p.Q, R: p.R, Qf: p.Qf}
}

// Box returns the bounds of the inputs, followed by those of the states as the plant measures them.
func (p Problem) Box(plant *riccati.Plant) riccati.Box {
	box := riccati.Box{Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper)}
	for i, origin := range plant.Origin {
		lower, upper := p.StateBounds(i)
		box.Lower, box.Upper = append(box.Lower, lower-origin), append(box.Upper, upper-origin)
	}
	return box
}
